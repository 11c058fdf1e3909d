"""The part of the language interface that follows from the beam's paths alone."""

from collections.abc import Iterable

from al_core.interface.language import BreakpointLocations, Highlight, Token
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.text.geometry import Cell


class BeamProgram(BeamAnalysis):
    def breakpoint_locations(
        self, file: str | None, row: int, column: int | None
    ) -> BreakpointLocations:
        from al_core.languages.single_beam.ide import breakpoints  # A plain run never loads it.

        return breakpoints.breakpoint_locations(self, row, column)

    def highlight(self, cell: Cell) -> Highlight:
        from al_core.languages.single_beam.ide import navigation

        return navigation.highlight(self, cell)

    def tokens(self, rows: range) -> Iterable[Token]:
        return (token for row in rows for token in self.tokens_in_row(row))
