"""How fast programs run: against our own stepping machine, and against other interpreters."""

import re
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import on_disk
from al_core.interface.language import Language
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Ending
from al_core.runtime.running import drive
from benchmarks.measuring import ms, report, seconds
from tests.support.commands import AL, EXAMPLES

_SECONDS_EACH = 1.5
_REPEATS = 3
_OWN_RATE = re.compile(rb"ticks per second: ([\d.]+)", re.IGNORECASE)


def hello_world() -> None:
    def timed(*command: object) -> float:
        return seconds(lambda: subprocess.check_output(list(map(str, command))))

    pairs = (
        (timed(AL, "run", EXAMPLES / "hello.al"), timed(sys.executable, "-c", "pass"))
        for _ in range(40)
    )
    ours, python = map(median, zip(*pairs, strict=True))
    report("al run on hello world", ms(ours), f"python -c pass {ms(python)}", ours / python)


def compare(path: Path, language: Language, peer: Sequence[str] | None) -> None:
    origin = on_disk(path, DEFAULT_LIMITS.source_bytes)
    analysis = Analysis(language, path.read_text(encoding="utf-8"), origin=origin)
    stepping, _ = _rate(analysis, is_fast=False)
    fast, ends = _rate(analysis, is_fast=True)
    report(path.name, _per_second(fast), f"stepping {_per_second(stepping)}", fast / stepping)
    if peer and ends:
        _race(path, peer)
    elif peer:
        _compare_rates(path, peer, fast)


def _rate(analysis: Analysis, *, is_fast: bool) -> tuple[float, bool]:
    """Ticks a second, compiling included, and whether the program ended in the time given."""
    machine, console = analysis.program.start((), DEFAULT_LIMITS), MemoryConsole()
    start = time.perf_counter()

    def time_is_up() -> Ending | None:
        console.output.clear()
        is_up = time.perf_counter() - start > _SECONDS_EACH
        return Ending.at_limit("Time is up.") if is_up else None

    if is_fast:
        drive(machine, console, between_slices=time_is_up)
    while not (is_fast or machine.ending or (machine.ticks % 100 == 0 and time_is_up())):
        machine.step(console)
    return machine.ticks / (time.perf_counter() - start), machine.ending is not None


def _race(path: Path, peer: Sequence[str]) -> None:
    """Whole processes, from start to exit."""
    outputs = set()

    def timed(command: Sequence[str]) -> float:
        return seconds(lambda: outputs.add(subprocess.check_output([*command, str(path)])))

    pairs = ((timed([AL, "run"]), timed(peer)) for _ in range(_REPEATS))
    ours, theirs = map(median, zip(*pairs, strict=True))
    if len(outputs) > 1:
        report("  al run", "", "the peer prints something else")
    else:
        report("  al run", ms(ours), f"peer {ms(theirs)}", theirs / ours)


def _compare_rates(path: Path, peer: Sequence[str], ours: float) -> None:
    """A program with no end can be compared only with a peer that stops and says its rate."""
    output = subprocess.run([*peer, str(path)], capture_output=True, timeout=120).stdout
    if rate := _OWN_RATE.search(output):
        theirs = float(rate[1].rstrip(b"."))
        report("  the same", _per_second(ours), f"peer {_per_second(theirs)}", ours / theirs)


def _per_second(rate: float) -> str:
    return f"{rate / 1e6:,.2f} M ticks/s" if rate >= 1e6 else f"{rate / 1e3:,.1f} k ticks/s"
