"""Holds what has been compiled for one board, and decides when to compile more."""

from collections.abc import Set

from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.codegen import compile_guard
from al_core.languages.asciilaser.runtime.compiler.frames import Frame
from al_core.languages.asciilaser.runtime.compiler.state_keys import capture
from al_core.languages.asciilaser.runtime.compiler.trace_writers import LoopTraceWriter, TraceWriter
from al_core.languages.asciilaser.runtime.compiler.traces import (
    LoopTrace,
    Packed,
    StateGraph,
    StateNode,
    Trace,
    TraceCode,
    Transition,
)
from al_core.languages.asciilaser.runtime.compiler.tracing import find_transition
from al_core.languages.asciilaser.syntax.board import Board
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.runtime.machine import WarningSite
from al_core.text.geometry import Cell

_MAX_HELD = 400
_MAX_NODES = 20_000
_MAX_RESULTS_IN_A_TICK = 32
_LINES_PER_NODE = 4
_MAX_TICKS_AHEAD = 500
"""How far a loop runs ahead of the clock. Inspecting the machine replays as many for each call."""


class Compiler:
    def __init__(self, board: Board, budget: compiling.Budget, warnings: set[WarningSite]) -> None:
        self._board = board
        self._budget = budget
        self._warnings = warnings
        self._nodes = StateGraph()
        self._transitions: dict[StateNode, Transition | None] = {}
        """None for a tick that must be stepped."""
        self._watched: Set[Cell] = frozenset()
        self._linked: list[StateNode] = []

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

    def watch(self, cells: Set[Cell]) -> None:
        """From now on, no node has code to `run` that fires one of these cells."""
        if cells != self._watched:
            self._watched = frozenset(cells)
            while self._linked:
                self._linked.pop().run = None

    def prepare(self, node: StateNode, work: int) -> bool:
        """Visit a node that has no code to `run`. Tells whether it now has that, or a `tick`."""
        if not node.cells.isdisjoint(self._watched):
            return False
        if node.tick is None:
            is_small = node.held <= _MAX_HELD and len(node.letters) <= _MAX_RESULTS_IN_A_TICK
            is_affordable = node in self._transitions or self._may_compile(work)
            if not (is_small and is_affordable and self._transition(node)):
                return False
            self.tick(node)
        node.visits += 1
        is_hot = node.visits % compiling.HOT_VISITS == 0
        if is_hot and node.trace is None and self._may_compile(work):
            node.trace = self._trace(node)
            node.peak = max(node.peak, node.trace.peak)
        if node.trace and node.trace.cells.isdisjoint(self._watched):
            node.run = node.trace.run
            self._linked.append(node)
        return True

    def tick(self, node: StateNode) -> TraceCode:
        """The code for one tick that has been traced."""
        if node.tick is None:
            transition, dialect = self._transitions[node], self._board.dialect
            assert transition
            node.guard = compile_guard(transition, node.value_count, dialect, self._budget)
            trace = TraceWriter(node, {node: transition}.get, dialect).build(self._budget)
            node.tick, node.peak = trace.run, trace.peak
        return node.tick

    def _trace(self, node: StateNode) -> Trace:
        loop = self._loop_trace(node)
        if loop and loop.is_quiet:
            return _running_ahead(loop)
        writer = TraceWriter(node, self._unwatched_transition, self._board.dialect)
        if not loop and node in writer.cycles:
            # Calls that run in step make the head of a loop hot before they have been round it.
            for each in writer.cycles:
                each.visits = max(each.visits, 1)
            if (loop := self._loop_trace(node)) and loop.is_quiet:
                return _running_ahead(loop)
        return writer.build(self._budget)

    def _loop_trace(self, node: StateNode) -> LoopTrace | None:
        if node.is_local:
            writer = LoopTraceWriter(node, self._transitions.get, self._board.dialect)
            node.loop_trace = writer.build(self._budget)
        return node.loop_trace

    def _unwatched_transition(self, node: StateNode) -> Transition | None:
        is_fit = node.held <= _MAX_HELD and node.cells.isdisjoint(self._watched)
        return self._transition(node) if is_fit else None

    def _transition(self, node: StateNode) -> Transition | None:
        if node not in self._transitions:
            transition = find_transition(self._board, self._nodes, node, self._warnings)
            self._transitions[node] = transition
            outcomes = len(transition.outcomes) if transition else 1
            self._budget.spend(outcomes * (_LINES_PER_NODE + node.held))
        return self._transitions[node]

    def _may_compile(self, work: int) -> bool:
        return len(self._nodes) < _MAX_NODES and self._budget.allows_more(work)


def _running_ahead(loop: LoopTrace) -> Trace:
    """A quiet loop as a trace, which stops after some laps because the loop may never end."""
    run_loop = loop.code.run

    def run(
        values: tuple[int, ...], console: Console, frame: Frame, start: object
    ) -> tuple[StateNode, tuple[int, ...], int]:
        # A result could come at any time and undo the laps after it.
        allowed = 0 if frame.live_calls else _MAX_TICKS_AHEAD
        (node, values), left, _ = run_loop(values, console, allowed, 0)
        return node, values, allowed - left

    return Trace(run, loop.code.cells, loop.peak)
