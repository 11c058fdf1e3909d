"""An AsciiLaser machine that runs compiled code where it can, and steps where it cannot.

Compiled code needs an activation *packed* into a node and values, and stepping needs its usual
form. It is converted only on demand, so callers that wait for a result cost nothing.
"""

from __future__ import annotations

from collections.abc import Set
from typing import TYPE_CHECKING, Self

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.state_keys import restore
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.languages.asciilaser.syntax.board import Board
from al_core.runtime.compiling import LoopCode
from al_core.runtime.console import Console
from al_core.runtime.jit import TracingJit
from al_core.runtime.machine import Event
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.languages.asciilaser.runtime.compiler.compiler import Compiler
    from al_core.languages.asciilaser.runtime.compiler.scheduler import Scheduler
    from al_core.languages.asciilaser.runtime.compiler.traces import Packed
    from al_core.runtime.inspection import Inspector

_SPEEDUP = 2
"""Stepping takes at least this many times the work that compiled code counts."""


class JitMachine(Machine, TracingJit["Compiler"]):
    """After `run`, its activations are out of date until it is stepped, inspected or copied."""

    # A key is compiled at first sight, so a few failures already show that searching does not pay.
    MAX_CREDIT, MAX_PAUSE = 4, 1_000

    def __init__(self, board: Board, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(board, limits, watchdog)
        self._packed: dict[int, Packed] = {}
        self._scheduler: Scheduler | None = None

    def copy(self) -> Self:
        self._synchronize()
        twin = super().copy()
        twin._packed = self._packed.copy()
        return twin

    def _copy_activations(self) -> dict[int, Activation]:
        return {
            id: each.packed_copy() if id in self._packed else each.copy()
            for id, each in self.activations.items()
        }

    def activation(self, id: int) -> Activation:
        if self._scheduler:
            self._synchronize()
        here = self.activations[id]
        if packed := self._packed.pop(id, None):
            restore(here, packed[0].key, packed[1], self.ticks)
        return here

    def step(self, console: Console, events: list[Event] | None = None) -> None:
        if self._scheduler:
            self._synchronize()
        for id in self.due if self._packed else ():
            self.activation(id)  # Unpack first: a key's wire states are relative to the clock.
        super().step(console, events)

    def inspector(self) -> Inspector:
        from al_core.languages.asciilaser.runtime import inspector

        self._synchronize()
        return inspector.Inspector(self, self._packed.keys())

    def is_due_in(self, cells: Set[Cell]) -> bool:
        if self._scheduler and self._scheduler.watched == cells:
            return self._scheduler.is_due_in_watched()
        self._synchronize()
        for id in self.due:
            packed, here = self._packed.get(id), self.activations[id]
            ready = packed[0].cells if packed else (each.cell for each in here.ready)
            if not cells.isdisjoint(ready):
                return True
        return False

    def _synchronize(self) -> None:
        """Bring every call that has run ahead back to the present tick."""
        if self._scheduler:
            self._scheduler.hand_back()
            self._scheduler = None

    def _new_compiler(self) -> Compiler:
        from al_core.languages.asciilaser.runtime.compiler.compiler import Compiler

        return Compiler(self.board, self.budget, self.compiled_warnings)

    def _run_traces(
        self,
        compiler: Compiler,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> int:
        def run_loop(
            loop: LoopCode[tuple[int, ...], Packed], values: tuple[int, ...]
        ) -> Packed | None:
            if not self._may_enter(loop, last_tick, watched):
                return None
            return self._run_loop(loop, values, console, last_tick, last_work)

        first_tick, first_work = self.ticks, self.work
        if self._scheduler and self._scheduler.watched != watched:
            self._synchronize()
        scheduler = self._scheduler = self._scheduler or self._new_scheduler(compiler, watched)
        if scheduler is None:
            return 0
        compiler.watch(watched)
        scheduler.busy_ticks = 0
        can_go_on = scheduler.run(console, last_tick, last_work, run_loop)
        self.stepping_work += scheduler.busy_ticks
        if not can_go_on:
            self._synchronize()
            if self.ticks > first_tick:
                self.ending = self._ending_after(None)
        return _SPEEDUP * (1 + self.work - first_work) if self.ticks > first_tick else 0

    def _new_scheduler(self, compiler: Compiler, watched: Set[Cell]) -> Scheduler | None:
        from al_core.languages.asciilaser.runtime.compiler.scheduler import Scheduler

        for id in self.due - self._packed.keys():
            if (packed := compiler.pack(self.activations[id], self.ticks, self.work)) is None:
                return None
            self._packed[id] = packed
        return Scheduler(self, self._packed, compiler, watched)

    def _release(self, here: Activation) -> int:
        packed = self._packed.pop(here.id, None)
        return packed[0].held if packed else here.held
