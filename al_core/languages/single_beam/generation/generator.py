"""Where a drawing can stand on a board that has one beam."""

from collections.abc import Iterable

from al_core.interface.generator import Generator
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.text.geometry import Cell, Span


class BeamGenerator(Generator):
    has_one_beam = True

    def __init__(self, program: BeamAnalysis) -> None:
        self._grid = program.grid

    def home(self) -> Cell | None:
        return None if self._grid.text.strip() else Cell(0, 0)

    def reserved(self, height: int, width: int) -> Iterable[Span]:
        """Every row so far, since the beam crosses blank cells and edges."""
        last = self._grid.text.rstrip().count(self._grid.line_end)
        return (Span(row, 0, width) for row in range(last + 1))
