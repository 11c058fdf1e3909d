"""A board together with what can be deduced about it. The checks and editor features share one."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from operator import attrgetter

from al_core.base.caching import cached_property
from al_core.languages.asciilaser.analysis.call_graph import calls_on, unused_functions
from al_core.languages.asciilaser.analysis.dead_code import DeadCode, find_dead_code
from al_core.languages.asciilaser.analysis.flow import Flow
from al_core.languages.asciilaser.analysis.prose import phrases_in
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.parser import parse_grid
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid


class StaticAnalysis:
    def __init__(self, grid: Grid, dialect: str | None, max_cells: int) -> None:
        self.grid = grid
        self._dialect = dialect
        self._max_cells = max_cells
        self._phrases: dict[int, list[Span]] = {}

    @cached_property
    def board(self) -> Board:
        return parse_grid(self.grid, self._dialect)

    @property
    def comments(self) -> Iterable[tuple[range, str]]:
        return (
            (range(comment.first.row, comment.last.row + 1), comment.text)
            for comment in self.board.comments
        )

    def code_end(self, row: int) -> int:
        return len(self.board.code_rows[row].rstrip(" "))

    @cached_property
    def is_too_large(self) -> bool:
        if sum(map(len, self.board.blocks_by_row.values())) <= self._max_cells:
            return False
        return sum(block.type is not WALL for block in self.board.blocks()) > self._max_cells

    @cached_property
    def tested(self) -> set[str]:
        """The functions that a test calls. A board that has one is of use without a `{`."""
        from al_core.analysis.directives import tested_functions

        names = {name for each in self.board.comments for name in tested_functions(each.text)}
        return names and names.intersection(self.function_names)

    @property
    def has_start(self) -> bool:
        return bool(self.board.starts or self.tested)

    @property
    def function_names(self) -> Iterable[str]:
        return (function.name for function in self.board.functions)

    @property
    def unused_functions(self) -> Mapping[str, bool]:
        """For each function that never runs, whether anything calls it at all."""
        return unused_functions(self.function_names, calls_on(self.board), self.tested)

    @cached_property
    def flow(self) -> Flow:
        return Flow(self.board, is_traced=not self.is_too_large, has_start=self.has_start)

    @cached_property
    def dead_code(self) -> DeadCode:
        return find_dead_code(self.flow)

    @cached_property
    def is_in_disarray(self) -> bool:
        """A frame or comment is broken, so stray letters may well be part of it."""
        board = self.board
        unclosed = not all(comment.closed for comment in board.comments)
        return board.has_broken_frames or unclosed or any("]" in row for row in board.bare_rows)

    def phrase_at(self, cell: Cell) -> Span | None:
        """The uncommented prose around a cell. Its `a` and `-` are not worth a warning."""
        if cell.row not in self._phrases:
            self._phrases[cell.row] = phrases_in(self.board, cell.row)
        phrases = self._phrases[cell.row]
        index = bisect_right(phrases, cell.column, key=attrgetter("column")) - 1
        return phrases[index] if index >= 0 and phrases[index].covers(cell) else None
