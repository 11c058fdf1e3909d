"""Finds and runs the traces of one run, and decides when to record another."""

from collections.abc import Set

from al_core.base.limits import Limits
from al_core.languages.asciidots.runtime.compiler.codegen import FAULTS, SMALL_BYTES, are_small
from al_core.languages.asciidots.runtime.compiler.path_skipping import PathSkipper
from al_core.languages.asciidots.runtime.compiler.state_keys import (
    MAX_DOTS,
    Numbers,
    StateKey,
    capture,
    is_crowded,
    numbers_of,
    remove_dots,
    restore,
)
from al_core.languages.asciidots.runtime.compiler.traces import StateNode, Trace
from al_core.languages.asciidots.runtime.compiler.tracing import AsyncTracer, SyncTracer
from al_core.languages.asciidots.runtime.machine import Machine, Place
from al_core.languages.asciidots.runtime.schedules import AsyncMachine
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.runtime.jit import Backoff
from al_core.text.geometry import Cell

_HOT_VISITS = 2
"""A state key that comes twice is good evidence of a loop, because it covers every dot."""
_MAX_COUNTED_KEYS = 50_000
_MAX_TRACES_PER_NODE = 16
_FEW_WAIT_QUEUES = 16
_TRACING_SLOWDOWN = 2


class Compiler:
    def __init__(self, limits: Limits, budget: compiling.Budget) -> None:
        self._small_bytes = min(SMALL_BYTES, limits.value_bytes)
        self._budget = budget
        self._nodes: dict[StateKey, StateNode] = {}
        self._visits: dict[int, int] = {}
        """How often each key that is not yet hot has come, by its hash to save memory."""
        self._busy_places: set[Place] = set()
        """The wait queues that traces have met. A key leaves out the others if there are many."""
        self.path_skipper = PathSkipper()

    def run(
        self, machine: Machine, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> int:
        """Run one trace after another, and return the work that stepping would have taken."""
        if (found := self._find(machine)) is None:
            return 0
        node, numbers = found
        remove_dots(machine, node.key)
        parked = machine.wait_queues
        max_dots = machine.limits.held_values - machine.bulk
        saved = 0
        while True:
            may_compile = True
            for trace in node.traces:
                if (
                    machine.ticks + trace.ticks > last_tick
                    or machine.alive + trace.peak_growth > max_dots
                    or (watched and not trace.cells.isdisjoint(watched))
                ):
                    may_compile = False  # A new recording might only repeat this trace.
                elif not parked or parked.keys().isdisjoint(trace.places):
                    try:
                        if trace.enqueues or trace.dequeue:
                            results = self._run_with_queues(machine, trace, numbers, console)
                        else:
                            results = trace.run(numbers, console, machine.born)
                    except FAULTS:
                        continue
                    if results:
                        break
            else:
                if may_compile and self._add_trace(machine, node, numbers):
                    continue
                break
            node, numbers = trace.after, results
            machine.ticks += trace.ticks
            machine.round += trace.rounds
            machine.born += trace.births
            machine.alive += trace.growth
            machine.work += trace.work
            saved += trace.stepping_work
            if trace.entrances:
                machine.entrances.update(trace.entrances)
            if machine.work >= last_work:
                break
        restore(machine, node.key, numbers)
        return saved

    def _run_with_queues(
        self, machine: Machine, trace: Trace, numbers: Numbers, console: Console
    ) -> Numbers | None:
        targets = [queue for each in trace.enqueues if (queue := each.queue(machine.wait_queues))]
        source = trace.dequeue.queue(machine.wait_queues) if trace.dequeue else None
        if len(targets) < len(trace.enqueues) or (trace.dequeue and not source):
            return None
        if source:
            head = source[0]
            if not are_small((head.value, head.id), self._small_bytes):
                return None
            numbers = (*numbers, head.rank, head.value, head.id)
        if (results := trace.run(numbers, console, machine.born)) is None:
            return None
        if source:
            source.popleft()
        start = end = len(results) - 3 * len(targets)
        for enqueue, queue in zip(trace.enqueues, targets, strict=True):
            enqueue.make(queue, results[start : start + 3], machine.round)
            start += 3
        return results[:end]

    def _find(self, machine: Machine) -> tuple[StateNode, Numbers] | None:
        """The node and the numbers for the machine's state, or None if no trace can start there."""
        machine.work += 1
        wait_queues = machine.wait_queues
        if len(machine.moving) + len(machine.matched) > MAX_DOTS:
            return None
        is_few = len(wait_queues) <= _FEW_WAIT_QUEUES
        wanted = wait_queues if is_few else wait_queues.keys() & self._busy_places | machine.matched
        places = {place for place in wanted if not is_crowded(wait_queues[place])}
        machine.work += len(machine.moving) + len(wanted)
        if not (machine.matched <= places and (parts := capture(machine, places))):
            return None
        key, dots = parts
        if (node := self._nodes.get(key) or self._node_if_hot(key, machine)) is None:
            return None
        numbers = numbers_of(dots)
        is_small = are_small((*numbers[1::3], *numbers[2::3]), self._small_bytes)
        return (node, numbers) if is_small else None

    def _node_if_hot(self, key: StateKey, machine: Machine) -> StateNode | None:
        if len(self._visits) >= _MAX_COUNTED_KEYS:
            self._visits.clear()
        digest = hash(key)
        self._visits[digest] = count = self._visits.get(digest, 0) + 1
        if count < _HOT_VISITS or not self._budget.allows_more(machine.work):
            return None
        self._budget.spend(len(key.positions))
        return self._nodes.setdefault(key, StateNode(key))

    def _add_trace(self, machine: Machine, node: StateNode, numbers: Numbers) -> bool:
        node.misses += 1
        is_due = node.misses >= node.backoff.due and len(node.traces) < _MAX_TRACES_PER_NODE
        if not (is_due and self._budget.allows_more(machine.work)):
            return False
        kind = AsyncTracer if isinstance(machine, AsyncMachine) else SyncTracer
        tracer = kind(machine, node.key, numbers, self._small_bytes)
        trace = tracer.trace(self._nodes, self._budget)
        machine.work += tracer.work * _TRACING_SLOWDOWN
        self._busy_places |= tracer.places
        if trace is None:
            node.backoff = node.backoff.postponed(node.misses)
            return False
        node.traces.append(trace)
        node.backoff = Backoff(_HOT_VISITS).postponed(node.misses)
        return True
