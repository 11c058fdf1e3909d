"""Between a row's cells and offsets into its line, counted in characters, UTF-16 or UTF-8."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

from al_core.text.geometry import Cell
from al_core.text.grid import Grid

_UNITS: dict[str, Callable[[str], int]] = {
    "utf-8": lambda text: len(text.encode("utf-8", "surrogatepass")),
    "utf-16": lambda text: len(text.encode("utf-16-le", "surrogatepass")) // 2,
    "utf-32": len,
}
ENCODINGS = tuple(_UNITS)


def index_at(line: str, offset: int, encoding: str) -> int:
    """The index of the character at `offset`, or the length of the line."""
    if line.isascii():
        return min(offset, len(line))
    return bisect_right(list(accumulate(map(_UNITS[encoding], line))), offset)


class Columns:
    def __init__(self, grid: Grid, encoding: str = "utf-32") -> None:
        self.grid = grid
        self.encoding = encoding
        self.length_of = _UNITS[encoding]
        self._offsets: dict[int, list[int] | None] = {}

    def offset_of(self, cell: Cell) -> int:
        """Where the character over `cell` starts, or the end of its line."""
        offsets = self._offsets_in(cell.row)
        column = max(0, min(cell.column, len(self.grid.rows[cell.row])))
        return column if offsets is None else offsets[column]

    def cell_at(self, row: int, offset: int) -> Cell:
        """The first cell of the character at `offset`, or the cell after the line's end."""
        offsets = self._offsets_in(row)
        if offsets is None:
            return Cell(row, min(offset, len(self.grid.rows[row])))
        start = offsets[max(0, bisect_right(offsets, offset) - 1)]
        return Cell(row, bisect_right(offsets, start - 1))

    def _offsets_in(self, row: int) -> list[int] | None:
        """The offset of each cell and of the line's end; None where they equal the columns."""
        if row not in self._offsets:
            line = self.grid.lines[row]
            is_plain = line.isascii() and line == self.grid.rows[row]
            self._offsets[row] = None if is_plain else self._measure(row)
        return self._offsets[row]

    def _measure(self, row: int) -> list[int]:
        line, first, tab_width = (
            self.grid.lines[row],
            self.grid.first_index(row),
            self.grid.tab_width,
        )
        offset = self.length_of(line[:first])
        offsets: list[int] = []
        for char in line[first:]:
            cells = tab_width - len(offsets) % tab_width if tab_width and char == "\t" else 1
            offsets += [offset] * cells
            offset += self.length_of(char)
        return [*offsets, offset]
