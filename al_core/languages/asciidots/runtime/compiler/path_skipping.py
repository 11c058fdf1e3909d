"""Sync dots that skip their stretches: each leaves the machine until the tick it arrives in.

This needs nothing to repeat, and the stepping machine still does all that dots do to each other.
"""

from collections.abc import Set

from al_core.languages.asciidots.runtime.compiler.basic_blocks import Stance, Stretch, find_stretch
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.machine import Machine
from al_core.languages.asciidots.syntax.module import Module
from al_core.runtime.console import Console
from al_core.text.geometry import Cell

_MAX_STANCES = 100_000
_MAX_DOTS = 2_500
"""Sending off and bringing back more would take too long for one call."""

_Entry = tuple[Stretch, int]
"""A stretch, and the index at which a dot joins it."""


class Glider:
    def __init__(self) -> None:
        self._entries: dict[tuple[Module, Stance], _Entry] = {}
        self._stances = 0
        self.arrivals: dict[int, list[tuple[Dot, _Entry]]] = {}
        """The dots that are under way, by tick. It is empty between calls of `run`."""

    def run(
        self, machine: Machine, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        """Run at least one tick, and go on until something has happened and the work is done."""
        if len(machine.moving) > _MAX_DOTS:
            machine.step(console)
            return
        first_tick, arrivals, moving = machine.ticks, self.arrivals, machine.moving
        # Or else a crowd would be brought back before it had got anywhere.
        last_work = max(last_work, machine.work + len(moving))
        try:
            while True:
                self._send_off(machine, last_work, watched)
                if not (moving or machine.matched):
                    idle = min(last_tick, *arrivals) - machine.ticks
                    machine.ticks += idle
                    machine.round += idle
                    self._receive(machine)
                is_watched = watched and machine.ticks > first_tick and machine.is_due_in(watched)
                if is_watched or machine.ticks >= last_tick:
                    return
                machine.step(console)
                machine.work += 1
                self._receive(machine)
                if machine.ending or machine.work >= last_work or machine.ticks >= last_tick:
                    return
        finally:
            self._bring_back(machine)

    def _send_off(self, machine: Machine, last_work: int, watched: Set[Cell]) -> None:
        for dot in list(machine.moving.values()):
            if machine.bulk and dot.weight:
                continue  # Only stepping keeps account of large numbers.
            key = dot.instance.module, (dot.cell, dot.heading, dot.mode)
            if (entry := self._entries.get(key)) is None:
                if machine.work > last_work:
                    continue
                entry = self._explore(machine, *key)
            stretch, start = entry
            ticks = len(stretch.stances) - 1 - start
            if ticks and not (watched and not stretch.cells.isdisjoint(watched)):
                del machine.moving[dot.rank]
                self.arrivals.setdefault(machine.ticks + ticks, []).append((dot, entry))

    def _receive(self, machine: Machine) -> None:
        for dot, (stretch, start) in self.arrivals.pop(machine.ticks, ()):
            stretch.carry(dot, start, len(stretch.stances) - 1)
            machine.moving[dot.rank] = dot
            machine.work += 1

    def _bring_back(self, machine: Machine) -> None:
        for tick, dots in self.arrivals.items():
            for dot, (stretch, start) in dots:
                stretch.carry(dot, start, len(stretch.stances) - 1 - (tick - machine.ticks))
                machine.moving[dot.rank] = dot
        self.arrivals.clear()

    def _explore(self, machine: Machine, module: Module, first: Stance) -> _Entry:
        if self._stances > _MAX_STANCES:
            self._entries.clear()
            self._stances = 0
        stretch = find_stretch(module, first, 8 * machine.limits.value_bytes)
        self._stances += len(stretch.stances)
        machine.work += len(stretch.stances)
        for index, stance in enumerate(stretch.stances[:-1]):
            # A dot that joins in mid-number may have other digits behind it.
            if not stance[2].has_digit:
                self._entries.setdefault((module, stance), (stretch, index))
        return self._entries.setdefault((module, first), (stretch, 0))
