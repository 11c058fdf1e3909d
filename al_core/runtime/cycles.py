"""Noticing that a machine has come back to an earlier state, and so will never end."""

from typing import NamedTuple

from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Machine

# A short run is never copied, and a short loop goes round often enough to show its values.
_FIRST_CHECKPOINT = 64


class Cycle(NamedTuple):
    """From `start` on, each tick does what the one `period` ticks later does."""

    start: int
    period: int


class CycleDetector:
    """Brent's algorithm: each state is compared with one copy, taken whenever the ticks double."""

    def __init__(self, machine: Machine, console: MemoryConsole, *, in_faults_only: bool) -> None:
        """See `Machine.repeats`."""
        self._in_faults_only = in_faults_only
        self._machine = machine
        self._console = console
        self._checkpoint: Machine | None = None
        self._bytes_read = 0
        self._next_checkpoint = _FIRST_CHECKPOINT

    def after_step(self) -> Cycle | None:
        """A cycle that the machine has just gone round. It may have begun before its `start`."""
        machine, earlier = self._machine, self._checkpoint
        if (
            earlier
            and self._console.position == self._bytes_read
            and machine.repeats(earlier, in_faults_only=self._in_faults_only)
        ):
            return Cycle(earlier.ticks, machine.ticks - earlier.ticks)
        if machine.ticks >= self._next_checkpoint:
            self._checkpoint, self._bytes_read = machine.copy(), self._console.position
            self._next_checkpoint *= 2
        return None


def earliest(cycle: Cycle, fresh: Machine, stdin: bytes) -> Cycle:
    """The cycle from its very first tick, found by stepping two machines one period apart."""
    ahead, console, console_ahead = fresh.copy(), MemoryConsole(stdin), MemoryConsole(stdin)
    for _ in range(cycle.period):
        ahead.step(console_ahead)
        ahead.charge(0)
    while fresh.ticks < cycle.start:
        if console.position == console_ahead.position and ahead.repeats(fresh):
            break
        fresh.step(console)
        ahead.step(console_ahead)
        ahead.charge(0)  # Not every step consults the watchdog.
    return Cycle(fresh.ticks, cycle.period)
