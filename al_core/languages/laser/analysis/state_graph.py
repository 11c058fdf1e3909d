"""Runs the program on abstract memories, down both ways of every branch that is in doubt.

Every real run follows a path through the graph, so what holds on all its paths is certain.
"""

from collections import Counter, deque
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from al_core.languages.laser.analysis.abstract_memory import ANY_STACK, EMPTY, AbstractMemory
from al_core.languages.laser.analysis.abstract_values import NUMBER, TEXT, AbstractValue, narrowed
from al_core.languages.laser.analysis.effects import after_block, after_push, after_whole_stack
from al_core.languages.laser.analysis.literals import Literal
from al_core.languages.laser.blocks import NUMBER_QUOTE, WHOLE_STACK, Role, block_for
from al_core.languages.laser.operations.error_codes import INVALID_NUMBER
from al_core.languages.laser.operations.values import parse_number
from al_core.languages.single_beam.analysis.paths import Paths
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.runtime.errors import RunError

# The first laps of a loop are kept apart, since most slips show in them.
_MAX_EXACT_VISITS = 4
_MAX_STATES = 15_000


class State(NamedTuple):
    beam: BeamState
    memory: AbstractMemory


class Failure(NamedTuple):
    code: str
    complaint: str


class StateGraph:
    """Has states only where something happens: not on blanks, on mirrors or inside literals."""

    def __init__(
        self, paths: Paths, literals: Mapping[BeamState, Literal], *, implicit_input: bool
    ) -> None:
        self.paths = paths
        self._literals = literals
        self._next_commands: dict[BeamState, BeamState] = {}
        self._visits: Counter[object] = Counter()
        self._widest: dict[object, AbstractMemory] = {}
        self.successors: dict[State, list[State]] = {}
        """Nearest to the start first."""
        self.failures: dict[State, Failure] = {}
        self.at: dict[BeamState, list[State]] = {}
        self.is_complete = False
        """When false the graph is left empty, since half of it would prove nothing."""
        if paths.field.start and paths.successors:
            first = AbstractMemory((ANY_STACK if implicit_input else EMPTY,))
            self._explore(paths.field.start, first)

    def _explore(self, start: BeamState, first: AbstractMemory) -> None:
        pending = deque([State(self._next_command(start), first)])
        self.successors[pending[0]] = []
        while pending:
            if len(self.successors) > _MAX_STATES:
                self.successors, self.failures, self.at = {}, {}, {}
                return
            state = pending.popleft()
            self.at.setdefault(state.beam, []).append(state)
            try:
                for beam, memory in self._steps(*state):
                    following = self._admitted(State(self._next_command(beam), memory))
                    self.successors[state].append(following)
                    if following not in self.successors:
                        self.successors[following] = []
                        pending.append(following)
            except RunError as error:
                self.failures[state] = Failure(error.code, error.message)
        self.is_complete = True

    def _admitted(self, state: State) -> State:
        """The state itself, or a wider one once its cell has had enough of them."""
        if state in self.successors:
            return state
        key = (state.beam, state.memory.shape)
        self._visits[key] += 1
        if self._visits[key] > _MAX_EXACT_VISITS:
            state = State(state.beam, self._widest[key].widened(state.memory))
        self._widest[key] = state.memory
        return state

    def _steps(
        self, beam: BeamState, memory: AbstractMemory
    ) -> Iterator[tuple[BeamState, AbstractMemory]]:
        symbol = self.paths.field.symbol(beam)
        block = block_for(symbol)
        if beam in self._literals:
            closer, text = self._literals[beam]
            if closer:
                value = _literal_value(symbol, self._literals[beam])
                if value is None:
                    raise RunError(f"opens {text!r}, which is no number", code=INVALID_NUMBER)
                beam, memory = closer, after_push(memory, value)
            else:
                yield beam, memory
                return
        elif block and self._acts(beam):
            memory = (after_whole_stack if beam.mode else after_block)(memory, symbol, block)
        for to, signs, _ in self.paths.successors[beam]:
            if to and not self.paths.forks(beam):
                yield to, memory
            elif to and (top := narrowed(memory.stack.top, signs)) is not None:
                yield to, memory.holding(memory.stack.popped().pushed(top))

    def _acts(self, beam: BeamState) -> bool:
        if not (block := block_for(self.paths.field.symbol(beam))):
            return False
        if beam.mode == WHOLE_STACK:
            return block.after_l is not None
        return block.role not in (Role.MIRROR, Role.WHOLE_STACK)

    def _next_command(self, beam: BeamState) -> BeamState:
        """The first cell from here that acts, or a cell of the loop if there is none."""
        trail: set[BeamState] = set()
        while not (beam in self._next_commands or beam in trail or self._acts(beam)):
            trail.add(beam)
            [beam] = self.paths.after(beam) or [beam]
        found = self._next_commands.get(beam, beam)
        self._next_commands.update(dict.fromkeys(trail, found))
        return found


def _literal_value(quote: str, literal: Literal) -> AbstractValue | None:
    if quote != NUMBER_QUOTE:
        return TEXT
    number = parse_number(literal.text)
    return NUMBER if number is not None and literal.is_cut_short else number
