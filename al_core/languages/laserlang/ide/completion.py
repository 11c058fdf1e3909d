"""The blocks by name, when asked for on an empty cell."""

from collections.abc import Iterator

from al_core.interface.capabilities import Suggestion
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.blocks import BLOCKS
from al_core.text.edits import Write
from al_core.text.geometry import Cell


def suggestions(static: StaticAnalysis, cell: Cell, asked: bool) -> Iterator[Suggestion]:
    if not asked or cell.row in static.comment_rows or static.grid.at(cell).strip():
        return
    for symbol, block in BLOCKS.items():
        if symbol != "#" or cell.column > 0:  # There it would make the row a comment.
            yield Suggestion(symbol, block.help.name, [Write(cell, symbol)], block.help)
