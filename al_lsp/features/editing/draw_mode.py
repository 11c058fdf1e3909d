"""The commands of draw mode: `al.draw`, which turns keys into edits, and `al.walls`.

They wait for no analysis and keep no state. The editor applies the edits.
"""

import json
from functools import partial
from typing import Any, NamedTuple

from pygls.exceptions import JsonRpcInvalidParams

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.drawing.canvas import Canvas
from al_core.drawing.pen import Pen
from al_core.drawing.pen_state import PenState, Step
from al_core.drawing.stroke import Stroke
from al_core.interface.pen_rules import PenRules
from al_core.text.geometry import DIRECTION_WORDS, RIGHT, Cell
from al_core.text.grid import Grid
from al_lsp.features.editing.drawing import read_cell
from al_lsp.positions import Positions
from al_lsp.server import Server


class _Memory(NamedTuple):
    state: PenState
    trail: list[Step]


def register(server: Server) -> None:
    @server.command("al.draw")
    async def draw(arguments: dict[str, Any]) -> dict[str, object]:
        document = server.document_for_command(arguments)
        drawing_rules = document.language.drawing_rules()
        positions = Positions(Grid(document.text, drawing_rules.tab_width), server.client.encoding)
        if arguments.get("pen") is None:
            cell = read_cell(server, positions, arguments.get("position"))
            heading = DIRECTION_WORDS.get(str(arguments.get("heading")), RIGHT)
            memory = _Memory(PenState(cell, heading), [])
        else:
            memory = _read_pen(server, arguments["pen"], positions, drawing_rules.pen)
        keys = arguments.get("keys") or []
        if not isinstance(keys, list) or not all(isinstance(key, str) for key in keys):
            raise JsonRpcInvalidParams("`keys` must be a list of strings.")

        stroke = Stroke(Canvas(positions.grid), drawing_rules.pen, *memory)
        pen = Pen(stroke, partial(Analysis, document.language))
        await server.compute(partial(_press, pen, keys))  # Making room parses the board.

        text = stroke.canvas.text
        return {
            "version": document.version,
            "edits": positions.edits_to(text),
            "pen": json.dumps(_Memory(stroke.state, stroke.trail), separators=(",", ":")),
            "cell": stroke.state.cell,
            "position": positions.of_text(text).position_anywhere(stroke.state.cell),
            "heading": stroke.state.heading.word,
            "notice": pen.notice,
        }

    @server.command("al.walls")
    async def walls(arguments: dict[str, Any]) -> dict[str, object]:
        document = server.document_for_command(arguments)
        drawing_rules = document.language.drawing_rules()
        rows = Grid(document.text, drawing_rules.tab_width).rows
        frames = await server.compute(partial(drawing_rules.pen.walls, rows))
        return {"version": document.version, "frames": frames}


def _press(pen: Pen, keys: list[str]) -> None:
    try:
        for key in keys:
            pen.press(key)
    except UsageError as error:
        raise JsonRpcInvalidParams(str(error)) from None


def _read_pen(server: Server, pen: object, positions: Positions, rules: PenRules) -> _Memory:
    mistake = JsonRpcInvalidParams("`pen` must be as an earlier `al.draw` returned it.")
    try:
        memory = server.read_as(_Memory, json.loads(pen if isinstance(pen, str) else ""))
    except (ValueError, JsonRpcInvalidParams):
        raise mistake from None
    states = [memory.state, *(step.before for step in memory.trail)]
    labels = [state.label for state in states if state.label]
    if not all(0 <= label.kind < len(rules.labels) for label in labels):
        raise mistake
    cells = [state.cell for state in states] + [label.beam.cell for label in labels]
    cells += (state.before_pivot.cell for state in states if state.before_pivot)
    cells += (cell for step in memory.trail for cell, _ in step.covered)
    for extreme in (min, max):
        positions.checked(Cell(*map(extreme, zip(*cells, strict=True))))
    return memory
