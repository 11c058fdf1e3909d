"""Changing a board by writing over cells, so that nothing else moves."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from al_core.text.geometry import Cell, Span
from al_core.text.grid import LINE_END, Grid


class Write(NamedTuple):
    """Put `text` in the cells from `cell` rightward, whatever was there."""

    cell: Cell
    text: str

    @property
    def span(self) -> Span:
        return Span(*self.cell, len(self.text))


class LineEdit(NamedTuple):
    """Replace the characters from `start` to `end` of one line."""

    line: int
    start: int
    end: int
    text: str


def overwrite(grid: Grid, writes: Iterable[Write], *, trim: bool = False) -> list[LineEdit]:
    """The text edits that carry out `writes`, padding rows and adding lines where needed.

    With `trim`, a row that had no blanks at its end gets none.
    """
    rows: dict[int, str] = {}
    for (row, column), text in writes:
        old = rows.get(row, grid.rows[row] if row < len(grid.rows) else "")
        rows[row] = old[:column].ljust(column) + text + old[column + len(text) :]
    for row, text in rows.items() if trim else ():
        if row >= len(grid.rows) or not grid.rows[row].endswith(" "):
            rows[row] = text.rstrip(" ")

    last = len(grid.lines) - 1
    bottom = max(rows, default=0)
    if bottom > last:
        tail = [rows.pop(last, grid.rows[last])]
        tail += [rows.pop(row, "") for row in range(last + 1, bottom + 1)]
        rows[last] = grid.line_end.join(tail)
    if last in rows and not grid.lines[last] and last > 0:
        rows[last] += grid.line_end
    return replace_rows(grid, rows)


def replace_rows(grid: Grid, rows: dict[int, str]) -> list[LineEdit]:
    """The smallest edit to each line that gives it a new row."""
    edits = []
    for line, row in sorted(rows.items()):
        offset = grid.first_index(line)
        old = grid.lines[line][offset:]
        if old != row:
            start = common_length(old, row)
            kept = common_length(old[start:][::-1], row[start:][::-1])
            new = row[start : len(row) - kept]
            edits.append(LineEdit(line, offset + start, offset + len(old) - kept, new))
    return edits


def apply_edits(text: str, edits: Iterable[LineEdit]) -> str:
    """`text` after edits that touch no line twice. Each line keeps its own line end."""
    parts = re.split(f"({LINE_END.pattern})", text)
    for line, start, end, new in edits:
        old = parts[2 * line]
        parts[2 * line] = old[:start] + new + old[end:]
    return "".join(parts)


def text_after(grid: Grid, writes: Iterable[Write], *, trim: bool = False) -> str:
    return apply_edits(grid.text, overwrite(grid, writes, trim=trim))


def erase(span: Span) -> Write:
    return Write(span.start, " " * span.width)


def common_length(first: Sequence[object], second: Sequence[object]) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(first), len(second)))
