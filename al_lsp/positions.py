"""The only place where cells become LSP positions, and back."""

from collections.abc import Iterable

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from al_core.text.columns import Columns
from al_core.text.edits import LineEdit, common_length, replace_rows
from al_core.text.geometry import RIGHT, Cell, Span
from al_core.text.grid import Grid

_MAX_CELLS_OUTSIDE = 1000


class Positions(Columns):
    def cell(self, position: types.Position) -> Cell:
        """A position past the end of a line, or of the text, means that end."""
        last = len(self.grid.rows) - 1
        if position.line > last:
            return Cell(last, len(self.grid.rows[last]))
        return self.cell_at(position.line, position.character)

    def cell_anywhere(self, position: types.Position) -> Cell:
        """Past the end of a line or of the text, each further character or line is a cell."""
        line, character = position.line, position.character
        if line >= len(self.grid.rows):
            return self.checked(Cell(line, character))
        beyond = max(0, character - self.row_end(line).character)
        return self.checked(self.cell_at(line, character).moved(RIGHT, beyond))

    def position_anywhere(self, cell: Cell) -> types.Position:
        if cell.row >= len(self.grid.rows):
            return types.Position(*cell)
        beyond = max(0, cell.column - len(self.grid.rows[cell.row]))
        return types.Position(cell.row, self.offset_of(cell) + beyond)

    def checked(self, cell: Cell) -> Cell:
        """Reject a cell far outside the text, since writing there would make the text enormous."""
        height, width = len(self.grid.rows), max(map(len, self.grid.rows))
        if not (
            0 <= cell.row <= height + _MAX_CELLS_OUTSIDE
            and 0 <= cell.column <= width + _MAX_CELLS_OUTSIDE
        ):
            raise JsonRpcInvalidParams(
                f"{cell} is more than {_MAX_CELLS_OUTSIDE:,} cells outside the text."
            )
        return cell

    def of_text(self, text: str) -> "Positions":
        return Positions(Grid(text, self.grid.tab_width), self.encoding)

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

    def is_one_character(self, selection: types.Range) -> bool:
        """Whether one character is selected. A line end counts, and so does a place beyond it."""
        start, end = selection.start, selection.end
        cell = self.cell(start)
        line = self.grid.lines[cell.row]
        character = line[Columns(self.grid).offset_of(cell) :][:1]
        if not character and end == types.Position(start.line + 1, 0):
            return True
        return end == types.Position(start.line, start.character + self.length_of(character or " "))

    def text_edit(self, edit: LineEdit) -> types.TextEdit:
        line = self.grid.lines[edit.line]
        start, end = (self.length_of(line[:index]) for index in (edit.start, edit.end))
        return types.TextEdit(
            types.Range(types.Position(edit.line, start), types.Position(edit.line, end)), edit.text
        )

    def text_edits(self, edits: Iterable[LineEdit]) -> list[types.TextEdit]:
        return [self.text_edit(edit) for edit in edits]

    def within_real_lines(self, edits: list[types.TextEdit]) -> list[types.TextEdit]:
        """The same change, with rows added before the text's last line end rather than after it.

        To Neovim there is no line after that, and it would add a blank row of its own.
        """
        last, line_end = len(self.grid.lines) - 1, self.grid.line_end
        if not edits or last == 0 or self.grid.lines[last]:
            return edits
        *others, added = edits
        if added.range.start.line < last or not added.new_text.endswith(line_end):
            return edits
        end = self.row_end(last - 1)
        joined = others.pop() if others and others[-1].range.end == end else None
        before = joined or types.TextEdit(types.Range(end, end), "")
        text = before.new_text + line_end + added.new_text.removesuffix(line_end)
        return [*others, types.TextEdit(before.range, text)]

    def edits_to(self, text: str) -> list[types.TextEdit]:
        """The edits that give this text. They are small, so that cursors and marks stay put."""
        old, after = self.grid.lines, Grid(text)
        new = after.lines
        if len(old) == len(new):
            return self.text_edits(replace_rows(self.grid, dict(enumerate(after.rows))))
        # Lines come or go, so replace the run of them that differs. Only the last has no line end.
        start = common_length(old[:-1], new[:-1])
        kept = common_length(old[start:][::-1], new[start:][::-1])
        end = types.Position(len(old) - kept, 0) if kept else self.row_end(len(old) - 1)
        lines = [*new[start : len(new) - kept], *[""] * bool(kept)]
        replaced = types.Range(types.Position(start, 0), end)
        return [types.TextEdit(replaced, self.grid.line_end.join(lines))]
