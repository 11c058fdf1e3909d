"""The command `al.why`, and the places that offer it. docs/language-server.md describes it."""

import json
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote as percent_encode

from lsprotocol import types

from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.base.work import Interrupted, Watchdog, time_limit
from al_core.debugging.origin_tree import OriginNode
from al_core.debugging.origins import Origin, Origins
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.interface.language import Program
from al_core.interface.run_input import RunInput
from al_core.runtime.machine import FOREVER
from al_core.testing.review import LiveValues
from al_core.testing.running import Outcome
from al_core.text.geometry import Cell
from al_lsp.documents import Snapshot
from al_lsp.features.testing.inputs import run_input
from al_lsp.protocol import whole_number
from al_lsp.server import Server, request_failed
from al_lsp.workers import in_thread, is_cancelled

WHY = "al.why"

_MAX_NODES = 8
_MAX_DEPTH = 3

_Json = dict[str, Any]


def register(server: Server) -> None:
    @server.command(WHY)
    async def why(arguments: _Json) -> None:
        """Our editors handle this command themselves, and show the whole tree in the debugger."""
        snapshot = await server.snapshot_for_command(arguments)
        if await snapshot.load_errors():
            raise request_failed("The program has errors, so it cannot run.")
        given = await run_input(server, snapshot, arguments)
        try:
            summary = await in_thread(lambda: _summary(snapshot, given, arguments))
        except (UsageError, Interrupted) as reason:
            raise request_failed(str(reason)) from None
        # Some editors make links of `[text](target)` in a message.
        server.show(summary.replace("](", "] ("))


def why_commands(snapshot: Snapshot, position: types.Position) -> Iterator[types.Command]:
    """For the cell at the cursor, and for its row's tests. A tests file's are on the first row."""
    if (review := snapshot.review) is None:
        return
    for outcome in review.outcomes:
        test = outcome.test
        title = f"Why? Trace the first wrong byte of {quote(test.name)}"
        is_here = position.line == (test.span.row if test.table is None else 0)
        if is_here and (command := wrong_byte_command(snapshot, outcome, title)):
            yield command
    cell = snapshot.positions.cell(position)
    if (live := review.live_at(cell)) and (history := live.preview.cells.get(cell)):
        question = _about_cell(snapshot, live, cell, history.last[0])
        yield types.Command("Where did this value come from?", WHY, None, [question])


def wrong_byte_command(snapshot: Snapshot, outcome: Outcome, title: str) -> types.Command | None:
    if (byte := outcome.printed_wrong_byte) is None:
        return None
    question = {"uri": snapshot.uri, "test": outcome.test.name, "byte": byte}
    return types.Command(title, WHY, None, [question])


def why_link(snapshot: Snapshot, live: LiveValues, cell: Cell, tick: int) -> str:
    """The target of a Markdown link that asks about a live value."""
    # VS Code decodes the query twice, so a `%` in a test's name must not get into it.
    query = json.dumps([_about_cell(snapshot, live, cell, tick)]).replace("%", "\\u0025")
    return f"command:{WHY}?{percent_encode(query, safe='')}"


def _about_cell(snapshot: Snapshot, live: LiveValues, cell: Cell, tick: int) -> _Json:
    is_written = live.test and snapshot.review and live.test in snapshot.review.suite.tests
    test = {"test": live.test.name} if live.test and is_written else {}
    column = snapshot.positions.offset_of(cell)
    return {"uri": snapshot.uri, **test, "line": cell.row, "column": column, "tick": tick}


def _summary(snapshot: Snapshot, given: RunInput, question: _Json) -> str:
    program, limits = snapshot.program, snapshot.analysis.options.limits
    watchdog = time_limit(limits.run_seconds, is_cancelled)
    console = ReplayConsole(given.stdin, more_to_come=False)
    timeline = Timeline(given.start(program, limits, watchdog), console, limits.history_bytes)
    origins = Origins(program, timeline, limits.history_bytes)
    root = OriginNode(origins, _root(snapshot, origins, question, watchdog))
    root.open_nearest(_MAX_NODES, _MAX_DEPTH, watchdog)
    return f"{_worded(root, program)}. `al why` prints the whole tree of a printed byte."


def _root(snapshot: Snapshot, origins: Origins, question: _Json, watchdog: Watchdog) -> Origin:
    if question.get("byte") is not None:
        return origins.of_byte(whole_number(question, "byte", 0), watchdog)
    if question.get("line") is None or question.get("column") is None:
        raise UsageError("Give a `byte`, or a `line` and a `column`.")
    line, column = (whole_number(question, name, 0) for name in ("line", "column"))
    cell = (
        snapshot.positions.cell_at(line, column) if line < len(snapshot.program.grid.rows) else None
    )
    if cell is None:
        raise UsageError(f"The board has no line {line + 1}.")
    if question.get("tick") is None:
        return origins.of_latest(FOREVER, cell, None, watchdog)
    return origins.of_firing(whole_number(question, "tick", 0), cell, None, watchdog)


def _worded(node: OriginNode, program: Program) -> str:
    """On one line, since editors drop the line breaks of a message."""
    place = "in a library" if node.site.file else f"at {node.site.cell}"
    text = f"{node.label(program)} {place} in tick {node.site.tick:,}"
    inputs = " and ".join(_worded(each, program) for each in node.inputs or ())
    return f"{text} ← ({inputs})" if inputs else text
