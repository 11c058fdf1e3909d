"""How long a step back takes, and how much memory al-dap holds, after a very long run.

usage: python -m benchmarks.step_back [TICKS]
"""

import re
import statistics
import sys
import time
from pathlib import Path

from tests.dap.client import Debugging

COUNTER = "{> > i> v\n   ^    <\n"
STEPS = 200


def main(ticks: int) -> None:
    with Debugging() as dap:
        breakpoint = {"line": 1, "condition": f"tick >= {ticks}"}
        dap.start("untitled:counter", breakpoint, text=COUNTER, language="asciilaser")
        reached = dap.tick
        milliseconds = []
        for _ in range(STEPS):
            start = time.perf_counter()
            dap.move("stepBack")
            milliseconds.append((time.perf_counter() - start) * 1000)
        status = Path(f"/proc/{dap.process.pid}/status").read_text()
    peak = int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1024
    print(
        f"step back after {reached:,} ticks: median {statistics.median(milliseconds):.0f} ms, "
        f"slowest of {STEPS} {max(milliseconds):.0f} ms; peak memory {peak:.0f} MiB"
    )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000_000)
