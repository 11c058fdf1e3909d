"""Where the beam can go, and so which cells are live code, dead code or prose."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING

from al_core.base.caching import cached_property
from al_core.interface.language import Token, TokenKind
from al_core.languages.single_beam.analysis.paths import Paths, Ways
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.text.geometry import Cell, Direction, Span
from al_core.text.grid import Grid

if TYPE_CHECKING:
    from al_core.languages.single_beam.analysis.sketch import Sketch
    from al_core.languages.single_beam.analysis.slips import Slip

# Beyond this, the search could afford to try only an edit or two.
_MAX_SEARCHED_ARRIVALS = 30_000


class BeamAnalysis(ABC):
    steering = "/\\v^><"
    """The commands that turn the beam, likeliest first. A slip may have lost or changed one."""

    def __init__(self, grid: Grid, field: Field, max_cells: int) -> None:
        self.grid = grid
        self.field = field
        self._max_cells = max_cells

    @abstractmethod
    def ways(self, beam: BeamState) -> Ways: ...

    @abstractmethod
    def kind_of(self, symbol: str) -> TokenKind | None:
        """The colour of a command. None for a character that means nothing."""

    def kind_in_use(self, beam: BeamState) -> TokenKind | None:
        """The colour of the beam's cell as this beam reads it. None if the beam ignores it."""
        return self.kind_of(self.field.symbol(beam))

    def is_row(self, line: str) -> bool:
        """Whether such a line of a file would be part of the field."""
        return True

    def takes_a_tick(self, beam: BeamState) -> bool:
        return True

    @cached_property
    def paths(self) -> Paths:
        return Paths(self.field, self.ways, self._max_cells)

    @cached_property
    def sketch(self) -> "Sketch":
        from al_core.languages.single_beam.analysis.sketch import Sketch  # Only checks need it.

        is_command = cache(lambda symbol: self.kind_of(symbol) is not None)
        return Sketch(self.field, cache(self._turns), is_command)

    @cached_property
    def likely_slip(self) -> "Slip | None":
        """The best guess at why code is dead. Checks for its consequences can give way to it."""
        from al_core.languages.single_beam.analysis.slips import find_slip

        is_searchable = 0 < len(self.paths.successors) <= _MAX_SEARCHED_ARRIVALS
        return find_slip(self.sketch, self.steering, self.is_row) if is_searchable else None

    def _turns(
        self, symbol: str, heading: Direction, mode: str
    ) -> tuple[tuple[Direction, str], ...]:
        """How the beam would leave `symbol`, as `ways` tells for a field with nothing else."""
        alone = copy(self)
        alone.field = Field([symbol], [0], wraps=self.field.wraps)
        ways = alone.ways(BeamState(0, 0, heading, mode))
        return tuple((way.heading, way.mode) for way, _ in ways)

    @property
    def is_too_large(self) -> bool:
        return self.paths.is_too_large

    @property
    def libraries(self) -> Mapping[str, Grid]:
        return {}

    @property
    def entry(self) -> Cell | None:
        return self.field.start and self.field.cell(self.field.start)

    def span_of(self, beam: BeamState) -> Span:
        return self.field.cell(beam).span

    @property
    def why_no_arrival(self) -> str:
        if self.paths.is_too_large:
            return "The program is too large to tell how the beam comes here."
        return "The beam never comes here."

    def tokens_in_row(self, row: int) -> Iterator[Token]:
        if self.paths.is_too_large:
            yield from self.commands_in(row)
            return
        cells = Span(row, 0, len(self.grid.rows[row])).cells()
        for is_on_path, stretch in groupby(cells, lambda cell: bool(self.paths.at(cell))):
            yield from (self._live_tokens if is_on_path else self._idle_tokens)(list(stretch))

    def is_prose(self, cell: Cell) -> bool:
        tokens = () if self.paths.is_too_large else self.tokens_in_row(cell.row)
        return any(each.kind is TokenKind.COMMENT and each.span.covers(cell) for each in tokens)

    def commands_in(self, row: int) -> Iterator[Token]:
        """Every character that looks like a command, for when the paths are unknown."""
        text = self.grid.rows[row] if 0 <= row < len(self.grid.rows) else ""
        for column, symbol in enumerate(text):
            if kind := self.kind_of(symbol):
                yield Token(Span(row, column), kind)

    def _live_tokens(self, cells: list[Cell]) -> Iterator[Token]:
        for cell in cells:
            if kind := next(filter(None, map(self.kind_in_use, self.paths.at(cell))), None):
                yield Token(cell.span, kind)
            elif not self.grid.at(cell).isspace():
                yield Token(cell.span, TokenKind.COMMENT)

    def _idle_tokens(self, cells: list[Cell]) -> list[Token]:
        """Text off the path is dead code if it is all commands, and otherwise prose."""
        marks = [cell for cell in cells if not self.grid.at(cell).isspace()]
        dead = [
            Token(cell.span, kind, dead=True)
            for cell in marks
            if (kind := self.kind_of(self.grid.at(cell)))
        ]
        if len(dead) == len(marks):
            return dead
        return [Token(Span(*marks[0], marks[-1].column - marks[0].column + 1), TokenKind.COMMENT)]
