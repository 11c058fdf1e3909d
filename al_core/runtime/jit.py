"""The run loop of every machine that compiles hot paths, and its policy for trying again.

It knows no language. `docs/compilers.md` explains the terms.
"""

from abc import ABC, abstractmethod
from collections.abc import Set
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from al_core.base.work import Meter, Watchdog
from al_core.runtime.compiling import Budget, LoopCode
from al_core.runtime.console import Console
from al_core.runtime.machine import FOREVER, Ending, Event, WarningSite
from al_core.text.geometry import Cell

_COMPILED_TICKS_PER_WORK = 16
"""Work stands for time, and a compiled tick takes a fraction of a stepped one's."""
_MAX_TICKS_PER_CALL = 1 << 32
"""Keeps the clock of an endless loop that is fast-forwarded far from `FOREVER`."""

CompilerT = TypeVar("CompilerT")
StateT = TypeVar("StateT")
ExitT = TypeVar("ExitT")


class Backoff(NamedTuple):
    """When to try something again. Each wait is twice the last, so failures cost ever less.

    The owner chooses the clock: the visits to one place, or a machine's work.
    """

    next_wait: int
    due: int = 0

    def postponed(self, now: int, max_wait: int = FOREVER) -> "Backoff":
        return Backoff(min(2 * self.next_wait, max_wait), now + self.next_wait)


class Jit(Meter, ABC):
    """Gives a stepping machine its `run`. List it after that machine among the base classes."""

    ticks: int
    ending: Ending | None

    def __init__(self, watchdog: Watchdog) -> None:
        super().__init__(watchdog)
        self.budget = Budget()
        """Copies of the machine share it, as they share the compiled code."""
        self.compiled_warnings: set[WarningSite] = set()
        """See `Machine`. Copies share this too."""
        self.stepping_work = 0
        """See `Machine`. Code that counts too little only makes `al check` look further ahead."""

    @abstractmethod
    def step(self, console: Console, events: list[Event] | None = None) -> None: ...

    @abstractmethod
    def copy(self) -> Self: ...

    def scout(self) -> Self:
        """See `Machine.scout`."""
        return self.copy()

    @abstractmethod
    def is_due_in(self, cells: Set[Cell]) -> bool:
        """Whether one of these cells fires in the next tick."""

    @abstractmethod
    def _run_some(
        self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        """Run one tick or more, compiled if possible, within the bounds that `run` was given."""

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        """See `Machine.run`."""
        while True:
            self._run_some(console, last_tick, last_work, watched)
            if self._must_stop(last_tick, last_work, watched):
                return

    def run_one_step(self, console: Console) -> None:
        """How `run` takes a tick for which it has no code."""
        before = self.work
        self.step(console)
        self.stepping_work += self.work - before

    def _must_stop(self, last_tick: int, last_work: int, watched: Set[Cell]) -> bool:
        if self.ending or self.ticks >= last_tick or self.work >= last_work:
            return True
        return self.is_due_in(watched) if watched else False

    def _may_enter(self, loop: LoopCode[StateT, ExitT], last_tick: int, watched: Set[Cell]) -> bool:
        """Whether the code is sure to stop by `last_tick` and to fire no watched cell."""
        has_time = self.ticks + loop.max_overrun <= last_tick
        return has_time and (not watched or loop.cells.isdisjoint(watched))

    def _run_loop(
        self,
        loop: LoopCode[StateT, ExitT],
        state: StateT,
        console: Console,
        last_tick: int,
        last_work: int,
    ) -> ExitT | None:
        """Call code that `_may_enter` allows, and count its ticks. None if it ran no tick."""
        # Calls of `min` and `max` would cost as much here as a short trace does.
        ticks = last_tick - self.ticks - loop.max_overrun
        if ticks > _MAX_TICKS_PER_CALL:
            ticks = _MAX_TICKS_PER_CALL
        allowed = (last_work - self.work) * _COMPILED_TICKS_PER_WORK if last_work > self.work else 0
        if allowed > ticks // 2:
            allowed = ticks // 2  # The rest goes to `spare`, or no loop could be fast-forwarded.
        reached, left, spare = loop.run(state, console, allowed, ticks - allowed)
        self.ticks += ticks - left - spare
        self.stepping_work += (ticks - left - spare) * loop.min_work_per_tick
        self.work += 1 + (allowed - left) // _COMPILED_TICKS_PER_WORK
        return reached if left + spare < ticks else None


class _Shared(Generic[CompilerT]):
    """Lets a machine and all its copies use the compiler that any one of them creates."""

    compiler: CompilerT | None = None


class TracingJit(Jit, Generic[CompilerT]):
    """For languages in which many things move at once, so that code is found by a state key.

    Building a key costs about as much as a step, so the search pauses while it does not pay.
    """

    MAX_CREDIT: ClassVar[int]
    """The work that may go into searching in vain before a pause. The first pause is as long."""
    MAX_PAUSE: ClassVar[int]

    def __init__(self, watchdog: Watchdog) -> None:
        super().__init__(watchdog)
        self._shared: _Shared[CompilerT] = _Shared()
        self._credit = self.MAX_CREDIT
        self._search = Backoff(self.MAX_CREDIT)

    @abstractmethod
    def _new_compiler(self) -> CompilerT:
        """Import the compiler here, so that a short run never loads it."""

    @abstractmethod
    def _run_traces(
        self,
        compiler: CompilerT,
        console: Console,
        last_tick: int,
        last_work: int,
        watched: Set[Cell],
    ) -> int:
        """Run compiled code until there is none or `run` must stop.

        Returns the work that this saved, which is 0 only if no tick was run.
        """

    def _run_untraced(
        self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        """Like `_run_some`, but without compiled code."""
        self.run_one_step(console)

    def _run_some(
        self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]
    ) -> None:
        before = self.work
        if (compiler := self._shared.compiler) is None:
            if not self.budget.allows_more(before):
                self.run_one_step(console)
                return
            compiler = self._shared.compiler = self._new_compiler()
        if before < self._search.due:
            self._run_untraced(console, last_tick, min(last_work, self._search.due), watched)
            return
        saved = self._run_traces(compiler, console, last_tick, last_work, watched)
        if not (saved and self._must_stop(last_tick, last_work, watched)):
            self._run_untraced(console, last_tick, self.work, watched)
        self._credit += saved - (self.work - before)
        if self._credit > self.MAX_CREDIT:
            self._credit, self._search = self.MAX_CREDIT, Backoff(self.MAX_CREDIT)
        elif self._credit < 0:
            self._credit = self.MAX_CREDIT
            self._search = self._search.postponed(self.work, self.MAX_PAUSE)
