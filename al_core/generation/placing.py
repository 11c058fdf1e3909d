"""Finding room for a drawing on a board, so that what is there goes on working."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.generation.kinds import generate
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Change, first_difference
from al_core.interface.generator import Drawing
from al_core.text.edits import Write, text_after
from al_core.text.geometry import Cell, Span

# How far from the cursor room is looked for, before the drawing goes below the board.
_NEAR_ROWS = 40
_NEAR_COLUMNS = 40


class Placed(NamedTuple):
    change: Change
    corner: Cell
    """The drawing's top left cell."""


def place(analysis: Analysis, cursor: Cell, kind: str, what: str) -> Placed:
    """Raises `UsageError` if it cannot be drawn, and `Refusal` if it cannot be placed."""
    drawing, grid = generate(analysis, kind, what, stands_alone=False), analysis.program.grid
    home = analysis.generator.home()
    for corner in [home] if home else _corners(analysis, cursor, drawing):
        writes = (
            Write(Cell(row, corner.column), text)
            for row, text in enumerate(drawing.rows, corner.row)
        )
        text = text_after(grid, writes, trim=True)
        # A frame is meant to change what the calls of its name do.
        if home or kind == "function":
            return Placed(Change(text, drawing.notice), corner)
        if _keeps_wiring(analysis, text, corner, drawing):
            notice = f"{drawing.notice} {_how_it_starts(analysis, corner)}"
            return Placed(Change(text, notice.strip()), corner)
    raise Refusal("Wherever this went, it would change what the program does. Use a new file.")


def _corners(analysis: Analysis, cursor: Cell, drawing: Drawing) -> Iterator[Cell]:
    """The nearest free room, then new rows, then new rows and new columns."""
    rows = analysis.program.grid.rows
    below = next((row + 2 for row in reversed(range(len(rows))) if rows[row].strip()), 0)
    beside = max(map(len, rows)) + 1
    height, width = len(drawing.rows), _width(drawing)
    cursor = Cell(min(cursor.row, max(below, len(rows))), min(cursor.column, beside))
    taken = _taken(
        analysis, max(below, cursor.row + _NEAR_ROWS) + height, beside + _NEAR_COLUMNS + width
    )

    def free_corners(row: int, columns: range) -> Iterator[Cell]:
        blocked = reduce(or_, (taken[each] for each in range(row, row + height)))
        return (Cell(row, at) for at in columns if not (blocked >> at) & ((1 << width) - 1))

    def distance(cell: Cell) -> int:
        # A cell is about twice as high as it is wide.
        return 2 * abs(cell.row - cursor.row) + abs(cell.column - cursor.column)

    near_columns = range(max(0, cursor.column - _NEAR_COLUMNS), cursor.column + _NEAR_COLUMNS)
    near_rows = range(max(0, cursor.row - _NEAR_ROWS), cursor.row + _NEAR_ROWS)
    if near := [corner for row in near_rows for corner in free_corners(row, near_columns)]:
        yield min(near, key=distance)
    if first_below := next(free_corners(below, range(beside)), None):
        yield first_below
    yield Cell(below, beside)


def _taken(analysis: Analysis, height: int, width: int) -> defaultdict[int, int]:
    """For each row, a bit for every column that a drawing must keep out of."""
    written = (
        Span(row, match.start(), len(match[0]))
        for row, text in enumerate(analysis.program.grid.rows)
        for match in re.finditer("[^ ]+", text)
    )
    taken: defaultdict[int, int] = defaultdict(int)
    for span in (*written, *analysis.generator.reserved(height, width)):
        # With a margin of one cell, since things that touch can act on each other.
        bits = ((1 << (span.width + 2)) - 1) << span.column >> 1
        for row in (span.row - 1, span.row, span.row + 1):
            taken[row] |= bits
    return taken


def _keeps_wiring(analysis: Analysis, text: str, corner: Cell, drawing: Drawing) -> bool:
    after = analysis.of_changed(text).drawing_rules.wiring(lambda cell: cell)
    if not analysis.generator.has_one_beam:
        rows = range(corner.row, corner.row + len(drawing.rows))
        columns = range(corner.column, corner.column + _width(drawing))
        after = {
            cell: aspects
            for cell, aspects in after.items()
            if not (cell.row in rows and cell.column in columns)
        }
    return first_difference(analysis.drawing_rules.wiring(lambda cell: cell), after) is None


def _how_it_starts(analysis: Analysis, corner: Cell) -> str:
    if analysis.generator.has_one_beam:
        return f"To run it, lead the beam rightward into {corner}, with nothing in memory."
    if analysis.program.entry:
        return "It has a start of its own, so it runs at the same time as the rest."
    return ""


def _width(drawing: Drawing) -> int:
    return max(map(len, drawing.rows))
