"""Clocks, memory, and the report."""

import re
import time
from collections.abc import Callable
from pathlib import Path


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def mebibytes(pid: int, field: str = "VmHWM") -> float:
    """A process's peak memory, or with `VmRSS` its present memory. Linux only."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) / 1024


def report(what: str, figure: str, baseline: str = "", ratio: float | None = None) -> None:
    times = "" if ratio is None else f"{ratio:,.2f} ×" if ratio < 100 else f"{ratio:,.0f} ×"
    print(f"{what:<44} {figure:>20}   {baseline:<36} {times:>9}".rstrip(), flush=True)


def ms(duration: float) -> str:
    return f"{duration * 1000:,.1f} ms"
