"""laserLANG behind the language interface."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from al_core.base.limits import Limits
from al_core.base.work import Watchdog, unwatched
from al_core.interface.language import Description, Source, Token, TokenKind
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.runtime.compiler.runner import JitMachine
from al_core.languages.single_beam.program import BeamProgram
from al_core.text.geometry import Cell, Span

if TYPE_CHECKING:
    from al_core.interface.capabilities import Suggestion
    from al_core.runtime.provenance import Tracker


class LaserLangProgram(StaticAnalysis, BeamProgram):
    def __init__(self, source: Source) -> None:
        super().__init__(source.text, source.max_cells)

    @property
    def comments(self) -> Iterable[tuple[range, str]]:
        return ((range(row, row + 1), text) for row, text in self.comment_rows.items())

    def tracker(self, machine: JitMachine) -> "Tracker":
        from al_core.languages.laserlang.runtime import tracker

        return tracker.Tracker.of(machine)

    def start(
        self, args: Sequence[str] | None, limits: Limits, watchdog: Watchdog = unwatched
    ) -> JitMachine:
        return JitMachine(self.field, limits, watchdog)

    def describe(self, cell: Cell) -> Description | None:
        from al_core.languages.laserlang.ide import hover  # A plain run never loads it.

        return hover.describe(self, cell)

    def suggestions(self, cell: Cell, asked: bool) -> Iterable["Suggestion"]:
        from al_core.languages.laserlang.ide import completion

        return completion.suggestions(self, cell, asked)

    def tokens_in_row(self, row: int) -> Iterator[Token]:
        if row not in self.comment_rows:
            yield from super().tokens_in_row(row)
        elif width := len(self.grid.rows[row]):
            yield Token(Span(row, 0, width), TokenKind.COMMENT)
