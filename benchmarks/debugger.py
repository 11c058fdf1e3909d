"""A step back, and the origin of the last byte, at the end of a very long run."""

from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.measuring import mebibytes, ms, report, seconds
from tests.lsp.dap.client import Debugging

_STEPS = 200


def step_back() -> None:
    program = "{> > i> v\n   ^    <\n"
    breakpoint = {"line": 1, "column": 6, "condition": "tick >= 10000000"}
    with Debugging() as dap:
        dap.start("untitled:counter", breakpoint, text=program, language="asciilaser")
        reached = dap.tick
        times = [seconds(partial(dap.move, "stepBack")) for _ in range(_STEPS)]
        memory = mebibytes(dap.process.pid)
    figures = f"slowest {ms(max(times))}, in {memory:.0f} MiB"
    report(f"step back after {reached:,} ticks", ms(median(times)), figures)


def origin() -> None:
    program = Path(__file__).with_name("programs") / "collatz.lsr"
    with Debugging() as dap:
        dap.start(program, stopAtEnd=True)
        reached, last_byte = dap.tick, dap.events("al/board")[-1]["written"] - 1
        duration = seconds(partial(dap.ask, "al/origin", byte=last_byte, maxNodes=40))
        memory = mebibytes(dap.process.pid)
    report(f"origin after {reached:,} ticks", ms(duration), f"40 nodes, in {memory:.0f} MiB")
