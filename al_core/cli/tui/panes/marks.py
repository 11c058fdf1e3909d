"""What lights up on the visible part of a board."""

from collections.abc import Iterable
from typing import Any

from al_core.analysis.screen import visible
from al_core.cli.tui.panes.pane import Line
from al_core.interface.language import Token
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid


class Canvas:
    """A rectangle of a board. Whatever lies outside it costs nothing to mark."""

    def __init__(self, grid: Grid, rows: range, columns: range) -> None:
        self._rows, self._columns = rows, columns
        self._chars = [
            list(visible(grid.rows[row][columns.start : columns.stop]).ljust(len(columns)))
            for row in rows
        ]
        self._styles = [[""] * len(columns) for _ in rows]

    def mark(self, cell: Cell, style: str, blank: str = " ") -> None:
        if cell.row in self._rows and cell.column in self._columns:
            row, column = cell.row - self._rows.start, cell.column - self._columns.start
            self._styles[row][column] += f" {style}"
            if self._chars[row][column] == " ":
                self._chars[row][column] = blank

    def replace(self, cell: Cell, symbol: str) -> None:
        if cell.row in self._rows and cell.column in self._columns:
            row = self._chars[cell.row - self._rows.start]
            row[cell.column - self._columns.start] = visible(symbol)

    def mark_line(self, start: Cell, end: Cell, style: str, *, fills_blanks: bool = True) -> None:
        if start.row != end.row and start.column != end.column:  # A jump has only its two ends.
            self.mark(start, style)
            self.mark(end, style)
            return
        blank = ("─" if start.row == end.row else "│") if fills_blanks else " "
        for row in _overlap(self._rows, start.row, end.row):
            for column in _overlap(self._columns, start.column, end.column):
                self.mark(Cell(row, column), style, blank)

    def mark_span(self, span: Span, style: str) -> None:
        self.mark_line(span.start, Cell(span.row, span.end - 1), style, fills_blanks=False)

    def lines(self) -> list[Line]:
        rows = zip(self._styles, self._chars, strict=True)
        return [list(zip(styles, chars, strict=True)) for styles, chars in rows]


def _overlap(shown: range, one: int, other: int) -> range:
    return range(max(shown.start, min(one, other)), min(shown.stop, max(one, other) + 1))


def mark_tokens(canvas: Canvas, tokens: Iterable[Token]) -> None:
    for token in tokens:
        canvas.mark_span(token.span, "dim" if token.dead else token.kind.lower())


def mark_scene(canvas: Canvas, scene: dict[str, Any], file: str | None) -> None:
    files = {each["id"]: each["file"] for each in scene["contexts"]}

    def here(kind: str) -> list[dict[str, Any]]:
        return [each for each in scene[kind] if files.get(each["context"]) == file]

    for flip in here("flips"):
        if flip["context"] in (MAIN_CONTEXT, scene["focus"]):  # Each call has flips of its own.
            canvas.replace(flip["cell"], flip["symbol"])
            canvas.mark(flip["cell"], "flipped")
    for wire in here("wires"):
        canvas.mark_span(wire["span"], "current")
    for beam in here("beams"):
        canvas.mark_line(beam["from"], beam["to"], "beam")
    for kind, style in (("waiting", "waiting"), ("active", "active"), ("mishaps", "mishap")):
        for each in here(kind):
            canvas.mark(each["cell"], style)
