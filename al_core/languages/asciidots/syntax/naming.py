"""How messages name a cell."""

from al_core.base.wording import quote
from al_core.languages.asciidots.syntax.module import Sheet
from al_core.text.geometry import Cell


def cell_text(sheet: Sheet, cell: Cell) -> str:
    """A cell's character, with its brackets if it is an operator."""
    if sheet.is_operator(cell):
        return sheet.rows[cell.row][cell.column - 1 : cell.column + 2]
    return sheet.at(cell)


def located(sheet: Sheet, cell: Cell) -> str:
    return f"{quote(cell_text(sheet, cell))} at {cell}"
