"""Where each command sends the beam. A literal is one command, however many ticks it takes."""

from collections.abc import Set

from al_core.base.limits import Limits
from al_core.languages.laser.blocks import NUMBER_QUOTE, Role, block_for, mirror_in_literal
from al_core.languages.laser.operations.values import Value, encoded, parse_number
from al_core.languages.single_beam.runtime.compiler.regions import Move
from al_core.languages.single_beam.syntax.field import BeamState, Field

_MAX_LITERAL_TICKS = 100_000


class Moves:
    def __init__(
        self, field: Field, limits: Limits, left_out: Set[BeamState] = frozenset()
    ) -> None:
        self.field = field
        self._max_text_bytes = limits.value_bytes
        self._left_out = left_out
        self.literals: dict[BeamState, Value] = {}

    def __call__(self, beam: BeamState) -> list[Move]:
        """The moves of the command at `beam`. A branch's move on zero comes second."""
        symbol = self.field.symbol(beam)
        if beam.mode or beam in self._left_out:
            return []
        block, leaving = block_for(symbol), [beam]
        match block and block.role:
            case Role.HALT:
                return []
            case Role.QUOTE:
                return self._literal(beam, symbol)
            case Role.WHOLE_STACK:
                leaving = [self.next(beam)]
            case Role.MIRROR if block:
                leaving = [beam.turned(block.turns[beam.heading])]
            case Role.BRANCH if block:
                leaving.append(beam.turned(block.turns[beam.heading]))
        return [Move(self.next(each), [beam]) for each in leaving]

    def next(self, beam: BeamState) -> BeamState:
        return self.field.moved(beam) or beam

    def _literal(self, opener: BeamState, quote: str) -> list[Move]:
        passed, text, beam = [opener], "", self.next(opener)
        while (symbol := self.field.symbol(beam)) != quote:
            passed.append(beam)
            if mirror := mirror_in_literal(symbol, quote):
                beam = beam.turned(mirror.turns[beam.heading])
            else:
                text += symbol
            if len(passed) > _MAX_LITERAL_TICKS:
                return []
            beam = self.next(beam)
        if len(encoded(text)) > self._max_text_bytes:
            return []
        if (value := parse_number(text) if quote == NUMBER_QUOTE else text) is None:
            return []
        self.literals[opener] = value
        return [Move(self.next(beam), [*passed, beam])]
