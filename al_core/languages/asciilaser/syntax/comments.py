"""Finding comments, and taking them off the board."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from al_core.text.geometry import Cell, Span


class Comment(NamedTuple):
    first: Cell
    last: Cell
    text: str
    closed: bool = True

    def spans(self, rows: list[str]) -> Iterator[Span]:
        for row in range(self.first.row, self.last.row + 1):
            start = self.first.column if row == self.first.row else 0
            end = self.last.column + 1 if row == self.last.row else len(rows[row])
            if end > start:
                yield Span(row, start, end - start)


def find_comments(rows: list[str]) -> list[Comment]:
    """Every comment, a `#!/` line included, in reading order.

    One that is never closed ends with its row, so that the rest of the board still makes sense.
    """
    comments = []
    text = "\n".join(rows)
    position = 0
    if text.startswith("#!/"):
        position = len(rows[0])
        comments.append(Comment(Cell(0, 0), Cell(0, position - 1), ""))

    cell_at = _Locator(text)
    last_bracket = text.rfind("]")
    while (start := text.find("[", position)) >= 0:
        closed = start < last_bracket
        first = cell_at(start)
        end = text.index("]", start) if closed else start + len(rows[first.row]) - first.column - 1
        inside = text[start + 1 : end if closed else end + 1]
        comments.append(Comment(first, cell_at(end), inside, closed))
        position = end + 1
    return comments


def declared_dialect(comments: Iterable[Comment]) -> str | None:
    for comment in comments:
        if declared := re.fullmatch(r"\s*al:\s*(classic|core)\s*", comment.text):
            return declared.group(1)
    return None


class _Locator:
    """Turns rising offsets in a text into cells, reading the text once."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._offset = self._row = self._row_start = 0

    def __call__(self, offset: int) -> Cell:
        if line_ends := self._text.count("\n", self._offset, offset):
            self._row += line_ends
            self._row_start = self._text.rindex("\n", self._offset, offset) + 1
        self._offset = offset
        return Cell(self._row, offset - self._row_start)
