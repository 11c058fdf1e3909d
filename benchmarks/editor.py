"""How the language server feels: latency, backlog, memory and start-up."""

import re
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import count, pairwise
from pathlib import Path
from statistics import median, quantiles

from benchmarks.measuring import mebibytes, ms, report, seconds
from tests.lsp.session import URI, Session
from tests.support.commands import AL_LSP, EXAMPLES

BARE = (sys.executable, str(Path(__file__).with_name("bare_server.py")))
OURS = (AL_LSP,)
_TYPING_PAUSE = 0.01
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


def edit(session: Session, board: str) -> int:
    version = next(_versions)
    session.change(board.replace("2>", f"{2 + version % 2}>", 1), version)
    return version


def edit_and_wait(session: Session, board: str) -> None:
    version = edit(session, board)
    while (published := session.published())["version"] != version:
        pass
    assert not published["diagnostics"], "the board is meant to work"


def latency(command: tuple[str, ...], board: str, edits: int) -> tuple[float, float]:
    """The median time from an edit to its diagnostics, and the memory beyond an idle server's."""
    with Session(*command) as session:
        idle = mebibytes(session.process.pid)
        session.open(board)
        times = []
        for _ in range(edits):
            time.sleep(_TYPING_PAUSE)
            times.append(seconds(partial(edit_and_wait, session, board)))
        return median(times), mebibytes(session.process.pid) - idle


def edits_to_diagnostics() -> None:
    for kind, board in (("plain", plain_board(2_000)), ("framed", working_board(2_000))):
        ours, bare = (latency(command, board, 200)[0] for command in (OURS, BARE))
        what = f"edit to diagnostics, 2,000 blocks, {kind}"
        report(what, ms(ours), f"bare pygls {ms(bare)}", ours / bare)
    sizes = [(size, *latency(OURS, working_board(size), 15)) for size in (2_000, 20_000, 200_000)]
    for (_, last_time, last_memory), (size, duration, memory) in pairwise(sizes):
        tenth = f"a tenth of the size {ms(last_time)}"
        report(f"edit to diagnostics, {size:,} blocks", ms(duration), tenth, duration / last_time)
        tenth = f"a tenth of the size {last_memory:,.0f} MiB"
        report("  its peak memory", f"{memory:,.0f} MiB", tenth, memory / last_memory)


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
    p95("a preview", endless, lambda session, _: edit(session, endless))
    p95("a huge analysis", huge, lambda session, n: n % 30 or edit(session, huge))


def burst() -> None:
    board = working_board(20_000)
    with Session() as session:
        session.open(board)
        single = median(seconds(partial(edit_and_wait, session, board)) for _ in range(5))
        last = [edit(session, board) for _ in range(100)][-1]
        start = time.perf_counter()
        analysed = next(n for n in count(1) if session.published()["version"] == last)
        wait = time.perf_counter() - start
    what = f"wait after 100 edits at once ({analysed} published)"
    report(what, ms(wait), f"after one edit {ms(single)}", wait / single)


def long_session() -> None:
    board = working_board(2_000)
    with Session() as session:
        session.open(board)
        peaks = []
        for edits in (1_000, 9_000):
            for _ in range(edits):
                edit_and_wait(session, board)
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


BENCHMARKS = (start_up, edits_to_diagnostics, hover_under_load, burst, long_session)
