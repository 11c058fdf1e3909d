"""The command `al.draw`: keys in; edits and the pen's new state out.

It needs no analysis and keeps no state, so it answers at once. The editor applies the edits.
"""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from al_core.base.errors import UsageError
from al_core.drawing.pen import Mark, Pen
from al_core.text.edits import apply_edits, overwrite
from al_core.text.geometry import RIGHT, Cell, Direction
from al_core.text.grid import Grid
from al_lsp.features.editing.drawing import DIRECTION_WORDS, read_cell
from al_lsp.positions import Positions
from al_lsp.server import Server


def register(server: Server) -> None:
    @server.command("al.draw")
    async def draw(arguments: dict[str, Any]) -> dict[str, object]:
        document = server.document_for_command(arguments)
        drawing_rules = document.language.drawing_rules()
        positions = Positions(Grid(document.text, drawing_rules.tab_width), server.client.encoding)
        if arguments.get("pen") is None:
            cell = read_cell(server, positions, arguments.get("position"))
            heading = DIRECTION_WORDS.get(str(arguments.get("heading")), RIGHT)
            pen = Pen(positions.grid, drawing_rules, cell, heading)
        else:
            here, *trail = _marks(arguments["pen"], positions)
            pen = Pen(positions.grid, drawing_rules, here.cell, here.heading, trail)

        keys = arguments.get("keys") or []
        if not isinstance(keys, list) or not all(isinstance(key, str) for key in keys):
            raise JsonRpcInvalidParams("`keys` must be a list of strings.")
        try:
            for key in keys:
                pen.press(key)
        except UsageError as error:
            raise JsonRpcInvalidParams(str(error)) from None

        edits = overwrite(positions.grid, pen.writes, trim=True)
        after = positions.of_text(apply_edits(document.text, edits))
        marks = [Mark(pen.cell, pen.heading, " "), *pen.trail]
        return {
            "version": document.version,
            "edits": positions.text_edits(edits),
            "pen": [[*mark.cell, int(mark.heading), mark.symbol] for mark in marks],
            "cell": pen.cell,
            "position": after.position_anywhere(pen.cell),
            "heading": pen.heading.word,
        }


def _marks(state: object, positions: Positions) -> list[Mark]:
    marks = []
    for item in state if isinstance(state, list) and state else [None]:
        match item:
            case [int(row), int(column), 0 | 1 | 2 | 3 as heading, str(symbol)] if len(symbol) == 1:
                cell = positions.checked(Cell(row, column))
                marks.append(Mark(cell, Direction(heading), symbol))
            case _:
                raise JsonRpcInvalidParams("`pen` must be as an earlier `al.draw` returned it.")
    return marks
