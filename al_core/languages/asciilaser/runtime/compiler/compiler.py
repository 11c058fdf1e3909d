"""Holds what has been compiled for one board, and decides when to compile more."""

from collections.abc import Callable
from typing import Any

from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.codegen import (
    compile_guard,
    compile_loop_trace,
    compile_tick,
)
from al_core.languages.asciilaser.runtime.compiler.state_keys import capture
from al_core.languages.asciilaser.runtime.compiler.traces import (
    Letters,
    Packed,
    StateGraph,
    StateNode,
    Transition,
)
from al_core.languages.asciilaser.runtime.compiler.tracing import find_transition
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Call
from al_core.runtime import compiling
from al_core.runtime.machine import WarningSite

_MAX_HELD = 400
_MAX_NODES = 20_000
_LINES_PER_NODE = 4


class Compiler:
    def __init__(self, board: Board, budget: compiling.Budget, warnings: set[WarningSite]) -> None:
        self._board = board
        self._budget = budget
        self._warnings = warnings
        self._nodes = StateGraph()
        self._entries: dict[Call, StateNode] = {}

    def pack(self, here: Activation, tick: int, work: int) -> Packed | None:
        """The packed form. None if it is too large to repeat, or new and over the budget."""
        if len(here.queues) > _MAX_HELD or here.held > _MAX_HELD:
            return None
        key, values = capture(here, tick)
        if key not in self._nodes:
            if not self._may_compile(work):
                return None
            self._budget.spend(_LINES_PER_NODE + len(values))
        return self._nodes[key], values

    def entry(self, call: Call) -> StateNode:
        """The node in which this call starts. Its values are the call's arguments."""
        if call not in self._entries:
            fresh = Activation(0, call=call, arguments=(0,) * len(call.arguments))
            fresh.receive_arguments()
            self._entries[call] = self._nodes[capture(fresh, 0)[0]]
        return self._entries[call]

    def tick(self, node: StateNode, letters: Letters, work: int) -> Callable[..., Any] | None:
        if letters not in node.transitions and not self._may_compile(work):
            return None
        transition = self._transition(node, letters)
        if transition is None:
            return None
        dialect, budget = self._board.dialect, self._budget
        node.guard = compile_guard(transition, node.value_count, dialect, budget)
        function = compile_tick(transition, node.value_count + len(letters), dialect, budget)
        node.ticks[letters] = function
        return function

    def consider_loop_trace(self, node: StateNode, work: int) -> None:
        is_plain = not node.calls and not node.returns and node.transitions.get(())
        if is_plain and self._may_compile(work):
            node.loop_trace = compile_loop_trace(
                node, self._known, self._board.dialect, self._budget
            )

    def _known(self, node: StateNode) -> Transition | None:
        return node.transitions.get(())

    def _transition(self, node: StateNode, letters: Letters) -> Transition | None:
        if letters not in node.transitions:
            transition = find_transition(self._board, self._nodes, node, letters, self._warnings)
            node.transitions[letters] = transition
            outcomes = len(transition.outcomes) if transition else 1
            self._budget.spend(outcomes * (_LINES_PER_NODE + node.held))
        return node.transitions[letters]

    def _may_compile(self, work: int) -> bool:
        return len(self._nodes) < _MAX_NODES and self._budget.allows_more(work)
