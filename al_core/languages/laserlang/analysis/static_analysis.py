"""What can be known about a laserLANG program without running it."""

from functools import cache

from al_core.base.caching import cached_property
from al_core.interface.language import TokenKind
from al_core.languages.laserlang.blocks import BLOCKS, Effect, effect_at
from al_core.languages.laserlang.syntax.parser import parse
from al_core.languages.single_beam.analysis.abstract_interpretation import (
    AbstractState,
    abstract_states,
)
from al_core.languages.single_beam.analysis.paths import ANY_SIGN, Signs, Ways
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.grid import Grid

_ONLY = {sign: frozenset([sign]) for sign in sorted(ANY_SIGN)}


class StaticAnalysis(BeamAnalysis):
    steering = "/\\v^><#+~s"

    def __init__(self, text: str, max_cells: int) -> None:
        field, self.comment_rows = parse(text)
        super().__init__(Grid(text), field, max_cells)

    def ways(self, beam: BeamState) -> Ways:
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

    def is_row(self, line: str) -> bool:
        return not line.startswith("#")

    def effect_at(self, beam: BeamState) -> Effect:
        return effect_at(self.field, beam)

    @cached_property
    def abstract_states(self) -> dict[BeamState, AbstractState]:
        """How far right the pointer can be, and the signs of the current cell."""
        return abstract_states(self.paths, AbstractState(0, _ONLY[0]), self._state_after)

    def _state_after(self, beam: BeamState, before: AbstractState) -> AbstractState | None:
        pointer, signs = before
        match self.effect_at(beam):
            case Effect.NONE:
                return before
            case Effect.NEXT_CELL:
                return AbstractState(pointer + 1, ANY_SIGN)
            case Effect.PREVIOUS_CELL:
                return AbstractState(pointer - 1, ANY_SIGN) if pointer else None
            case Effect.INCREMENT:
                return AbstractState(pointer, _signs_after(signs, 1))
            case Effect.DECREMENT:
                return AbstractState(pointer, _signs_after(signs, -1))
            case Effect.READ:
                return AbstractState(pointer, frozenset([0, 1]))
        return before


@cache
def _signs_after(signs: Signs, change: int) -> Signs:
    """The signs after adding `change`. Overflow is left out: it is two billion ticks away."""
    toward_zero = [-change, 0] if -change in signs else []
    away_from_zero = [change] if signs - {-change} else []
    return frozenset(toward_zero + away_from_zero)
