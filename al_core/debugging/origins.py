"""Where a value came from: the tree of the firings that made it, found by replay when asked.

A tracker replays a window of ticks that ends at the value. What it finds to be older than the
window is followed into an earlier window only when its node is opened, so a question about a long
run costs what its answer holds. Steps that only pass a value along are folded into a node's path.
"""

from collections.abc import Hashable
from itertools import chain, islice
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import number_text, plural
from al_core.base.work import WORK_PER_SLICE, Interrupted, Watchdog
from al_core.debugging.timeline import Timeline
from al_core.interface.language import Program
from al_core.runtime.console import InputNeeded, MemoryConsole
from al_core.runtime.machine import FOREVER
from al_core.runtime.provenance import PASSING, Held, Site, Source, Step, Tracker, source_of
from al_core.text.geometry import Cell

_WINDOW_TICKS = 2_048
_WINDOW_WORK = 8_192
"""Where ticks are so busy that a window would take more than this, windows get shorter."""
_WINDOWS_KEPT = 8
_BYTES_PER_WORK = 600
"""At least what a tracker keeps for each unit of its work."""
_MAX_PATH_SEGMENTS = 400
_MAX_CONTEXTS_SEARCHED = 1_000
_LONG_CHAIN = 200


class Segment(NamedTuple):
    """A straight stretch along which a value travelled."""

    start: Cell
    end: Cell
    file: str | None


class Origin(NamedTuple):
    step: Step
    path: tuple[Segment, ...] = ()
    """The way from here to the step that used the value."""


class Origins:
    """Answers for one run, as it was when this was made. Methods raise `UsageError` to refuse."""

    def __init__(self, program: Program, timeline: Timeline, max_bytes: int) -> None:
        self._program = program
        self._timeline = timeline.fork()
        self._bytes_left = max_bytes
        self._windows: dict[int, Tracker] = {}
        """By the tick at which they end."""
        self._window_ticks = 1
        """A power of 2, which follows what the latest window cost."""
        self._folded: dict[Source, Origin | None] = {}

    def of_byte(self, index: int, watchdog: Watchdog) -> Origin:
        """Rooted at the cell that printed it. Bytes count from 0."""
        tick = self._tick_of_byte(index, watchdog)
        tracker = self._track(tick, tick + 1, watchdog)
        offset = index - self._timeline.console.written
        for length, step in tracker.printed:
            if (offset := offset - length) < 0:
                return Origin(step)
        raise AssertionError("a tracker accounts for every byte")

    def of_variable(self, tick: int, key: Hashable, watchdog: Watchdog) -> Origin:
        if origin := self._fold(Held(tick, key), None, watchdog):
            return origin
        raise UsageError("Nothing has changed this value since the start.")

    def of_firing(self, tick: int, cell: Cell, file: str | None, watchdog: Watchdog) -> Origin:
        """The value that a cell made, printed or passed on in a tick."""
        for step in self._track(tick, tick + 1, watchdog).fired:
            is_wanted = (step.site.cell, step.site.file) == (cell, file)
            if is_wanted and (origin := self._fold(step, None, watchdog)):
                return origin
        raise UsageError(f"The cell {cell} has no value in tick {tick:,}.")

    def of_latest(self, end: int, cell: Cell, file: str | None, watchdog: Watchdog) -> Origin:
        """What a cell holds at a tick or at the run's end, or else the last value that it had."""
        end = self._seek(end, watchdog).tick
        if held := self._held_in(cell, file):
            return held
        while end > 0:
            start, window = self._window_before(end, watchdog)
            for step in reversed(window.fired):
                is_wanted = (step.site.cell, step.site.file) == (cell, file)
                if is_wanted and (origin := self._fold(step, None, watchdog)):
                    return origin
            end = start
        raise UsageError(f"The cell {cell} has had no value so far.")

    def _held_in(self, cell: Cell, file: str | None) -> Origin | None:
        machine = self._timeline.machine
        if machine.ending and machine.ending.status != "finished":
            return None  # It stands in mid-tick.
        inspector = machine.inspector()
        waiting = map(inspector.waiting, islice(inspector.context_ids(), _MAX_CONTEXTS_SEARCHED))
        for state in chain(inspector.ready(), *waiting):
            if state.keys and (state.cell, inspector.context(state.context).file) == (cell, file):
                values = (
                    each if isinstance(each, str) else number_text(each) for each in state.values
                )
                step = Step(
                    "held", Site(machine.ticks, state.context, cell, file), ", ".join(values)
                )
                step.inputs = [Held(machine.ticks, key) for key in state.keys]
                return Origin(step)
        return None

    def inputs(self, origin: Origin, watchdog: Watchdog) -> list[Origin]:
        folded = (self._fold(each, origin.step.site, watchdog) for each in origin.step.inputs)
        return [each for each in folded if each]

    def _fold(self, source: Source | None, user: Site | None, watchdog: Watchdog) -> Origin | None:
        """Go back to the step that made a value."""
        segments: dict[Segment, None] = {}
        passed: list[Source] = []
        is_jump, reach = False, 1
        result = None
        while source is not None:
            if source in self._folded:
                result = self._folded[source]
                if result and user and not is_jump and not result.path:
                    _add_segment(segments, result.step.site, user)
                break
            passed.append(source)
            if isinstance(source, Held):
                source, reach = self._source_before(source, reach, watchdog)
                continue
            if user and not is_jump:
                _add_segment(segments, source.site, user)
            if source.kind not in PASSING:
                result = Origin(source)
                break
            user, is_jump = source.site, source.kind == "jumped"
            source = source.inputs[0] if source.inputs else None
        if result:
            result = Origin(result.step, (*result.path, *reversed(segments))[-_MAX_PATH_SEGMENTS:])
        if len(passed) > _LONG_CHAIN:  # It goes round a loop, and each lap will ask again.
            self._folded.update(dict.fromkeys(passed, result))
        return result

    def _source_before(
        self, held: Held, reach: int, watchdog: Watchdog
    ) -> tuple[Source | None, int]:
        """Follow a value into the window before it. Also says how many windows to try next.

        A value that has only been carried is tried over ever longer windows on the fast path.
        """
        for edit, key in reversed(self._timeline.edits.get(held.tick, ())):
            if key == held.key:
                return Step("set", Site(held.tick, edit.context, edit.cell), edit.value), reach
        if held.tick == 0:
            return self._program.tracker(self._seek(0, watchdog).machine).first_source(
                held.key
            ), reach
        while reach > 1:
            start = self._window_start(held.tick, reach * self._window_ticks)
            tracker = self._track(start, held.tick, watchdog, is_hurried=True)
            if earlier := _only_carried(source_of(tracker.value_at(held.key))):
                return earlier, reach * 4
            reach //= 4
        if held.tick not in self._windows:
            _, window = self._window_before(held.tick, watchdog)
            self._windows = dict(list(self._windows.items())[-_WINDOWS_KEPT:]) | {held.tick: window}
        source = source_of(self._windows[held.tick].value_at(held.key))
        return source, reach * 4 if _only_carried(source) else reach

    def _window_before(self, end: int, watchdog: Watchdog) -> tuple[int, Tracker]:
        """The tick at which it starts, and the tracker at its end."""
        start = self._window_start(end, self._window_ticks)
        window = self._track(start, end, watchdog)
        affordable = (
            _WINDOW_WORK * (end - start) // max(1, window.work - self._timeline.machine.work)
        )
        ticks = 1 << max(0, affordable.bit_length() - 1)
        self._window_ticks = min(ticks, 8 * self._window_ticks, _WINDOW_TICKS)
        return start, window

    def _window_start(self, end: int, ticks: int) -> int:
        """Windows are aligned, so that they are shared, and none spans an edit."""
        size = self._window_ticks
        start = max(0, end - ticks + size - 1) // size * size
        return max([start, *(tick for tick in self._timeline.edits if tick < end)])

    def _track(
        self, start: int, end: int, watchdog: Watchdog, *, is_hurried: bool = False
    ) -> Tracker:
        timeline = self._seek(start, watchdog)
        tracker = self._program.tracker(timeline.machine)
        console = MemoryConsole(timeline.console.stdin, more_to_come=timeline.console.more_to_come)
        console.position, tracker.watchdog, work = timeline.console.position, watchdog, tracker.work
        try:
            while tracker.ticks < end and not tracker.ending:
                if is_hurried:
                    tracker.run(console, end, tracker.work + WORK_PER_SLICE, frozenset())
                    tracker.fired.clear()
                    tracker.printed.clear()
                else:
                    tracker.step(console)
                if is_hurried or tracker.ticks % 256 == 0:
                    watchdog(tracker.work)
                    console.output.clear()
                    console.warnings.clear()
        except InputNeeded:
            raise UsageError("That tick still waits for input.") from None
        self._bytes_left -= 0 if is_hurried else (tracker.work - work) * _BYTES_PER_WORK
        if self._bytes_left < 0:
            raise Interrupted("The tree has grown too large (the limit history-bytes).")
        return tracker

    def _seek(self, tick: int, watchdog: Watchdog) -> Timeline:
        timeline = self._timeline
        timeline.watchdog = watchdog
        for _ in timeline.seek(tick):
            watchdog(timeline.machine.work)
        return timeline

    def _tick_of_byte(self, index: int, watchdog: Watchdog) -> int:
        """Forward by slices until the byte is out, and then back by halves."""
        timeline = self._seek(self._timeline.tick_before_byte(index), watchdog)
        low = timeline.tick
        try:
            while timeline.console.written <= index and not timeline.machine.ending:
                low = timeline.tick
                timeline.run(FOREVER)
                watchdog(timeline.machine.work)
            high = timeline.tick
        except InputNeeded:
            high = FOREVER
        if (written := timeline.console.written) <= index:
            last = f", so the last is byte {written - 1:,}" if written else ""
            raise UsageError(
                f"There is no byte {index:,}: the output has {plural(written, 'byte')}{last}."
            )
        if high == FOREVER:  # The fast path does not say in which tick it ran out of input.
            timeline = self._seek(low, watchdog)
            while timeline.console.written <= index:
                timeline.step(record=False)
            return timeline.tick - 1
        while high - low > 1:
            middle = (low + high) // 2
            is_out = self._seek(middle, watchdog).console.written > index
            low, high = (low, middle) if is_out else (middle, high)
        return low


def _only_carried(source: Source | None) -> Held | None:
    while isinstance(source, Step) and source.kind in PASSING and source.inputs:
        source = source.inputs[0]
    return source if isinstance(source, Held) else None


def _add_segment(segments: dict[Segment, None], start: Site, end: Site) -> None:
    is_straight = start.cell.row == end.cell.row or start.cell.column == end.cell.column
    if is_straight and start.context == end.context and start.cell != end.cell:
        segments[Segment(start.cell, end.cell, start.file)] = None
