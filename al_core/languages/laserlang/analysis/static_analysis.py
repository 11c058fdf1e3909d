"""What can be known about a laserLANG program without running it."""

from functools import cache

from al_core.base.caching import cached_property
from al_core.interface.language import TokenKind
from al_core.languages.laserlang.blocks import BLOCKS, Effect, effect_at
from al_core.languages.laserlang.syntax.parser import parse
from al_core.languages.single_beam.analysis.abstract_interpretation import Estimate, estimates
from al_core.languages.single_beam.analysis.paths import ANY_SIGN, Signs, Ways
from al_core.languages.single_beam.analysis.static_analysis import BeamProgram
from al_core.languages.single_beam.syntax.field import Beam
from al_core.text.grid import Grid

_ONLY = {sign: frozenset([sign]) for sign in sorted(ANY_SIGN)}


class Survey(BeamProgram):
    def __init__(self, text: str, most_cells: int) -> None:
        field, self.comment_rows = parse(text)
        super().__init__(Grid(text), field, most_cells)

    def ways(self, beam: Beam) -> Ways:
        block = BLOCKS.get(self.field.symbol(beam))
        if block is None:
            return [(beam, ANY_SIGN)]
        if block.spin:
            return [
                (beam.turned(block.heading_after(beam.heading, sign)), _ONLY[sign])
                for sign in _ONLY
            ]
        heading = block.turns.get(beam.heading)
        return [] if heading is None else [(beam.turned(heading), ANY_SIGN)]

    def kind_of(self, symbol: str) -> TokenKind | None:
        return BLOCKS[symbol].token if symbol in BLOCKS else None

    def effect_at(self, beam: Beam) -> Effect:
        return effect_at(self.field, beam)

    @cached_property
    def estimates(self) -> dict[Beam, Estimate]:
        """How far right the pointer can be, and the signs of the current cell."""
        return estimates(self.paths, Estimate(0, _ONLY[0]), self._estimate_after)

    def _estimate_after(self, beam: Beam, before: Estimate) -> Estimate | None:
        pointer, signs = before
        match self.effect_at(beam):
            case Effect.NONE:
                return before
            case Effect.NEXT_CELL:
                return Estimate(pointer + 1, ANY_SIGN)
            case Effect.PREVIOUS_CELL:
                return Estimate(pointer - 1, ANY_SIGN) if pointer else None
            case Effect.INCREMENT:
                return Estimate(pointer, _signs_after(signs, 1))
            case Effect.DECREMENT:
                return Estimate(pointer, _signs_after(signs, -1))
            case Effect.READ:
                return Estimate(pointer, frozenset([0, 1]))
        return before


@cache
def _signs_after(signs: Signs, change: int) -> Signs:
    """Leaves out overflow, which is two billion ticks away."""
    toward_zero = [-change, 0] if -change in signs else []
    away_from_zero = [change] if signs - {-change} else []
    return frozenset(toward_zero + away_from_zero)
