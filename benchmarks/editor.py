"""How the language server feels: latency, backlog, memory and start-up."""

import re
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median, quantiles

from benchmarks.measuring import mebibytes, ms, report, seconds
from tests.lsp.session import URI, Session
from tests.support.commands import AL_LSP, EXAMPLES

BARE = (sys.executable, str(Path(__file__).with_name("bare_server.py")))
OURS = (AL_LSP,)
_TYPING_PAUSE = 0.01
_SLIP = "*> 2  v"
_versions = count(2)


def working_board(blocks: int) -> str:
    """Copies of the primes example, with its frames, calls and wires, each under new names."""
    text = (EXAMPLES / "primes.al").read_text()
    each = len(re.findall(r"[^\s|+O/\\-]", re.sub(r"\[[^]]*]", "", text)))
    copies = range(round(blocks / each))
    return "".join(text.replace("prime", f"p{n:04}").replace("divisor", f"d{n:06}") for n in copies)


def plain_board(blocks: int) -> str:
    """One long beam that snakes through blocks and mirrors, with no frames or wires."""
    there, back = " > " + "i> " * 24 + "v\n", " v " + "<d " * 24 + "<\n"
    return "  {> 2> v\n v      <\n" + (there + back) * (blocks // 100) + " $\n"


class Typist:
    """Changes one `2` in the middle of a board to `3` and back, and sends only that change."""

    def __init__(self, session: Session, board: str, place: str = "2>") -> None:
        self._session = session
        at = max(board.find(place, len(board) // 2), board.find(place)) + place.index("2")
        self._cell = board.count("\n", 0, at), at - board.rfind("\n", 0, at) - 1

    def edit(self) -> int:
        version = next(_versions)
        self._session.overwrite(*self._cell, str(2 + version % 2), version)
        return version

    def edit_and_wait(self) -> None:
        version = self.edit()
        while self._session.published()["version"] != version:
            pass


def latency(
    command: tuple[str, ...], board: str, edits: int, place: str = "2>"
) -> tuple[float, float]:
    """The median time from an edit to its diagnostics, and the memory beyond an idle server's."""
    with Session(*command) as session:
        idle = mebibytes(session.process.pid)
        diagnostics = session.open(board)["diagnostics"]
        assert command == BARE or bool(diagnostics) == (place == _SLIP), diagnostics
        typist, times = Typist(session, board, place), []
        for _ in range(edits):
            time.sleep(_TYPING_PAUSE)
            times.append(seconds(typist.edit_and_wait))
        return median(times), mebibytes(session.process.pid) - idle


def edits_to_diagnostics() -> None:
    for blocks, edits in ((2_000, 200), (20_000, 60), (200_000, 10)):
        framed = working_board(blocks)
        cases = [("a function", framed, "*> 2>"), ("the main board", framed, "{>  2>")]
        if blocks < 200_000:
            cases.append(("a warning", framed.replace("*> 2> v", _SLIP, 1), _SLIP))
            cases.append(("one long beam", plain_board(blocks), "2>"))
        for kind, board, place in cases:
            ours, memory = latency(OURS, board, edits, place)
            bare, _ = latency(BARE, board, edits, place)
            what, figure = f"edit, {blocks:,} blocks, {kind}", f"{ms(ours)}, {memory:,.0f} MiB"
            report(what, figure, f"bare pygls {ms(bare)}", ours / bare)


def opening() -> None:
    def open_it(board: str) -> float:
        with Session() as session:
            return seconds(partial(session.open, board))

    small, large = (median(open_it(working_board(n)) for _ in range(3)) for n in (2_000, 20_000))
    report("opening 20,000 blocks", ms(large), f"a tenth of the size {ms(small)}", large / small)


def hover_under_load() -> None:
    small, huge = "untitled:small", working_board(200_000)

    def p95(what: str, text: str, keep_busy: Callable[[Session, int], object]) -> None:
        with Session() as session:
            session.open("{> 7> $", small)
            session.open(text)
            times = []
            for index in range(300):
                keep_busy(session, index)
                time.sleep(_TYPING_PAUSE)
                times.append(seconds(partial(session.hover, 0, 3, small)))
        report(
            f"hover during {what}, p95", ms(quantiles(times, n=20)[-1]), f"slowest {ms(max(times))}"
        )

    endless = "{> > i> v\n   ^    <\n"
    p95("a run", endless, lambda session, n: n or session.begin_run({"uri": URI}))
    p95("a preview", endless, lambda session, _: session.change(endless, next(_versions)))
    # With a frame broken, the whole board is analysed again.
    broken = huge.replace("/", " ", 1)
    p95("a huge analysis", huge, lambda s, n: n % 30 or s.change(broken, next(_versions)))


def burst() -> None:
    board = working_board(20_000)
    with Session() as session:
        session.open(board)
        typist = Typist(session, board)
        single = median(seconds(typist.edit_and_wait) for _ in range(5))
        last = [typist.edit() for _ in range(100)][-1]
        start = time.perf_counter()
        analysed = next(n for n in count(1) if session.published()["version"] == last)
        wait = time.perf_counter() - start
    what = f"wait after 100 edits at once ({analysed} published)"
    report(what, ms(wait), f"after one edit {ms(single)}", wait / single)


def long_session() -> None:
    board = working_board(2_000)
    with Session() as session:
        session.open(board)
        typist, peaks = Typist(session, board), []
        for edits in (1_000, 9_000):
            for _ in range(edits):
                typist.edit_and_wait()
            peaks.append(mebibytes(session.process.pid))
    early, late = peaks
    report(
        "memory after 10,000 edits", f"{late:.0f} MiB", f"after 1,000 {early:.0f} MiB", late / early
    )


def start_up() -> None:
    def start(command: tuple[str, ...]) -> float:
        begun = time.perf_counter()
        with Session(*command):
            return time.perf_counter() - begun

    ours, bare = map(median, zip(*((start(OURS), start(BARE)) for _ in range(15)), strict=True))
    report("server start", ms(ours), f"bare pygls {ms(bare)}", ours / bare)


BENCHMARKS = (start_up, opening, edits_to_diagnostics, hover_under_load, burst, long_session)
