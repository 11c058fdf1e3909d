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
    from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion

_MAX_REMEMBERED = 100_000
# So that an endless loop which is all arithmetic stays far from `FOREVER`.
_MAX_TICKS_PER_CALL = 1 << 32


class _EntryPoint:
    """A place where a loop may begin, or where stepping hands over to compiled code."""

    def __init__(self) -> None:
        self.compiled: CompiledRegion | None = None
        self.attempts = 0
        self.misses = 0
        """Visits since the last attempt that new code would have served better."""


class JitBeamMachine(BeamMachine):
    """Copies share all that this class adds, since it is true of the program at any tick."""

    def __init__(self, field: Field, watchdog: Watchdog) -> None:
        super().__init__(field, watchdog)
        self.budget = compiling.Budget()
        self.first_visits: dict[BeamState, int] = {}
        """Counts up, so the beginning of a loop has a lower number than the rest of it."""
        self._entries: dict[BeamState, _EntryPoint] = {}

    @abstractmethod
    def _compile(self) -> CompiledRegion | None:
        """The code that starts at the beam, or None if only stepping can run its cell."""

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        while True:
            if entry := self._entries.get(self.beam):
                self._enter(entry, console, last_tick, last_work, watched)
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
            self._mark_entry()

    def _mark_entry(self) -> None:
        if self.beam not in self._entries and len(self._entries) < _MAX_REMEMBERED:
            self._entries[self.beam] = _EntryPoint()

    def _enter(
        self,
        entry: _EntryPoint,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> None:
        if compiled := entry.compiled:
            ticks = last_tick - self.ticks - compiled.max_overrun
            if ticks < 0 or (watched and not compiled.cells.isdisjoint(watched)):
                self._explore(console)
                return
            if self._run_compiled(compiled, console, ticks, last_work):
                if self.beam in compiled.cold_exits and self._is_due_after_miss(entry):
                    entry.compiled = None
                self._mark_entry()
                return
        if self._is_due_after_miss(entry):
            self.first_visits.setdefault(self.beam, len(self.first_visits))
            entry.compiled = self._compile()
            entry.attempts += 1
            entry.misses = 0
            if entry.compiled and not compiled:
                self._enter(entry, console, last_tick, last_work, watched)
                return
        self._explore(console)
        if entry.attempts:
            self._mark_entry()  # That tick needed stepping, but the next may not.

    def _is_due_after_miss(self, entry: _EntryPoint) -> bool:
        """Each attempt waits twice as long, in case compiling again does not help."""
        entry.misses += 1
        is_hot = entry.misses >= compiling.HOT_VISITS << entry.attempts
        return is_hot and self.budget.allows_more(self.work)

    def _run_compiled(
        self, compiled: CompiledRegion, console: Console, ticks: int, last_work: int
    ) -> bool:
        """Whether it got anywhere. Half of the ticks at least are kept for arithmetic."""
        ticks = min(ticks, _MAX_TICKS_PER_CALL)
        time_left = max(0, last_work - self.work) * compiling.COMPILED_TICKS_PER_WORK
        allowed = min(time_left, ticks // 2)
        self.beam, left, spare = compiled.run(self, console, allowed, ticks - allowed)
        self.ticks += ticks - left - spare
        self.work += 1 + (allowed - left) // compiling.COMPILED_TICKS_PER_WORK
        return left + spare < ticks
