"""The preview run: live values in the editor, and `al check` on many boards that loop."""

import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from statistics import mean, median

from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.interface.problems import board
from al_core.registry import choose_language
from al_core.runtime.console import MemoryConsole
from benchmarks.measuring import ms, report, seconds
from tests.lsp.session import URI, Session
from tests.support.commands import AL, EXAMPLES

_TYPING_PAUSE = 0.1
_BOARDS = 1_000

# Each `·` becomes up to 40 cells of plain path, so that the laps differ in length.
LOOPS = {
    "same.al": "{> > 1>· v\n   ^   · <\n",
    "count.al": "{> > i>· v\n   ^   · <\n",
    "print.al": "{> > i> *>· v\n        v\n        $\n   ^      · <\n",
    "call.al": board("""
        {> > i> *>· v
                v
               !f
                v
                $
           ^      · <
        /f\\
         v
        \\f/
        """),
    "late-fault.al": board("""
        {> F> :> m> > d> *>  ·v
                         v
                         :
                         v
                         n> $
                    ^        ·<
        """),
    "same.dots": "/-->·-\\\n|  |· |\n|  .· |\n\\---·-/\n",
    "count.dots": board("""
        /-#1-\\
        |    |
        *---{+}·-\\
        |      · |
        \\---<--·-/
            |
            .
        """),
    "same.lsr": "1>rp·\\\n \\  ·/\n",
    "count.lsr": "1>)·\\\n \\ ·/\n",
    "print.lsr": "1>)ro·\\\n \\   ·/\n",
    "same.ll": "v\nv · \\\n\\ · /\n",
    "print.ll": 'v\nv · \\\n"\n\\-· /\n',
}


def looping_board(kind: str, number: int) -> str:
    length, rows = number % 41, LOOPS[kind].split("\n")
    is_track = [kind.endswith(".dots") and row.endswith(("\\", "/")) for row in rows]
    return "\n".join(
        row.replace("·", ("-" if track else " ") * length)
        for row, track in zip(rows, is_track, strict=True)
    )


def write_boards(folder: Path, kinds: Sequence[str], count: int) -> None:
    for number, kind in enumerate(islice(cycle(kinds), count)):
        (folder / f"{number:04}-{kind}").write_text(looping_board(kind, number), encoding="utf-8")


def plain_stepping(name: str, text: str) -> None:
    """The baseline: as far as a preview may go, with every event made and none kept."""
    program = Analysis(choose_language(Path(name), None, ""), text).program
    machine, console = program.start((), DEFAULT_LIMITS), MemoryConsole()
    while not machine.ending and machine.work < DEFAULT_LIMITS.preview_work:
        machine.step(console, [])


def edit_to_hints(session: Session, text: str, version: int) -> list[str]:
    session.change(text + "\n" * (version % 2), version)
    whole = {"start": {"line": 0, "character": 0}, "end": {"line": len(text), "character": 0}}
    hints = session.ask("textDocument/inlayHint", {"textDocument": {"uri": URI}, "range": whole})
    return [hint["label"] for hint in hints["result"]]


def live_values() -> None:
    text, ours, plain = (EXAMPLES / "primes.al").read_text(), [], []
    with Session() as session:
        session.open(text)
        for version in range(2, 32):
            time.sleep(_TYPING_PAUSE)
            ours.append(seconds(partial(edit_to_hints, session, text, version)))
            plain.append(seconds(partial(plain_stepping, "primes.al", text)))
        labels = "".join(edit_to_hints(session, text, 32))
    assert '"2\\n3\\n5' in labels and "cut short" not in labels, "the whole run is meant to show"
    baseline = f"its events alone {ms(median(plain))}"
    report(
        "edit to live values, primes.al", ms(median(ours)), baseline, median(ours) / median(plain)
    )


def check_of_loops() -> None:
    plain = mean(seconds(partial(plain_stepping, kind, looping_board(kind, 0))) for kind in LOOPS)
    with tempfile.TemporaryDirectory() as folder:
        write_boards(Path(folder), list(LOOPS), _BOARDS)
        check = partial(subprocess.run, [AL, "check", folder], capture_output=True, check=True)
        each = seconds(check) / _BOARDS
        what = f"al check, each of {_BOARDS:,} boards that loop"
        report(what, ms(each), f"its events alone {ms(plain)}", each / plain)
        one_core = {min(cores := os.sched_getaffinity(0))}
        alone = seconds(partial(check, preexec_fn=partial(os.sched_setaffinity, 0, one_core)))
    report("  on one core", ms(alone / _BOARDS), f"on {len(cores)}", alone / _BOARDS / each)


BENCHMARKS = (live_values, check_of_loops)
