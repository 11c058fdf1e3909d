"""Guesses that a row, or the rest of one, is a column out of line."""

from collections.abc import Iterator

from al_core.interface.causes import Guess
from al_core.interface.problems import Fix
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid


def row_shifts(row: int, text: str, code: str) -> Iterator[Guess]:
    """`code` is the row's `text` with comments blanked."""
    if not code.strip():
        return
    indent = len(code) - len(code.lstrip())
    span = Span(row, indent, len(code.strip()))
    shifts = [("left", "right", text[1:] + " ")] if text[0] == " " else []
    for way, error, shifted in [*shifts, ("right", "left", " " + text)]:
        message = (
            f"This row is probably one column too far {error}. "
            f"Shifting it {way} lines it up with the rest."
        )
        title = f"Shift row {row + 1} one column {way}"
        yield Guess(span, message, Fix(title, (Write(Cell(row, 0), shifted),)))


def here_or_at(grid: Grid, cell: Cell) -> str:
    """An editor cannot mark a cell beyond the end of its row, so the message has to name it."""
    is_markable = cell.row < len(grid.rows) and cell.column <= len(grid.rows[cell.row])
    return "here" if is_markable else f"at {cell}"


def insertion(cell: Cell, text: str, filler: str) -> Guess:
    """`text` is the whole row."""
    name = "a space" if filler == " " else f"a `{filler}`"
    message = (
        "A cell is probably missing about here, so the rest of the row is one column too far "
        f"left. Inserting {name} lines it up."
    )
    write = Write(cell, filler + text[cell.column :])
    return Guess(cell.span, message, Fix(f"Insert {name}", (write,)))


def deletion(cell: Cell, text: str) -> Guess:
    """`text` is the whole row."""
    message = (
        "There is probably one cell too many about here, so the rest of the row is one column "
        "too far right. Deleting it lines the row up."
    )
    write = Write(cell, text[cell.column + 1 :] + " ")
    return Guess(cell.span, message, Fix("Delete this cell", (write,)))
