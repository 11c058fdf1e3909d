"""A run that can be wound to any tick, by checkpoints and replay of the recorded input."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Set
from copy import copy
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from al_core.base.work import WORK_PER_SLICE, Interrupted, Watchdog, unwatched
from al_core.debugging.edits import Edit
from al_core.debugging.transcript import Transcript
from al_core.runtime.console import InputNeeded, MemoryConsole
from al_core.runtime.machine import FOREVER, Event, Machine
from al_core.text.geometry import Cell

# Going back replays at most this much work, which takes a few tens of milliseconds.
_WORK_PER_CHECKPOINT = 5_000
# Copying this many bytes takes about as long as one unit of work, so large states are kept less
# often and checkpoints never cost more than the run itself.
_BYTES_PER_WORK = 200
_NEARBY_CHECKPOINTS = 4

_tick_of = attrgetter("machine.ticks")

Slices = Iterator[None]
"""Long work, which yields now and then so that its caller can attend to other things."""


class ReplayConsole(MemoryConsole):
    """Passes on only the output that has not been passed on before."""

    def __init__(self, stdin: bytes, *, more_to_come: bool) -> None:
        super().__init__(stdin, more_to_come=more_to_come)
        self.written = self.warned = 0
        self.transcript = Transcript()
        self._shown = self._warnings_shown = 0

    def write(self, data: bytes) -> None:
        if self._shown != FOREVER:
            self.transcript.record(self.written, data)
        self.written += len(data)
        if self.written > self._shown:
            super().write(data[self._shown - self.written :])
            self._shown = self.written

    def warn(self, message: str) -> None:
        self.warned += 1
        if self.warned > self._warnings_shown:
            super().warn(message)
            self._warnings_shown = self.warned

    def mute(self) -> None:
        """Only count from now on."""
        self._shown = self._warnings_shown = FOREVER

    def forget_future(self) -> None:
        self._shown, self._warnings_shown = self.written, self.warned
        self.transcript = self.transcript.cut_at(self.written)


class _Checkpoint(NamedTuple):
    machine: Machine
    console_state: tuple[int, int, int]
    size: int
    edits: int
    """How many of its own tick's edits it holds already."""


class Timeline:
    """`machine` stands between ticks, except after an error, `InputNeeded` or `Interrupted`."""

    def __init__(self, machine: Machine, console: ReplayConsole, byte_limit: int) -> None:
        self.machine = machine
        self.console = console
        self.events: list[Event] = []
        """What happened in the tick that `seek` or a recording `step` ran last."""
        self.watchdog: Watchdog = unwatched
        self._byte_limit = byte_limit
        self._checkpoints: list[_Checkpoint] = []
        self.edits: dict[int, list[tuple[Edit, Hashable]]] = {}
        """By tick, each with the key of the value that it made."""
        self.generation = 0
        """Counts the edits, after each of which what was learnt of the run may be wrong."""
        self.reached = 0
        """The furthest tick so far."""
        self._bytes = 0
        self._next_checkpoint = 0
        self._is_intact = True
        self._remember()

    @property
    def tick(self) -> int:
        return self.machine.ticks

    @property
    def stored_bytes(self) -> int:
        return self._bytes

    def step(self, *, record: bool) -> None:
        """Run one tick. If that raises, seek to a tick before doing anything else."""
        self.events = []
        self._advance(partial(self.machine.step, self.console, self.events if record else None))

    def run(self, last_tick: int, watched: Set[Cell] = frozenset()) -> None:
        """Like `step`, but for up to a slice of ticks on the fast path."""
        self.events = []
        last_tick = min([last_tick, *(tick for tick in self.edits if tick > self.tick)])
        last_work = min(self.machine.work + WORK_PER_SLICE, self._next_checkpoint)
        self._advance(partial(self.machine.run, self.console, last_tick, last_work, watched))

    def _advance(self, move: Callable[[], None]) -> None:
        self.machine.watchdog = self.watchdog
        try:
            move()
        except (InputNeeded, Interrupted):
            self._is_intact = False
            raise
        self.reached = max(self.reached, self.tick)
        if self.edits:
            self._apply_edits()
        if self.machine.work >= self._next_checkpoint and not self.machine.ending:
            self._remember()

    def seek(self, tick: int, each_tick: Callable[[], None] | None = None) -> Slices:
        """Go to a tick, or to the end if that comes first. `each_tick` sees those on the way."""
        # Start before the tick, so that its events can be recorded on arrival.
        start = self._checkpoint_before(tick)
        is_on_the_way = self._is_intact and _tick_of(start) <= self.tick < tick
        if each_tick or not is_on_the_way:
            self._restore(start)
        slice_end = self.machine.work + WORK_PER_SLICE
        while self.tick < tick and not self.machine.ending:
            if each_tick or self.tick == tick - 1:
                self.step(record=True)
            else:
                self.run(tick - 1)
            if each_tick:
                each_tick()
            if self.machine.work >= slice_end:
                yield
                slice_end = self.machine.work + WORK_PER_SLICE

    def start_of_replay(self, tick: int) -> int:
        """The tick from which `seek` with `each_tick` would replay."""
        return self._checkpoint_before(tick).machine.ticks

    def edit(self, edit: Edit) -> None:
        """Change the run now. What was recorded of the future no longer holds."""
        key = edit.apply(self.machine.inspector())
        self.edits = {tick: edits for tick, edits in self.edits.items() if tick <= self.tick}
        self.edits.setdefault(self.tick, []).append((edit, key))
        self._keep([each for each in self._checkpoints if _tick_of(each) <= self.tick])
        self.console.forget_future()
        self.reached = self.tick
        self.generation += 1

    def fork(self) -> "Timeline":
        """Another way through the same history, for looking around without moving this one."""
        twin = copy(self)
        twin.console = ReplayConsole(self.console.stdin, more_to_come=self.console.more_to_come)
        twin.console.mute()
        twin._byte_limit = max(self._bytes, self._byte_limit // 2)
        twin._checkpoints = self._checkpoints.copy()
        twin._restore(self._checkpoints[0])
        return twin

    def tick_before_byte(self, index: int) -> int:
        """The latest known tick by which that byte of the output had not been printed."""
        earlier = (each for each in self._checkpoints if each.console_state[1] <= index)
        return max(map(_tick_of, earlier), default=0)

    def _apply_edits(self, already_applied: int = 0) -> None:
        for edit, _ in self.edits.get(self.tick, [])[already_applied:]:
            edit.apply(self.machine.inspector())

    def _checkpoint_before(self, tick: int) -> _Checkpoint:
        return self._checkpoints[max(0, bisect_left(self._checkpoints, tick, key=_tick_of) - 1)]

    def _restore(self, checkpoint: _Checkpoint) -> None:
        self.machine = checkpoint.machine.copy()
        self.console.position, self.console.written, self.console.warned = checkpoint.console_state
        self.events = []
        self._is_intact = True
        self._apply_edits(checkpoint.edits)
        self._plan_checkpoint(checkpoint.size)

    def _remember(self) -> None:
        size = self.machine.inspector().estimated_bytes()
        self._plan_checkpoint(size)
        place = bisect_left(self._checkpoints, self.tick, key=_tick_of)
        is_known = (
            place < len(self._checkpoints) and _tick_of(self._checkpoints[place]) == self.tick
        )
        if self._checkpoints and (is_known or not self._make_room(size)):
            return
        console = self.console
        checkpoint = _Checkpoint(
            self.machine.copy(),
            (console.position, console.written, console.warned),
            size,
            len(self.edits.get(self.tick, ())),
        )
        self._checkpoints.insert(
            bisect_left(self._checkpoints, self.tick, key=_tick_of), checkpoint
        )
        self._bytes += size

    def _plan_checkpoint(self, size: int) -> None:
        interval = max(_WORK_PER_CHECKPOINT, size // _BYTES_PER_WORK)
        self._next_checkpoint = self.machine.work + interval

    def _make_room(self, size: int) -> bool:
        """Drop every other checkpoint, sparing the first and, while possible, those near now."""
        if self._checkpoints[0].size + size > self._byte_limit:
            return False
        spared = _NEARBY_CHECKPOINTS
        while self._bytes + size > self._byte_limit:
            now = bisect_left(self._checkpoints, self.tick, key=_tick_of)
            indexed = enumerate(self._checkpoints)
            self._keep([each for i, each in indexed if i % 2 == 0 or abs(i - now) < spared])
            spared //= 2
        return True

    def _keep(self, checkpoints: list[_Checkpoint]) -> None:
        self._checkpoints = checkpoints
        self._bytes = sum(each.size for each in checkpoints)
