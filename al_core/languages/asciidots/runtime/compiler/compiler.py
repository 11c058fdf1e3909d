"""All that has been compiled for one run: finding it, running it, and deciding on more."""

from collections.abc import Set

from al_core.base.limits import Limits
from al_core.languages.asciidots.runtime.compiler.codegen import FAULTS, SMALL_BYTES, are_small
from al_core.languages.asciidots.runtime.compiler.state_keys import (
    MAX_DOTS,
    Numbers,
    Outline,
    is_crowded,
    numbers_of,
    put_in,
    take_apart,
    take_out,
)
from al_core.languages.asciidots.runtime.compiler.traces import Hop, Shape
from al_core.languages.asciidots.runtime.compiler.tracing import AsyncTracer, SyncTracer
from al_core.languages.asciidots.runtime.machine import Machine, Place
from al_core.languages.asciidots.runtime.schedules import AsyncMachine
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.text.geometry import Cell

_HOT_SIGHTINGS = 2
"""A whole outline that comes twice is good evidence of a loop, unlike one dot's position."""
_MAX_SIGHTED = 50_000
_MAX_HOPS_PER_SHAPE = 16
_FEW_WAIT_QUEUES = 16
_TRACING_SLOWDOWN = 2


class Compiler:
    def __init__(self, limits: Limits, budget: compiling.Budget) -> None:
        self._small_bytes = min(SMALL_BYTES, limits.value_bytes)
        self._budget = budget
        self._shapes: dict[Outline, Shape] = {}
        self._sightings: dict[int, int] = {}
        """By the hash of an outline that is not hot yet."""
        self._busy_places: set[Place] = set()

    def run(
        self, machine: Machine, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> int:
        """Run as many hops as there are from here, and return the stepping work that it saved."""
        if (found := self._find(machine)) is None:
            return 0
        shape, numbers = found
        take_out(machine, shape.outline)
        parked, write = machine.wait_queues, console.write
        max_dots = machine.limits.held_values - machine.bulk
        saved = 0
        while True:
            may_compile = True
            for hop in shape.hops:
                if (
                    machine.ticks + hop.ticks > last_tick
                    or machine.alive + hop.peak_growth > max_dots
                    or (watched and not hop.cells.isdisjoint(watched))
                ):
                    may_compile = False  # It might well be the same hop again.
                elif not parked or parked.keys().isdisjoint(hop.places):
                    try:
                        if hop.deposits or hop.withdrawal:
                            results = self._run_with_queues(machine, hop, numbers, console)
                        else:
                            results = hop.run(numbers, machine.born, write)
                    except FAULTS:
                        continue
                    if results:
                        break
            else:
                if may_compile and self._add_hop(machine, shape, numbers):
                    continue
                break
            shape, numbers = hop.after, results
            machine.ticks += hop.ticks
            machine.round += hop.rounds
            machine.born += hop.births
            machine.alive += hop.growth
            machine.work += hop.work
            saved += hop.stepping_work
            if hop.entrances:
                machine.entrances.update(hop.entrances)
            if machine.work >= last_work:
                break
        put_in(machine, shape.outline, numbers)
        return saved

    def _run_with_queues(
        self, machine: Machine, hop: Hop, numbers: Numbers, console: Console
    ) -> Numbers | None:
        targets = [queue for each in hop.deposits if (queue := each.queue(machine.wait_queues))]
        source = hop.withdrawal.queue(machine.wait_queues) if hop.withdrawal else None
        if len(targets) < len(hop.deposits) or (hop.withdrawal and not source):
            return None
        if source:
            head = source[0]
            if not are_small((head.value, head.id), self._small_bytes):
                return None
            numbers = (*numbers, head.rank, head.value, head.id)
        if (results := hop.run(numbers, machine.born, console.write)) is None:
            return None
        if source:
            source.popleft()
        start = end = len(results) - 3 * len(targets)
        for deposit, queue in zip(hop.deposits, targets, strict=True):
            deposit.make(queue, results[start : start + 3], machine.round)
            start += 3
        return results[:end]

    def _find(self, machine: Machine) -> tuple[Shape, Numbers] | None:
        """The machine's shape, if it is hot."""
        machine.work += 1
        wait_queues = machine.wait_queues
        if len(machine.moving) + len(machine.matched) > MAX_DOTS:
            return None
        is_few = len(wait_queues) <= _FEW_WAIT_QUEUES
        wanted = wait_queues if is_few else wait_queues.keys() & self._busy_places | machine.matched
        places = {place for place in wanted if not is_crowded(wait_queues[place])}
        machine.work += len(machine.moving) + len(wanted)
        if not (machine.matched <= places and (parts := take_apart(machine, places))):
            return None
        outline, dots = parts
        if (shape := self._shapes.get(outline) or self._shape_if_hot(outline, machine)) is None:
            return None
        numbers = numbers_of(dots)
        is_small = are_small((*numbers[1::3], *numbers[2::3]), self._small_bytes)
        return (shape, numbers) if is_small else None

    def _shape_if_hot(self, outline: Outline, machine: Machine) -> Shape | None:
        if len(self._sightings) >= _MAX_SIGHTED:
            self._sightings.clear()
        key = hash(outline)
        self._sightings[key] = count = self._sightings.get(key, 0) + 1
        if count < _HOT_SIGHTINGS or not self._budget.allows_more(machine.work):
            return None
        self._budget.spend(len(outline.positions))
        return self._shapes.setdefault(outline, Shape(outline))

    def _add_hop(self, machine: Machine, shape: Shape, numbers: Numbers) -> bool:
        shape.misses += 1
        is_due = shape.misses >= shape.next_attempt and len(shape.hops) < _MAX_HOPS_PER_SHAPE
        if not (is_due and self._budget.allows_more(machine.work)):
            return False
        kind = AsyncTracer if isinstance(machine, AsyncMachine) else SyncTracer
        tracer = kind(machine, shape.outline, numbers, self._small_bytes)
        hop = tracer.trace(self._shapes, self._budget)
        machine.work += tracer.work * _TRACING_SLOWDOWN
        self._busy_places |= tracer.places
        if hop is None:
            shape.next_attempt = 4 * shape.misses
            return False
        shape.hops.append(hop)
        shape.next_attempt = shape.misses + _HOT_SIGHTINGS
        return True
