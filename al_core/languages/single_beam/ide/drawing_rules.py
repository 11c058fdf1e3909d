"""What the drawing tools can tell from the beam's paths alone."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import TOO_LARGE, DrawingRules, Place, Wiring
from al_core.interface.language import TokenKind
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.geometry import Cell, Span


class BeamDrawingRules(DrawingRules):
    def __init__(self, program: BeamAnalysis) -> None:
        self.program = program

    def notes(self, row: int) -> Sequence[Span]:
        program = self.program
        prose = (each.span for each in program.tokens_in_row(row) if each.kind is TokenKind.COMMENT)
        return [span for span in prose if not program.paths.at(span.start)]

    def counts_filler(self, beam: BeamState) -> bool:
        """Whether the cells past a row's end that the beam crosses next are data."""
        return False

    def wiring(self, place: Place) -> Wiring:
        program = self.program
        if program.paths.is_too_large:
            raise Refusal(TOO_LARGE)
        arrivals: defaultdict[Cell, set[Hashable]] = defaultdict(set)
        for beam, successors in program.paths.successors.items():
            if beam.mode or program.kind_in_use(beam):
                filler = (
                    [successor.filler for successor in successors]
                    if self.counts_filler(beam)
                    else []
                )
                symbol = program.field.symbol(beam)
                arrivals[program.field.cell(beam)].add((symbol, beam.heading, beam.mode, *filler))
        return {
            place(cell): {"how the beam reads": frozenset(ways)} for cell, ways in arrivals.items()
        }
