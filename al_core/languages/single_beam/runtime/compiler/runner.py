"""A machine that runs compiled regions where it can, and steps where it cannot."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Set
from typing import TYPE_CHECKING

from al_core.base.work import Watchdog
from al_core.languages.single_beam.runtime.machine import BeamMachine
from al_core.languages.single_beam.runtime.visits import Visits
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.runtime.jit import Backoff, Jit
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion

_MAX_ENTRIES = 100_000
_STEPPED_WORK_PER_MISS = 1_000
"""A lap that is slow to step counts as several, so that its loop is compiled sooner."""
_CORRIDOR_TICKS_PER_WORK = 16
"""Finding a corridor takes this long. Crossing it again takes next to no time."""


class _EntryPoint:
    """A place where a loop may begin, or where stepping hands over to compiled code."""

    def __init__(self, stepped_work: int) -> None:
        self.compiled: CompiledRegion | None = None
        self.has_tried_compiling = False
        self.misses = 0
        """The visits that new code would have served better."""
        self.stepped_work = stepped_work
        """The machine's at the last miss."""
        self.backoff = Backoff(compiling.HOT_VISITS).postponed(0)
        """After how many misses to compile. It backs off in case compiling again does not help."""


class JitBeamMachine(BeamMachine, Jit):
    """Finds its code by the beam state alone. That is so cheap that the search never pauses.

    Copies share the visits and the entry points, since those are true of the program at any tick.
    """

    def __init__(self, field: Field, watchdog: Watchdog) -> None:
        super().__init__(field, watchdog)
        self.visits = Visits(field)
        self._stepped_work = 0
        self._entries: dict[BeamState, _EntryPoint] = {}

    @abstractmethod
    def _compile(self) -> CompiledRegion | None:
        """The code that starts at the beam, or None if only stepping can run its cell."""

    def forget_compiled_code(self) -> None:
        """Stop sharing code with other copies, for a copy that holds other kinds of values."""
        self._entries, self.budget = {}, compiling.Budget()

    def is_due_in(self, cells: Set[Cell]) -> bool:
        return self.field.cell(self.beam) in cells

    def _run_some(
        self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        if entry := self._entries.get(self.beam):
            self._enter(entry, console, last_tick, last_work, watched)
        else:
            self._explore(console, last_tick, watched)

    def _explore(self, console: Console, last_tick: int, watched: Set[Cell]) -> None:
        """Step once or cross a corridor, and make an entry point where the beam jumps back."""
        number, before = self.visits.note(self.beam), self.work
        corridor = None if watched else self.visits.corridor_at(self.beam)
        if corridor and (ticks := len(corridor)) <= last_tick - self.ticks:
            self.beam = corridor.to
            self.ticks += ticks
            self.stepping_work += ticks
            self.work += 1 + ticks // _CORRIDOR_TICKS_PER_WORK
        else:
            self.run_one_step(console)
        self._stepped_work += self.work - before
        if self.visits.order.get(self.beam, number + 1) <= number:
            self._mark_entry()

    def _mark_entry(self) -> None:
        if self.beam not in self._entries and len(self._entries) < _MAX_ENTRIES:
            self._entries[self.beam] = _EntryPoint(self._stepped_work)

    def _enter(
        self,
        entry: _EntryPoint,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> None:
        if compiled := entry.compiled:
            if not self._may_enter(compiled.code, last_tick, watched):
                self._explore(console, last_tick, watched)
                return
            if beam := self._run_loop(compiled.code, self, console, last_tick, last_work):
                self.beam = beam
                if self.beam in compiled.cold_exits and self._is_due_after_miss(entry):
                    entry.compiled = None
                self._mark_entry()
                return
        if self._is_due_after_miss(entry):
            self.visits.note(self.beam)
            entry.compiled = self._compile()
            if entry.compiled:
                self._share(entry.compiled)
            entry.has_tried_compiling = True
            entry.backoff = entry.backoff.postponed(entry.misses)
            if entry.compiled and not compiled:
                self._enter(entry, console, last_tick, last_work, watched)
                return
        self._explore(console, last_tick, watched)
        if entry.has_tried_compiling:
            self._mark_entry()  # That tick needed stepping, but the next may not.

    def _share(self, compiled: CompiledRegion) -> None:
        """Let the code serve its other entrances too."""
        for beam, code in compiled.entrances.items():
            entry = self._entries.setdefault(beam, _EntryPoint(self._stepped_work))
            entry.compiled = compiled._replace(code=code)

    def _is_due_after_miss(self, entry: _EntryPoint) -> bool:
        entry.misses += (
            1 + max(0, self._stepped_work - entry.stepped_work) // _STEPPED_WORK_PER_MISS
        )
        entry.stepped_work = self._stepped_work
        return entry.misses >= entry.backoff.due and self.budget.allows_more(self.work)
