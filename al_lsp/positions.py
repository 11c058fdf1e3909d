"""The only place where cells become LSP positions, and back."""

from collections.abc import Iterable

from lsprotocol import types

from al_core.edits import LineEdit
from al_core.geometry import Cell, Span
from al_lsp.columns import Columns


class Positions(Columns):
    def cell(self, position: types.Position) -> Cell:
        """A position past the end of a line, or of the text, means that end."""
        last = len(self.grid.rows) - 1
        if position.line > last:
            return Cell(last, len(self.grid.rows[last]))
        return self.cell_at(position.line, position.character)

    def position(self, cell: Cell) -> types.Position:
        last = len(self.grid.rows) - 1
        if cell.row > last:
            return self.row_end(last)
        return types.Position(cell.row, self.offset_of(cell))

    def row_end(self, row: int) -> types.Position:
        return types.Position(row, self.length_of(self.grid.lines[row]))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(Cell(span.row, span.end)))

    def range_over(self, first: Cell, last: Cell) -> types.Range:
        return types.Range(self.position(first), self.range(last.span).end)

    def text_edit(self, edit: LineEdit) -> types.TextEdit:
        line = self.grid.lines[edit.line]
        start, end = (self.length_of(line[:index]) for index in (edit.start, edit.end))
        return types.TextEdit(
            types.Range(types.Position(edit.line, start), types.Position(edit.line, end)), edit.text
        )

    def text_edits(self, edits: Iterable[LineEdit]) -> list[types.TextEdit]:
        return [self.text_edit(edit) for edit in edits]
