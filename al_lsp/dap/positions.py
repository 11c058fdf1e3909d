"""The only place where files and cells become the client's DAP sources and positions."""

import os
from pathlib import Path

from al_core.text.columns import Columns
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.connection import Json
from al_lsp.uris import path_of


def local_path(spelling: str) -> Path:
    """A path, whether or not it is written as a `file:` URI."""
    return path_of(spelling) or Path(spelling)


def canonical_path(spelling: str) -> str:
    """A key that is the same for every path or URI that names the file."""
    return os.path.normcase(os.path.realpath(str(local_path(spelling)).replace("\0", "")))


class DapPositions:
    def __init__(self, initialize: Arguments) -> None:
        self._first_line = int(initialize.flag("linesStartAt1", default=True))
        self._first_column = int(initialize.flag("columnsStartAt1", default=True))
        self._wants_uris = initialize.text("pathFormat") == "uri"

    def row(self, line: int) -> int:
        return line - self._first_line

    def cell(self, grid: Grid, line: int, column: int) -> Cell:
        row, offset = self.row(line), max(0, column - self._first_column)
        if not 0 <= row < len(grid.rows):
            return Cell(row, offset)
        return Columns(grid, "utf-16").cell_at(row, offset)

    def position(self, grid: Grid, cell: Cell) -> Json:
        """The line and column of a cell. They lie inside the file even if the cell does not."""
        row = max(0, min(cell.row, len(grid.rows) - 1))
        offset = Columns(grid, "utf-16").offset_of(Cell(row, cell.column))
        return {"line": row + self._first_line, "column": offset + self._first_column}

    def source(self, spelling: str) -> Json:
        path = local_path(spelling)
        if not path.is_absolute():  # An unsaved buffer, known only by the editor's own name.
            return {"name": spelling.rpartition(":")[2], "path": spelling}
        return {"name": path.name, "path": path.as_uri() if self._wants_uris else str(path)}
