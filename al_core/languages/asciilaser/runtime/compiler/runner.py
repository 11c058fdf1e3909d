"""An AsciiLaser machine that runs compiled code where it can, and steps where it cannot.

Compiled code needs an activation *packed* into a node and values, and stepping needs its usual
form. It is converted only on demand, so callers that wait for a result cost nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Set
from typing import TYPE_CHECKING, Any, Self

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.state_keys import restore
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Call
from al_core.runtime import compiling
from al_core.runtime.console import Console
from al_core.runtime.inspection import Inspector
from al_core.runtime.jit import TracingJit
from al_core.runtime.machine import Event
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.languages.asciilaser.runtime.compiler.compiler import Compiler
    from al_core.languages.asciilaser.runtime.compiler.traces import Letters, Packed

_SPEEDUP = 2
"""Stepping takes at least this many times the work that compiled code counts."""
_NO_RESULTS: tuple[Letters, tuple[int, ...]] = ((), ())


class JitMachine(Machine, TracingJit["Compiler"]):
    # A key is compiled at first sight, so a few failures already show that searching does not pay.
    MAX_CREDIT, MAX_PAUSE = 4, 1_000

    def __init__(self, board: Board, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(board, limits, watchdog)
        self._packed: dict[int, Packed] = {}

    def copy(self) -> Self:
        twin = super().copy()
        twin._packed = self._packed.copy()
        return twin

    def activation(self, id: int) -> Activation:
        here = self.activations[id]
        if packed := self._packed.pop(id, None):
            restore(here, packed[0].key, packed[1], self.ticks)
        return here

    def step(self, console: Console, events: list[Event] | None = None) -> None:
        for id in self.due if self._packed else ():
            self.activation(id)  # Unpack first: a key's wire states are relative to the clock.
        super().step(console, events)

    def inspector(self) -> Inspector:
        from al_core.languages.asciilaser.runtime import inspector

        return inspector.Inspector(self)

    def is_due_in(self, cells: Set[Cell]) -> bool:
        for id in self.due:
            packed, ready = self._packed.get(id), self.activations[id].ready
            if not cells.isdisjoint(packed[0].cells if packed else (each.cell for each in ready)):
                return True
        return False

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
        first_tick, first_work = self.ticks, self.work
        while (
            len(self.due) == 1
            and self._run_loop_trace(compiler, console, last_tick, last_work, watched)
        ) or self._run_tick(compiler, console):
            if self._must_stop(last_tick, last_work, watched):
                break
        return _SPEEDUP * (self.work - first_work) if self.ticks > first_tick else 0

    def _run_loop_trace(
        self,
        compiler: Compiler,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> bool:
        [id] = self.due
        if (packed := self._packed.get(id)) is None:
            return False
        node, values = packed
        if (trace := node.loop_trace) is None:
            node.visits += 1
            if node.visits % compiling.HOT_VISITS == 0:
                compiler.consider_loop_trace(node, self.work)
            return False
        has_room = self.held + trace.growth <= self.limits.held_values
        if not (has_room and self._may_enter(trace.code, last_tick, watched)):
            return False
        if (reached := self._run_loop(trace.code, values, console, last_tick, last_work)) is None:
            return False
        after, _ = self._packed[id] = reached
        self.held += after.held - node.held
        if not after.is_busy:
            self.due = set()
            self._retire_packed(id)
            self.ending = self._ending_after(None)
        return True

    def _run_tick(self, compiler: Compiler, console: Console) -> bool:
        """Calls that run together can go only tick by tick, since their output interleaves."""
        plan = self._plan_tick(compiler)
        if plan is None:
            return False
        packed, activations, start_call = self._packed, self.activations, self._start_call
        self.charge(len(plan))
        self.ticks += 1
        self.due = due = set()
        idle = []
        for id, function, held, values in plan:
            node, _ = packed[id] = function(values, console, start_call, activations[id])
            self.held += node.held - held
            if node.is_busy:
                due.add(id)
            else:
                idle.append(id)
        for id in idle:
            self._retire_packed(id)
        self.ending = self._ending_after(None)
        return True

    def _plan_tick(
        self, compiler: Compiler
    ) -> list[tuple[int, Callable[..., Any], int, tuple[int, ...]]] | None:
        """The function and values for each activation, or None if this tick must be stepped."""
        packed = self._packed
        results: dict[int, tuple[Letters, tuple[int, ...]]] = {}
        order = sorted(self.due)
        for id in order:
            state = packed.get(id) or self._pack(compiler, id)
            if state is None:
                return None
            for index, position in state[0].returns:
                here = self.activations[id]
                if here.call is None:  # Only stepping collects what a function run alone returns.
                    return None
                letters, values = results.get(here.caller, _NO_RESULTS)
                letter, value = here.call.letters[index], state[1][position]
                results[here.caller] = (*letters, letter), (*values, value)

        plan, calls = [], 0
        for id in sorted({*order, *results}) if results else order:
            state = packed.get(id) or self._pack(compiler, id)
            if state is None:
                return None
            node, values = state
            letters, returned = results.get(id, _NO_RESULTS)
            function = node.ticks.get(letters) or compiler.tick(node, letters, self.work)
            if function is None or (node.guard and not node.guard(*values)):
                return None
            calls += node.calls
            plan.append((id, function, node.held, values + returned))
        return plan if len(self.activations) + calls <= self.limits.live_calls + 1 else None

    def _pack(self, compiler: Compiler, id: int) -> Packed | None:
        state = compiler.pack(self.activations[id], self.ticks, self.work)
        if state:
            self._packed[id] = state
        return state

    def _start_call(self, here: Activation, call: Call, arguments: tuple[int, ...]) -> None:
        assert self._shared.compiler
        callee = self._new_copy(here, call, arguments)
        self._packed[callee.id] = self._shared.compiler.entry(call), arguments
        self.held += len(arguments)
        self.due.add(callee.id)

    def _retire_packed(self, id: int) -> None:
        if here := self.activations.get(id):
            self._retire(here)

    def _release(self, here: Activation) -> int:
        packed = self._packed.pop(here.id, None)
        return packed[0].held if packed else here.held
