"""AsciiDots machines that run traces where they can, and otherwise skip paths or step.

Between calls of `run` their state is that of a stepping machine, so the inspector can read it.
"""

from __future__ import annotations

import math
from collections.abc import Set
from typing import TYPE_CHECKING, Self

from al_core.languages.asciidots.runtime.compiler.state_keys import are_in_same_state
from al_core.languages.asciidots.runtime.machine import Machine
from al_core.languages.asciidots.runtime.schedules import AsyncMachine, SyncMachine
from al_core.runtime.console import Console
from al_core.runtime.jit import TracingJit
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.languages.asciidots.runtime.compiler.compiler import Compiler
    from al_core.runtime.inspection import Inspector

_PATH_SKIPPING_SPEEDUP = 3
"""Traces are judged against path skipping, which would have saved much of the stepping too."""


class JitMachine(Machine, TracingJit["Compiler"]):
    # A key takes a whole iteration to come again, so the search must go on for that long.
    MAX_CREDIT, MAX_PAUSE = 4_000, 64_000

    def inspector(self) -> Inspector:
        from al_core.languages.asciidots.runtime import inspector

        return inspector.Inspector(self)

    def repeats(self, earlier: Self, *, in_faults_only: bool = False) -> bool:
        return are_in_same_state(self, earlier)

    def _new_compiler(self) -> Compiler:
        from al_core.languages.asciidots.runtime.compiler.compiler import Compiler

        return Compiler(self.limits, self.budget)

    def _run_traces(
        self,
        compiler: Compiler,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> int:
        stepping_work = compiler.run(self, console, last_tick, last_work, watched)
        self.stepping_work += stepping_work
        return math.ceil(stepping_work / _PATH_SKIPPING_SPEEDUP)


class JitSyncMachine(JitMachine, SyncMachine):
    """Only sync dots skip paths, because only they move exactly one cell in every tick."""

    def _run_untraced(
        self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        assert self._shared.compiler
        path_skipper = self._shared.compiler.path_skipper
        path_skipper.run(self, console, last_tick, last_work, watched)
        self.stepping_work += path_skipper.stepping_work

    def _finish(self) -> None:
        """The run is not over while dots that skip a path have yet to arrive."""
        compiler = self._shared.compiler
        if not (compiler and compiler.path_skipper.arrivals):
            super()._finish()


class JitAsyncMachine(JitMachine, AsyncMachine):
    pass
