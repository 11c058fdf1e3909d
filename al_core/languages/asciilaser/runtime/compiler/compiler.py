"""All that has been compiled for one board, and the decisions to compile more."""

from collections.abc import Callable
from typing import Any

from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.codegen import (
    compile_lap,
    compile_safety,
    compile_tick,
)
from al_core.languages.asciilaser.runtime.compiler.state_keys import (
    Letters,
    Shape,
    Shapes,
    take_apart,
)
from al_core.languages.asciilaser.runtime.compiler.tracing import Transition, find_transition
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Call
from al_core.runtime import compiling

Packed = tuple[Shape, tuple[int, ...]]

_MAX_HELD = 400
_MAX_SHAPES = 20_000
_LINES_PER_SHAPE = 4


class Compiler:
    def __init__(self, board: Board, budget: compiling.Budget) -> None:
        self._board = board
        self._budget = budget
        self._shapes = Shapes()
        self._entries: dict[Call, Shape] = {}

    def pack(self, here: Activation, tick: int, work: int) -> Packed | None:
        """None if the state is too large to be likely to repeat, or new and over the budget."""
        if len(here.queues) > _MAX_HELD or here.held > _MAX_HELD:
            return None
        outline, values = take_apart(here, tick)
        if outline not in self._shapes:
            if not self._may_compile(work):
                return None
            self._budget.spend(_LINES_PER_SHAPE + len(values))
        return self._shapes[outline], values

    def entry(self, call: Call) -> Shape:
        """The shape of a fresh copy. Its values are the call's arguments."""
        if call not in self._entries:
            fresh = Activation(0, call=call, arguments=(0,) * len(call.arguments))
            fresh.receive_arguments()
            self._entries[call] = self._shapes[take_apart(fresh, 0)[0]]
        return self._entries[call]

    def tick(self, shape: Shape, letters: Letters, work: int) -> Callable[..., Any] | None:
        if letters not in shape.transitions and not self._may_compile(work):
            return None
        transition = self._transition(shape, letters)
        if transition is None:
            return None
        dialect, budget = self._board.dialect, self._budget
        shape.is_safe = compile_safety(transition, shape.value_count, dialect, budget)
        function = compile_tick(transition, shape.value_count + len(letters), dialect, budget)
        shape.ticks[letters] = function
        return function

    def consider_lap(self, shape: Shape, work: int) -> None:
        is_plain = not shape.calls and not shape.returns and shape.transitions.get(())
        if is_plain and self._may_compile(work):
            shape.lap = compile_lap(shape, self._known, self._board.dialect, self._budget)

    def _known(self, shape: Shape) -> Transition | None:
        return shape.transitions.get(())

    def _transition(self, shape: Shape, letters: Letters) -> Transition | None:
        if letters not in shape.transitions:
            transition = find_transition(self._board, self._shapes, shape, letters)
            shape.transitions[letters] = transition
            outcomes = len(transition.outcomes) if transition else 1
            self._budget.spend(outcomes * (_LINES_PER_SHAPE + shape.held))
        return shape.transitions[letters]

    def _may_compile(self, work: int) -> bool:
        return len(self._shapes) < _MAX_SHAPES and self._budget.allows_more(work)
