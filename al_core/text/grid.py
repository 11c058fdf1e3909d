"""Text as rows of cells."""

import re
from collections.abc import Iterable, Iterator
from itertools import compress

from al_core.text.geometry import Cell, Span, by_row

BYTE_ORDER_MARK = "\ufeff"
LINE_END = re.compile(r"\r\n|\r|\n")


class Grid:
    """`lines` is the text as written and `rows` is what lies on the board, one cell a character.

    They differ where a tab stands for several cells, and by a leading byte-order mark.
    Rows are ragged, so a grid is no larger than its text.
    """

    def __init__(self, text: str, tab_width: int | None = None) -> None:
        self.text = text
        self.tab_width = tab_width
        self.lines = LINE_END.split(text) if "\r" in text else text.split("\n")
        self.rows = self.lines.copy()
        self._marked = text.startswith(BYTE_ORDER_MARK)
        if self._marked:
            self.rows[0] = self.rows[0][1:]
        if tab_width and "\t" in text:
            self.rows = [row.expandtabs(tab_width) for row in self.rows]

    @property
    def line_end(self) -> str:
        """The line end that new lines should have."""
        first = LINE_END.search(self.text)
        return first.group() if first else "\n"

    def at(self, cell: Cell) -> str:
        return char_at(self.rows, *cell)

    def first_index(self, row: int) -> int:
        return 1 if row == 0 and self._marked else 0


def char_at(rows: list[str], row: int, column: int) -> str:
    """The character in a cell; a space where ragged rows have none."""
    if 0 <= row < len(rows) and 0 <= column < len(rows[row]):
        return rows[row][column]
    return " "


def written(rows: list[str]) -> Iterator[tuple[int, str]]:
    """Each row that is not empty, with its number. Empty ones cost next to nothing."""
    return compress(enumerate(rows), rows)


def blank_out(rows: list[str], spans: Iterable[Span]) -> None:
    """Turn these cells into spaces, copying each row once however many spans it has."""
    for row, blanks in by_row(spans).items():
        text, done = rows[row], 0
        pieces: list[str] = []
        for _, column, width in sorted(blanks):
            start, end = max(column, done), min(column + width, len(text))
            if start < end:
                pieces += text[done:start], " " * (end - start)
                done = end
        rows[row] = "".join(pieces) + text[done:]
