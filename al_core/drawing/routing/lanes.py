"""The rows and columns in which a route may bend, so that empty space costs no search."""

import re
from collections.abc import Iterable
from itertools import pairwise

from al_core.text.geometry import DOWN, LEFT, RIGHT, UP, Cell, Direction

# Further than this from any symbol, one empty row or column is as good as the next.
_REACH = 3
_SYMBOL = re.compile("[^ ]")


class Lanes:
    def __init__(self, rows: list[str]) -> None:
        self._rows = _near(row for row, text in enumerate(rows) if text.strip(" "))
        self._columns = _near({match.start() for text in rows for match in _SYMBOL.finditer(text)})
        self._gaps: dict[tuple[Direction, int], int] = {}
        for lanes, back, forth in ((self._rows, UP, DOWN), (self._columns, LEFT, RIGHT)):
            for low, high in pairwise(sorted(lanes)):
                self._gaps[forth, low] = self._gaps[back, high] = high - low

    def has(self, cell: Cell) -> bool:
        return cell.row in self._rows and cell.column in self._columns

    def is_outermost(self, cell: Cell) -> bool:
        """Whether the cell is in the last lane below the board, or to the right of it."""
        return not (self.distance_to_next(cell, DOWN) and self.distance_to_next(cell, RIGHT))

    def distance_to_next(self, cell: Cell, heading: Direction) -> int:
        """How far ahead the next lane crosses. 0 if none does."""
        return self._gaps.get((heading, cell.row if heading in (UP, DOWN) else cell.column), 0)


def _near(used: Iterable[int]) -> set[int]:
    return {lane for each in used for lane in range(max(0, each - _REACH), each + _REACH + 1)}
