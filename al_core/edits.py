"""Changing a board by writing over cells, so that nothing else moves."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from al_core.geometry import Cell, Span
from al_core.grid import LINE_END, Grid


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


def overwrite(grid: Grid, writes: Iterable[Write]) -> list[LineEdit]:
    """The text edits that carry out `writes`, padding rows and adding lines where needed."""
    rows: dict[int, str] = {}
    for (row, column), text in writes:
        old = rows.get(row, grid.rows[row] if row < len(grid.rows) else "")
        rows[row] = old[:column].ljust(column) + text + old[column + len(text) :]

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
            start = _common_length(old, row)
            kept = _common_length(old[start:][::-1], row[start:][::-1])
            new = row[start : len(row) - kept]
            edits.append(LineEdit(line, offset + start, offset + len(old) - kept, new))
    return edits


def edits_toward(grid: Grid, result: Grid) -> list[LineEdit]:
    """The edits from a text to what became of it by overwriting."""
    last = len(grid.lines) - 1
    lines = [*result.lines[:last], grid.line_end.join(result.lines[last:])]
    lines[0] = lines[0][result.first_index(0) :]
    return replace_rows(grid, dict(enumerate(lines)))


def apply_edits(text: str, edits: Iterable[LineEdit]) -> str:
    """`text` after edits that touch no line twice. Each line keeps its own line end."""
    parts = re.split(f"({LINE_END.pattern})", text)
    for line, start, end, new in edits:
        old = parts[2 * line]
        parts[2 * line] = old[:start] + new + old[end:]
    return "".join(parts)


def text_after(grid: Grid, writes: Iterable[Write]) -> str:
    return apply_edits(grid.text, overwrite(grid, writes))


def erase(span: Span) -> Write:
    return Write(span.start, " " * span.width)


def _common_length(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(first), len(second)))
