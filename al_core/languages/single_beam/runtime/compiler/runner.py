"""A machine that runs compiled regions where it can, and steps where it cannot."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Set
from typing import TYPE_CHECKING

from al_core.base.work import Watchdog
from al_core.languages.single_beam.runtime.machine import BeamMachine
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.languages.single_beam.runtime.compiler.codegen import Compiled

_MAX_REMEMBERED = 100_000
# So that an endless loop which is all arithmetic stays far from `FOREVER`.
_MAX_TICKS_PER_CALL = 1 << 32


class _Entrance:
    """A place where a loop may begin, or where stepping hands over to compiled code."""

    def __init__(self) -> None:
        self.compiled: Compiled | None = None
        self.attempts = 0
        self.misses = 0
        """Visits since the last attempt that new code would have served better."""


class FastBeamMachine(BeamMachine):
    """Copies share all that this class adds, since it is true of the program at any tick."""

    def __init__(self, field: Field, watchdog: Watchdog) -> None:
        super().__init__(field, watchdog)
        self.budget = compiling.Budget()
        self.first_visits: dict[BeamState, int] = {}
        """Counts up, so the beginning of a loop has a lower number than the rest of it."""
        self._entrances: dict[BeamState, _Entrance] = {}

    @abstractmethod
    def _compile(self) -> Compiled | None:
        """The code that starts at the beam, or None if only stepping can run its cell."""

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        while True:
            if entrance := self._entrances.get(self.beam):
                self._enter(entrance, console, last_tick, last_work, watched)
            else:
                self._explore(console)
            if self.ending or self.ticks >= last_tick or self.work >= last_work:
                return
            if watched and self.field.cell(self.beam) in watched:
                return

    def _explore(self, console: Console) -> None:
        visits = self.first_visits
        if len(visits) >= _MAX_REMEMBERED:
            visits.clear()
        number = visits.setdefault(self.beam, len(visits))
        self.step(console)
        if visits.get(self.beam, number + 1) <= number:
            self._mark_entrance()

    def _mark_entrance(self) -> None:
        if self.beam not in self._entrances and len(self._entrances) < _MAX_REMEMBERED:
            self._entrances[self.beam] = _Entrance()

    def _enter(
        self,
        entrance: _Entrance,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> None:
        if compiled := entrance.compiled:
            ticks = last_tick - self.ticks - compiled.longest
            if ticks < 0 or (watched and not compiled.cells.isdisjoint(watched)):
                self._explore(console)
                return
            if self._run_compiled(compiled, console, ticks, last_work):
                if self.beam in compiled.loose_ends and self._is_due_after_miss(entrance):
                    entrance.compiled = None
                self._mark_entrance()
                return
        if self._is_due_after_miss(entrance):
            self.first_visits.setdefault(self.beam, len(self.first_visits))
            entrance.compiled = self._compile()
            entrance.attempts += 1
            entrance.misses = 0
            if entrance.compiled and not compiled:
                self._enter(entrance, console, last_tick, last_work, watched)
                return
        self._explore(console)
        if entrance.attempts:
            self._mark_entrance()  # That tick needed stepping, but the next may not.

    def _is_due_after_miss(self, entrance: _Entrance) -> bool:
        """Each attempt waits twice as long, in case compiling again does not help."""
        entrance.misses += 1
        is_hot = entrance.misses >= compiling.HOT_VISITS << entrance.attempts
        return is_hot and self.budget.allows_more(self.work)

    def _run_compiled(
        self, compiled: Compiled, console: Console, ticks: int, last_work: int
    ) -> bool:
        """Whether it got anywhere. Half of the ticks at least are kept for arithmetic."""
        ticks = min(ticks, _MAX_TICKS_PER_CALL)
        time_left = max(0, last_work - self.work) * compiling.COMPILED_TICKS_PER_WORK
        allowed = min(time_left, ticks // 2)
        self.beam, left, spare = compiled.run(self, console, allowed, ticks - allowed)
        self.ticks += ticks - left - spare
        self.work += 1 + (allowed - left) // compiling.COMPILED_TICKS_PER_WORK
        return left + spare < ticks
