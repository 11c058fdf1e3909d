"""The board, with the cell cursor."""

from functools import lru_cache
from pathlib import Path

from al_core.analysis.analysis import Analysis
from al_core.cli.tui.breakpoints import CellBreakpoints
from al_core.cli.tui.panes.marks import Canvas, mark_scene, mark_tokens
from al_core.cli.tui.panes.memory import memory_line, shown_windows
from al_core.cli.tui.panes.pane import Line, clamp, scrolled
from al_core.cli.tui.panes.why import WhyPane
from al_core.cli.tui.session import Session
from al_core.interface.language import Program, Source, Token, grid_of
from al_core.text.geometry import Cell, Direction
from al_core.text.grid import Grid


class BoardPane:
    def __init__(self, session: Session, breakpoints: CellBreakpoints, why: WhyPane) -> None:
        self._session, self._breakpoints, self._why = session, breakpoints, why
        self.file: str | None = None
        """The library that is shown, or None for the program's own text."""
        self.cursor = self._corner = Cell(0, 0)

    @property
    def _grid(self) -> Grid:
        return grid_of(self._session.analysis.program, self.file)

    def title(self) -> str:
        return f"{Path(self.file).name if self.file else 'Board'} {self.cursor}"

    def move(self, direction: Direction, distance: int) -> None:
        (row, column), grid = self.cursor.moved(direction, distance), self._grid
        self.cursor = Cell(clamp(row, 0, len(grid.rows) - 1), clamp(column, 0, _width(grid) - 1))

    def lines(self, width: int, height: int, is_focused: bool) -> list[Line]:
        windows = shown_windows(self._session.snapshot.scene)
        memory = [memory_line(each, width) for each in windows]
        height = max(1, height - len(memory))
        board = self._board_lines(width, height, is_focused)
        return [*board, *([] for _ in range(height - len(board))), *memory]

    def _board_lines(self, width: int, height: int, is_focused: bool) -> list[Line]:
        grid = self._grid
        gutter = len(str(len(grid.rows)))
        width = max(1, width - gutter - 1)
        top, left = self._corner = Cell(
            scrolled(self._corner.row, self.cursor.row, height, len(grid.rows)),
            scrolled(self._corner.column, self.cursor.column, width, _width(grid)),
        )
        rows, columns = range(top, min(top + height, len(grid.rows))), range(left, left + width)
        canvas = Canvas(grid, rows, columns)
        mark_tokens(canvas, _tokens(self._session.analysis, self.file, rows, columns))
        mark_scene(canvas, self._session.snapshot.scene, self.file)
        self._why.mark_path(canvas, self.file)
        for cell in self._breakpoints.cells_in(self.file):
            canvas.mark(cell, "breakpoint")
        if not self._session.is_playing:
            canvas.mark(self.cursor, "cursor" if is_focused else "resting")
        numbered = zip(rows, canvas.lines(), strict=True)
        return [[("dim", f"{row + 1:>{gutter}} "), *line] for row, line in numbered]


@lru_cache(maxsize=4)
def _width(grid: Grid) -> int:
    return max(map(len, grid.rows))


@lru_cache(maxsize=4)
def _tokens(analysis: Analysis, file: str | None, rows: range, columns: range) -> list[Token]:
    program = analysis.program if file is None else _library(analysis, file)
    return [
        token._replace(dead=token.dead and file is None)  # Alone, a library has no start.
        for token in program.tokens(rows)
        if token.span.column < columns.stop and token.span.end > columns.start
    ]


@lru_cache(maxsize=4)
def _library(analysis: Analysis, file: str) -> Program:
    return analysis.language.parse(Source(analysis.program.libraries[file].text))
