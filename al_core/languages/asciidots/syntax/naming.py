"""How messages name a cell."""

from al_core.base.wording import quote
from al_core.languages.asciidots.syntax.module import Module
from al_core.text.geometry import Cell


def cell_text(module: Module, cell: Cell) -> str:
    """A cell's character, with its brackets if it is an operator."""
    if module.is_operator(cell):
        return module.rows[cell.row][cell.column - 1 : cell.column + 2]
    return module.at(cell)


def located(module: Module, cell: Cell) -> str:
    return f"{quote(cell_text(module, cell))} at {cell}"
