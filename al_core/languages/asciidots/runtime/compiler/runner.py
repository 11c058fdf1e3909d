"""Machines that trace where they can, and glide or step where they cannot.

Between calls of `run` they are ordinary machines, so nothing else needs to know.
"""

from __future__ import annotations

from collections.abc import Set
from typing import TYPE_CHECKING

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.languages.asciidots.runtime.machine import Machine
from al_core.languages.asciidots.runtime.schedules import AsyncMachine, SyncMachine
from al_core.languages.asciidots.syntax.loader import ModuleGraph
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.runtime.inspection import Inspector
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.languages.asciidots.runtime.compiler.compiler import Compiler
    from al_core.languages.asciidots.runtime.compiler.path_skipping import PathSkipper

_PATIENCE = 4_000
"""The work that may go into looking for traces in vain, before a pause."""
_MAX_PAUSE = 16 * _PATIENCE
_SAVING_PER_PATIENCE = 3
"""Path skipping would have saved much of that work too."""


class _Shared:
    """What a machine has in common with its copies."""

    def __init__(self) -> None:
        self.budget = compiling.Budget()
        self.compiler: Compiler | None = None
        self.path_skipper: PathSkipper | None = None


class JitMachine(Machine):
    def __init__(self, loaded: ModuleGraph, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(loaded, limits, watchdog)
        self._shared = _Shared()
        self._patience = self._pause = _PATIENCE
        self._paused_until = 0

    def inspector(self) -> Inspector:
        from al_core.languages.asciidots.runtime import inspector

        return inspector.Inspector(self)

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        is_after_traces = False
        while True:
            if (compiler := self._shared.compiler or self._warm_up()) is None:
                self.step(console)
            elif self.work < self._paused_until:
                self._walk(console, last_tick, min(last_work, self._paused_until), watched)
            else:
                before = self.work
                # Traces end only where there is no further one.
                saved = not is_after_traces and compiler.run(
                    self, console, last_tick, last_work, watched
                )
                if not (is_after_traces := saved > 0):
                    self._walk(console, last_tick, self.work, watched)
                self._take_stock(saved // _SAVING_PER_PATIENCE - (self.work - before))
            if self.ending or self.ticks >= last_tick or self.work >= last_work:
                return
            if watched and self.is_due_in(watched):
                return

    def _walk(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        """Like `run`, without compiled code."""
        self.step(console)

    def _warm_up(self) -> Compiler | None:
        shared = self._shared
        if shared.budget.allows_more(self.work):
            # Short runs never load these.
            from al_core.languages.asciidots.runtime.compiler.compiler import Compiler
            from al_core.languages.asciidots.runtime.compiler.path_skipping import PathSkipper

            shared.compiler, shared.path_skipper = (
                Compiler(self.limits, shared.budget),
                PathSkipper(),
            )
        return shared.compiler

    def _take_stock(self, gain: int) -> None:
        """While looking for traces does not pay, pause it, and for longer each time."""
        self._patience += gain
        if self._patience > _PATIENCE:
            self._patience = self._pause = _PATIENCE
        elif self._patience < 0:
            self._paused_until = self.work + self._pause
            self._patience, self._pause = _PATIENCE, min(2 * self._pause, _MAX_PAUSE)


class JitSyncMachine(JitMachine, SyncMachine):
    def _walk(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        assert self._shared.path_skipper
        self._shared.path_skipper.run(self, console, last_tick, last_work, watched)

    def _finish(self) -> None:
        path_skipper = self._shared.path_skipper
        if not (path_skipper and path_skipper.arrivals):
            super()._finish()


class JitAsyncMachine(JitMachine, AsyncMachine):
    pass
