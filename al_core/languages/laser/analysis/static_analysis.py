"""What can be known about a Laser program without running it."""

from functools import lru_cache
from typing import TYPE_CHECKING

from al_core.base.caching import cached_property
from al_core.interface.language import TokenKind
from al_core.languages.laser.analysis import broken_literals
from al_core.languages.laser.analysis.literals import Literal, read_literals
from al_core.languages.laser.blocks import (
    BLOCKS,
    QUOTES,
    WHOLE_STACK,
    Role,
    block_for,
    mirror_in_literal,
)
from al_core.languages.laser.syntax.parser import INPUT_LETTER, parse
from al_core.languages.single_beam.analysis.paths import ANY_SIGN, Signs, Ways
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write, text_after
from al_core.text.geometry import Direction
from al_core.text.grid import Grid

if TYPE_CHECKING:  # Only the checks need these, so a plain run never loads them.
    from al_core.languages.laser.analysis.dead_ends import DeadEnd
    from al_core.languages.laser.analysis.state_graph import StateGraph

_ZERO, _NOT_ZERO = frozenset([0]), frozenset([-1, 1])


class StaticAnalysis(BeamAnalysis):
    """The operand of `L` is a node of its own in the paths, whose mode is `L`."""

    steering = "/\\v^><⌝⌜⌟⌞"

    def __init__(self, text: str, max_cells: int) -> None:
        grid = Grid(text)
        super().__init__(grid, parse(grid), max_cells)
        self.implicit_input = not INPUT_LETTER.search(text)

    def ways(self, beam: BeamState) -> Ways:
        row, column, heading, mode = beam
        symbol = self.field.symbol(beam)
        if symbol == WHOLE_STACK and not mode and self.field.next_written(beam)[1]:
            return [(beam, ANY_SIGN)]  # Its operand is filler, which has no node.
        exits = _exits(symbol, heading, mode)
        if exits == [(heading, mode, ANY_SIGN)]:
            return [(beam, ANY_SIGN)]  # Most cells, so it pays to make no new state for them.
        return [(BeamState(row, column, way, new_mode), signs) for way, new_mode, signs in exits]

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
    def running_unknown(self) -> list[BeamState]:
        """The arrivals outside literals at characters that are neither blank nor commands."""
        unknown = (each for each in self._commands if not (each.isspace() or block_for(each)))
        return self.running("".join(unknown))

    @cached_property
    def operands(self) -> list[BeamState]:
        return [beam for beam in self.paths.successors if beam.mode == WHOLE_STACK]

    @cached_property
    def literals(self) -> dict[BeamState, Literal]:
        """Each literal, keyed by the beam's state at its opening quote."""
        return read_literals(self.paths, self.running("".join(QUOTES)))

    @cached_property
    def state_graph(self) -> "StateGraph":
        from al_core.languages.laser.analysis.state_graph import StateGraph

        return StateGraph(self.paths, self.literals, implicit_input=self.implicit_input)

    @cached_property
    def dead_ends(self) -> "list[DeadEnd]":
        from al_core.languages.laser.analysis.dead_ends import dead_ends

        return dead_ends(self.state_graph, self.field, can_halt=bool(self.running("#")))

    @cached_property
    def swallowed_mirrors(self) -> list[broken_literals.Swallowed]:
        return list(broken_literals.swallowed_mirrors(self.paths, self.literals))

    @cached_property
    def unclosed_literals(self) -> list[BeamState]:
        """A swallowed mirror is the better explanation, so those strings are left out."""
        explained = {each.opener for each in self.swallowed_mirrors}
        unpaired = broken_literals.unpaired_openers(self.literals)
        return [opener for opener in unpaired if opener not in explained]

    @cached_property
    def broken_openers(self) -> set[BeamState]:
        return {*self.unclosed_literals, *(each.opener for each in self.swallowed_mirrors)}

    def edited(self, write: Write, max_cells: int) -> "StaticAnalysis":
        return StaticAnalysis(text_after(self.grid, [write]), max_cells)

    @cached_property
    def _commands(self) -> dict[str, list[BeamState]]:
        commands: dict[str, list[BeamState]] = {}
        for beam in self.paths.successors:
            if not beam.mode:
                commands.setdefault(self.field.symbol(beam), []).append(beam)
        return commands


@lru_cache(maxsize=4096)
def _exits(symbol: str, heading: Direction, mode: str) -> list[tuple[Direction, str, Signs]]:
    """Each heading and mode in which a beam can leave the symbol, and for which signs."""
    if mode in (WHOLE_STACK, symbol):
        return [(heading, "", ANY_SIGN)]
    block = mirror_in_literal(symbol, mode) if mode else block_for(symbol)
    if block is None:
        return [(heading, mode, ANY_SIGN)]
    turned = block.turns.get(heading, heading)
    match block.role:
        case Role.HALT:
            return []
        case Role.BRANCH:
            return [(turned, mode, _ZERO), (heading, mode, _NOT_ZERO)]
        case Role.QUOTE | Role.WHOLE_STACK:
            return [(heading, symbol, ANY_SIGN)]
    return [(turned, mode, ANY_SIGN)]
