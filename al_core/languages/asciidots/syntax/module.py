"""One file, parsed: the main program or a library."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.languages.asciidots.blocks import BLOCKS, PLAIN
from al_core.languages.asciidots.syntax.comments import Comment
from al_core.languages.asciidots.syntax.symbol_index import CellKind, SymbolIndex
from al_core.text.geometry import CLOCKWISE, DOWN, Cell, Direction, Span
from al_core.text.grid import Grid

OPERATOR_MARKS = (CellKind.BRACES, CellKind.SQUARE_BRACKETS)


class Import(NamedTuple):
    span: Span
    """The whole directive."""
    name: str
    alias: str | None
    """None if it is left out. Only a single character works."""

    @property
    def name_span(self) -> Span:
        return Span(self.span.row, len("%!"), max(1, len(self.name)))


class Module:
    def __init__(
        self,
        grid: Grid,
        rows: list[str],
        comments: list[Comment],
        file: str | None,
        *,
        is_library: bool,
    ) -> None:
        self.grid = grid
        self.rows = rows
        """Without comments."""
        self.comments = comments
        self.file = file
        """None for the program's own text."""
        self._is_library = is_library
        self.directives: dict[int, str] = {}
        self.imports: list[Import] = []
        self.warp_declarations: dict[str, Cell] = {}
        self.alias_declarations: dict[str, Import] = {}
        self.libraries: dict[str, Module] = {}
        """By alias, once they are loaded. One that cannot be loaded is left out."""

    @property
    def filled_cells(self) -> int:
        """Comments included."""
        return len(self.grid.text) - self.count(" \r\n")

    def count(self, symbols: str) -> int:
        """The cells with one of these characters, comments included."""
        return sum(map(self.grid.text.count, symbols))

    @cached_property
    def used_aliases(self) -> list[str]:
        """In the order of first occurrence. Even as an operator, an alias loads its library."""
        if not self.alias_declarations:
            return []
        code = "".join(line for row, line in enumerate(self.rows) if row not in self.directives)
        return [symbol for symbol in dict.fromkeys(code) if symbol in self.alias_declarations]

    @cached_property
    def _symbols(self) -> SymbolIndex:
        """Built on first use, since it costs time for each cell and loading does not need it."""
        names = self.warp_declarations, self.used_aliases
        return SymbolIndex(self.rows, self.directives, *names, has_doors=self._is_library)

    @cached_property
    def marks(self) -> dict[Cell, CellKind]:
        return self._symbols.marks

    @cached_property
    def starts(self) -> list[Cell]:
        return self._symbols.starts

    @cached_property
    def warps(self) -> dict[str, list[Cell]]:
        return self._symbols.warps

    @cached_property
    def aliases(self) -> dict[str, list[Cell]]:
        return self._symbols.aliases

    @cached_property
    def doors(self) -> list[Cell]:
        return self._symbols.doors

    def at(self, cell: Cell) -> str:
        """The character in a cell, or nothing outside the grid, where even text cannot go on."""
        row, column = cell
        if 0 <= row < len(self.rows) and column >= 0:
            return self.rows[row][column : column + 1]
        return ""

    def is_blank(self, cell: Cell) -> bool:
        return self.at(cell) in ("", " ")

    def is_free(self, cell: Cell) -> bool:
        """Whether a fix could put a piece of path here."""
        is_taken = cell.row in self.directives or self.is_in_comment(cell)
        return min(cell) >= 0 and self.is_blank(cell) and not is_taken

    def is_in_comment(self, cell: Cell) -> bool:
        """Also past the end of a comment that runs to the end of its row."""
        place = bisect_right(self.comments, cell, key=lambda comment: comment.span.start)
        if place == 0 or (span := self.comments[place - 1].span).row != cell.row:
            return False
        return cell.column < span.end or span.end == len(self.grid.rows[cell.row])

    def is_operator(self, cell: Cell) -> bool:
        return self.marks.get(cell) in OPERATOR_MARKS

    def is_inverted(self, branch: Cell) -> bool:
        below = branch.moved(DOWN)
        return self.at(below) == "!" and not self.is_operator(below)

    def ways_out(self, start: Cell) -> list[Direction]:
        """The headings that fit a start, clockwise from up. Its dot takes the first."""
        neighbours = ((way, BLOCKS.get(self.at(start.moved(way)), PLAIN)) for way in CLOCKWISE)
        return [way for way, block in neighbours if block.launches and way in block.admits]

    def launches(self) -> Iterator[tuple[Cell, Direction]]:
        return ((start, ways[0]) for start in self.starts if (ways := self.ways_out(start)))

    def warp_target(self, cell: Cell) -> Cell | None:
        """Where a warp leads: the first other cell with its character. None in a directive."""
        ends = () if cell.row in self.directives else self.warps[self.at(cell)]
        return next((end for end in ends if end != cell), None)

    def warp_sources(self, cell: Cell) -> list[Cell]:
        """The warps that lead here."""
        ends = self.warps.get(self.at(cell), [])
        if cell in ends[:1]:
            return ends[1:]
        return ends[:1] if cell in ends[1:2] else []

    def code_end(self, row: int) -> int:
        return 0 if row in self.directives else len(self.rows[row].rstrip())
