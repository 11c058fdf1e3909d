"""What can be known about a Laser program without running it."""

from math import inf

from al_core.base.caching import cached_property
from al_core.interface.language import TokenKind
from al_core.languages.laser.analysis.literals import Literal, read_literals
from al_core.languages.laser.blocks import (
    BLOCKS,
    QUOTES,
    WHOLE_STACK,
    BlockType,
    Role,
    block_for,
    mirror_in_literal,
)
from al_core.languages.laser.syntax.parser import INPUT_LETTER, parse
from al_core.languages.single_beam.analysis.abstract_interpretation import (
    AbstractState,
    abstract_states,
)
from al_core.languages.single_beam.analysis.paths import ANY_SIGN, Ways
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.grid import Grid

_ZERO, _POSITIVE, _NOT_ZERO = frozenset([0]), frozenset([1]), frozenset([-1, 1])


class StaticAnalysis(BeamAnalysis):
    """The operand of `L` is a node of its own in the paths, whose mode is `L`."""

    def __init__(self, text: str, max_cells: int) -> None:
        grid = Grid(text)
        super().__init__(grid, parse(grid), max_cells)
        self.implicit_input = not INPUT_LETTER.search(text)

    def block_run(self, beam: BeamState) -> BlockType | None:
        """The beam's cell as a command, unless it is inside a literal or an operand."""
        return None if beam.mode else block_for(self.field.symbol(beam))

    def ways(self, beam: BeamState) -> Ways:
        symbol = self.field.symbol(beam)
        if beam.mode in (WHOLE_STACK, symbol):
            return [(beam.in_mode(""), ANY_SIGN)]
        block = mirror_in_literal(symbol, beam.mode) if beam.mode else block_for(symbol)
        if block is None or block.role is Role.OPERATE:
            return [(beam, ANY_SIGN)]
        turned = beam.turned(block.turns.get(beam.heading, beam.heading))
        match block.role:
            case Role.HALT:
                return []
            case Role.BRANCH:
                return [(turned, _ZERO), (beam, _NOT_ZERO)]
            case Role.QUOTE:
                return [(beam.in_mode(symbol), ANY_SIGN)]
            case Role.WHOLE_STACK:
                _, filler = self.field.next_written(beam)
                return [(beam if filler else beam.in_mode(symbol), ANY_SIGN)]
        return [(turned, ANY_SIGN)]

    def kind_of(self, symbol: str) -> TokenKind | None:
        block = block_for(symbol)
        return block.token if block else None

    def kind_in_use(self, beam: BeamState) -> TokenKind | None:
        symbol = self.field.symbol(beam)
        if beam.mode in QUOTES and not mirror_in_literal(symbol, beam.mode):
            return BLOCKS[beam.mode].token
        return self.kind_of(symbol)

    def takes_a_tick(self, beam: BeamState) -> bool:
        return beam.mode != WHOLE_STACK

    def running(self, symbols: str) -> list[BeamState]:
        """The arrivals at which one of these commands runs."""
        return [beam for symbol in symbols for beam in self._commands.get(symbol, ())]

    @cached_property
    def operands(self) -> list[BeamState]:
        return [beam for beam in self.paths.successors if beam.mode == WHOLE_STACK]

    @cached_property
    def literals(self) -> dict[BeamState, Literal]:
        """Each literal, keyed by the beam's state at its opening quote."""
        return read_literals(self.paths, self.running("".join(QUOTES)))

    @cached_property
    def abstract_states(self) -> dict[BeamState, AbstractState]:
        """How many values the current stack can hold, and the signs of the top one."""
        first = AbstractState(inf if self.implicit_input else 0, ANY_SIGN)
        return abstract_states(self.paths, first, self._state_after)

    @cached_property
    def _commands(self) -> dict[str, list[BeamState]]:
        commands: dict[str, list[BeamState]] = {}
        for beam in self.paths.successors:
            if not beam.mode:
                commands.setdefault(self.field.symbol(beam), []).append(beam)
        return commands

    def _state_after(self, beam: BeamState, before: AbstractState) -> AbstractState | None:
        symbol, size = self.field.symbol(beam), before.upper_bound
        block = block_for(symbol)
        if beam.mode in QUOTES:
            return AbstractState(size + 1, ANY_SIGN) if symbol == beam.mode else before
        if block is None:
            return before
        if beam.mode == WHOLE_STACK:
            return AbstractState(_size_after_l(block, size), ANY_SIGN) if block.after_l else before
        if size < block.needs:
            return None
        if block.operation is None:
            return before
        if symbol == "-":
            return AbstractState(max(1, size - 1), ANY_SIGN)
        signs = (_POSITIVE if int(symbol) else _ZERO) if symbol.isdecimal() else ANY_SIGN
        return AbstractState(0 if block.growth == -inf else size + block.growth, signs)


def _size_after_l(block: BlockType, size: float) -> float:
    """The stack's largest size after `L`, which repeats a shrinking block while it can."""
    return min(size, block.needs - 1) if block.growth < 0 else size
