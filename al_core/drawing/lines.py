"""Inserting and deleting whole rows and columns, without changing what a program does."""

import re

from al_core.analysis.analysis import Analysis
from al_core.base.wording import quote
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Change, DrawingRules, first_difference
from al_core.text.edits import apply_edits, replace_rows
from al_core.text.geometry import DOWN, RIGHT, Cell, Direction, Span
from al_core.text.grid import LINE_END, Grid

_TIMING = "The timing may have changed: distance is time here."


def insert_column(analysis: Analysis, column: int) -> Change:
    drawing_rules, grid = analysis.drawing_rules, analysis.program.grid
    rows = {}
    for row, text in enumerate(grid.rows):
        at, filling = column, " "
        if note := _note_at(drawing_rules, Cell(row, column)):
            at = note.end
        elif 0 < column < len(text):
            filling = drawing_rules.bridge(Cell(row, column - 1), RIGHT)
        if text[at:].strip():
            rows[row] = text[:at] + filling + text[at:]
    text = apply_edits(grid.text, replace_rows(grid, rows))
    return _checked(analysis, text, RIGHT, column, 1)


def delete_column(analysis: Analysis, column: int) -> Change:
    drawing_rules, grid = analysis.drawing_rules, analysis.program.grid
    rows = {}
    for row, text in enumerate(grid.rows):
        note = _note_at(drawing_rules, Cell(row, column), even_first=True)
        at = note.end if note else column
        if text[at:].strip():
            _check_expendable(drawing_rules, grid, Cell(row, at), RIGHT)
            rows[row] = text[:at] + text[at + 1 :]
    text = apply_edits(grid.text, replace_rows(grid, rows))
    return _checked(analysis, text, RIGHT, column, -1)


def insert_row(analysis: Analysis, row: int) -> Change:
    drawing_rules, grid = analysis.drawing_rules, analysis.program.grid
    row = min(row, len(grid.rows) - 1)
    width = min(len(grid.rows[row - 1]), len(grid.rows[row])) if row else 0
    new = "".join(drawing_rules.bridge(Cell(row - 1, column), DOWN) for column in range(width))
    start = _line_starts(grid)[row]
    # Between a lone CR and an LF, nothing at all would make them one line end.
    line_end = "\r\n" if grid.text[start - 1 : start] == "\r" else grid.line_end
    text = grid.text[:start] + new.rstrip() + line_end + grid.text[start:]
    return _checked(analysis, text, DOWN, row, 1)


def delete_row(analysis: Analysis, row: int) -> Change:
    drawing_rules, grid = analysis.drawing_rules, analysis.program.grid
    row = min(row, len(grid.rows) - 1)
    for cell in Span(row, 0, len(grid.rows[row])).cells():
        _check_expendable(drawing_rules, grid, cell, DOWN)
    start, end = [*_line_starts(grid), len(grid.text)][row : row + 2]
    return _checked(analysis, grid.text[:start] + grid.text[end:], DOWN, row, -1)


def _line_starts(grid: Grid) -> list[int]:
    return [grid.first_index(0), *(end.end() for end in re.finditer(LINE_END, grid.text))]


def _note_at(drawing_rules: DrawingRules, cell: Cell, *, even_first: bool = False) -> Span | None:
    """The note that a new column at `cell` would split.

    A column just before a note only moves it, unless the note is tied to column 0.
    """
    for note in drawing_rules.notes(cell.row):
        if note.covers(cell) and (even_first or note.column == 0 or note.column < cell.column):
            return note
    return None


def _check_expendable(
    drawing_rules: DrawingRules, grid: Grid, cell: Cell, direction: Direction
) -> None:
    symbol = grid.at(cell)
    if not (symbol.isspace() or drawing_rules.is_stretch(cell, direction)):
        raise Refusal(f"That would delete the {quote(symbol)} at {cell}. Erase or move it first.")


def _checked(analysis: Analysis, text: str, direction: Direction, line: int, growth: int) -> Change:
    """The change to `text`. Raises `Refusal` unless the program is wired just as before."""
    first_moved = line + max(0, growth)
    axis = 0 if direction is DOWN else 1

    def back(cell: Cell) -> Cell:
        if growth > 0 and cell[axis] == line:
            return Cell(-1 - cell.row, cell.column)  # A new cell, which equals no old one.
        return cell.moved(direction, -growth) if cell[axis] >= first_moved else cell

    after = analysis.of_changed(text).drawing_rules.wiring(back)
    if difference := first_difference(analysis.drawing_rules.wiring(lambda cell: cell), after):
        cell, aspect = difference
        if cell.row < 0:
            gap = Cell(-1 - cell.row, cell.column)
            raise Refusal(f"The new cell at {gap} would become part of a text or a command.")
        symbol = quote(analysis.program.grid.at(cell))
        raise Refusal(f"That would change {aspect} the {symbol} at {cell}.")
    is_changed = text != analysis.program.grid.text
    is_timed = is_changed and analysis.drawing_rules.distance_is_time
    return Change(text, _TIMING if is_timed else "")
