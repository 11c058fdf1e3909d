"""Path skipping: a sync dot jumps over a basic block, and rejoins in the tick when it would arrive.

Unlike traces, this helps when no state repeats. The stepping machine still does everything that
dots do to each other.
"""

from collections.abc import Set

from al_core.languages.asciidots.runtime.compiler.basic_blocks import (
    BasicBlock,
    DotState,
    find_basic_block,
)
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.machine import Machine
from al_core.languages.asciidots.syntax.module import Module
from al_core.runtime.console import Console
from al_core.text.geometry import Cell

_MAX_STATES = 400_000
"""Enough for every path of a large board. If each pass had to explore again, stepping would win."""
_MAX_DOTS = 2_500
"""With more dots, taking them out and putting them back would take too long for one call."""

_Entry = tuple[BasicBlock, int]
"""A basic block, and the index at which a dot joins it."""


class PathSkipper:
    def __init__(self) -> None:
        self._entries: dict[tuple[Module, DotState], _Entry] = {}
        self._states = 0
        self.stepping_work = 0
        """What stepping would have counted for the last call of `run`."""
        self.arrivals: dict[int, list[tuple[Dot, _Entry]]] = {}
        """The dots that are skipping, by the tick of arrival. Empty between calls of `run`."""

    def run(
        self, machine: Machine, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        """Run one tick or more within the bounds of `Machine.run`, then put every dot back."""
        self.stepping_work = 0
        if len(machine.moving) > _MAX_DOTS:
            self._step(machine, console)
            return
        first_tick, arrivals, moving = machine.ticks, self.arrivals, machine.moving
        # Allow for the work of putting many dots back, or they would never get far.
        last_work = max(last_work, machine.work + len(moving))
        try:
            while True:
                self._start_skipping(machine, last_work, watched)
                if not (moving or machine.matched):
                    idle = min(last_tick, *arrivals) - machine.ticks
                    machine.ticks += idle
                    machine.round += idle
                    self._land_arrivals(machine)
                is_watched = watched and machine.ticks > first_tick and machine.is_due_in(watched)
                if is_watched or machine.ticks >= last_tick:
                    return
                self._step(machine, console)
                machine.work += 1
                self._land_arrivals(machine)
                if machine.ending or machine.work >= last_work or machine.ticks >= last_tick:
                    return
        finally:
            self._stop_skipping(machine)

    def _step(self, machine: Machine, console: Console) -> None:
        before = machine.work
        machine.step(console)
        self.stepping_work += machine.work - before

    def _start_skipping(self, machine: Machine, last_work: int, watched: Set[Cell]) -> None:
        for dot in list(machine.moving.values()):
            if machine.bulk and dot.weight:
                continue  # Only stepping keeps account of large numbers.
            key = dot.instance.module, (dot.cell, dot.heading, dot.mode)
            if (entry := self._entries.get(key)) is None:
                if machine.work > last_work:
                    continue
                entry = self._explore(machine, *key)
            basic_block, start = entry
            ticks = len(basic_block.states) - 1 - start
            if ticks and not (watched and not basic_block.cells.isdisjoint(watched)):
                del machine.moving[dot.rank]
                self.arrivals.setdefault(machine.ticks + ticks, []).append((dot, entry))

    def _land_arrivals(self, machine: Machine) -> None:
        for dot, entry in self.arrivals.pop(machine.ticks, ()):
            self._put_back(machine, dot, entry, 0)
            machine.work += 1

    def _stop_skipping(self, machine: Machine) -> None:
        for tick, dots in self.arrivals.items():
            for dot, entry in dots:
                self._put_back(machine, dot, entry, tick - machine.ticks)
        self.arrivals.clear()

    def _put_back(self, machine: Machine, dot: Dot, entry: _Entry, ticks_early: int) -> None:
        basic_block, start = entry
        end = len(basic_block.states) - 1 - ticks_early
        basic_block.carry(dot, start, end)
        machine.moving[dot.rank] = dot
        self.stepping_work += end - start

    def _explore(self, machine: Machine, module: Module, first: DotState) -> _Entry:
        if self._states > _MAX_STATES:
            self._entries.clear()
            self._states = 0
        basic_block = find_basic_block(module, first, 8 * machine.limits.value_bytes)
        self._states += len(basic_block.states)
        machine.work += len(basic_block.states)
        for index, state in enumerate(basic_block.states[:-1]):
            # A dot that joins in mid-number may have other digits behind it.
            if not state[2].has_digit:
                self._entries.setdefault((module, state), (basic_block, index))
        return self._entries.setdefault((module, first), (basic_block, 0))
