"""The text under the pen. Writing a cell is cheap, however large the board."""

from typing import NamedTuple
from zlib import crc32

from al_core.text.edits import Write, common_length, text_after
from al_core.text.geometry import Cell
from al_core.text.grid import LINE_END, Grid, char_at


class Splice(NamedTuple):
    """The way back from a change of the whole text. It fits only the text with this checksum."""

    checksum: int
    start: int
    end: int
    text: str


class Canvas:
    def __init__(self, grid: Grid) -> None:
        self._start_from(grid)

    def _start_from(self, grid: Grid) -> None:
        self._grid = grid
        self._written: dict[Cell, str] = {}
        self._has_final_line_end = len(grid.lines) > 1 and not grid.lines[-1]
        self.rows = grid.rows[: -1 if self._has_final_line_end else None]

    @property
    def text(self) -> str:
        changed = (item for item in self._written.items() if self._grid.at(item[0]) != item[1])
        text = text_after(self._grid, (Write(*item) for item in changed), trim=True)
        # An emptied last row keeps a blank, or the text would seem to have had a final line end.
        return text + " " if text.endswith(("\n", "\r")) and not self._has_final_line_end else text

    @property
    def grid(self) -> Grid:
        return Grid(self.text, self._grid.tab_width)

    def at(self, cell: Cell) -> str:
        return char_at(self.rows, *cell)

    def row(self, row: int) -> str:
        return self.rows[row] if row < len(self.rows) else ""

    def is_free(self, cell: Cell) -> bool:
        return min(cell) >= 0 and self.at(cell) == " "

    def write(self, cell: Cell, symbol: str) -> None:
        if self.at(cell) == symbol:
            return
        self._written[cell] = symbol
        row, column = cell
        self.rows += [""] * (row + 1 - len(self.rows))
        old = self.rows[row]
        self.rows[row] = old[:column].ljust(column) + symbol + old[column + 1 :]

    def pad_to(self, cell: Cell) -> None:
        """Add the rows and blanks that a cursor needs to stand on a cell."""
        self.replace(text_after(self.grid, [Write(cell, "")]))

    def replace(self, text: str) -> Splice:
        old = self.text
        start = common_length(old, text)
        kept = common_length(old[start:][::-1], text[start:][::-1])
        self._start_from(Grid(text, self._grid.tab_width))
        return Splice(_checksum(text), start, len(text) - kept, old[start : len(old) - kept])

    def take_back(self, splice: Splice) -> bool:
        """False if something else has changed the text since."""
        text = self.text
        if _checksum(text) != splice.checksum:
            return False
        restored = text[: splice.start] + splice.text + text[splice.end :]
        self._start_from(Grid(restored, self._grid.tab_width))
        return True

    def trim_to(self, height: int) -> None:
        """Drop the empty rows at the bottom, but keep at least this many rows."""
        upward = range(len(self.rows), height, -1)
        height = next((count for count in upward if self.rows[count - 1].strip()), max(height, 1))
        if height >= len(self.rows):
            return
        text = self.text
        line_ends = list(LINE_END.finditer(text))
        if height <= len(line_ends):
            last = line_ends[height - 1]
            text = text[: last.end() if self._has_final_line_end else last.start()]
        self._start_from(Grid(text, self._grid.tab_width))


def _checksum(text: str) -> int:
    return crc32(text.encode(errors="replace"))
