"""A run as a film: scenes from any tick on. docs/board-view.md gives the format."""

import codecs
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from al_core.base.errors import UsageError
from al_core.base.limits import Limits
from al_core.base.work import time_limit
from al_core.debugging.breakpoints import Breakpoint, BreakpointIndex, BreakpointRequest
from al_core.debugging.origins import Origins
from al_core.debugging.scene import scene
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.interface.language import Program
from al_core.interface.run_input import RunInput
from al_core.runtime.machine import BeamSegment, Ending
from al_core.runtime.running import explain_ending
from al_core.text.geometry import Cell

Json = dict[str, Any]

# A busy board gets shorter batches, so that a reply stays quick to make and to read.
_ITEMS_PER_BATCH = 12_000
_EARLIER_OUTPUT_BYTES = 16 * 1024
# Each of these takes a few tenths of a second at most.
_WORK_PER_SURVEY = 120_000
_WORK_FOR_TRACKS = 20_000
_MAX_TRACKS = 20_000
# A client with one thread can ask nothing else meanwhile.
_SECONDS_PER_SURVEY = 0.2
_SECONDS_PER_ADVANCE = 0.05
_LAST_TICK = 2**53 - 1
"""JavaScript cannot count any further."""
_TICKS_PER_ADVANCE = 10**9
"""An endless loop that is fast-forwarded would otherwise get to the last tick in seconds."""


class _BoundedConsole(ReplayConsole):
    """Only counts what is printed beyond the limit, which a fast run overshoots."""

    def __init__(self, stdin: bytes, max_bytes: int) -> None:
        super().__init__(stdin, more_to_come=False)
        self._max_bytes = max_bytes

    @property
    def is_over_limit(self) -> bool:
        return self.written > self._max_bytes

    def write(self, data: bytes) -> None:
        if self.is_over_limit:
            self.written += len(data)
        else:
            super().write(data)

    def warn(self, message: str) -> None:
        """Scenes show the warnings."""


class Playback:
    """One program with one input. For one thread at a time, and still usable if `Interrupted`."""

    def __init__(self, program: Program, given: RunInput, limits: Limits) -> None:
        machine = given.start(program, limits)
        self._program = program
        self._console = _BoundedConsole(given.stdin, limits.run_output_bytes)
        self._timeline = Timeline(machine, self._console, limits.history_bytes)
        self._limits = limits
        self._breakpoints = BreakpointIndex()
        self._reached = 0
        self._ending = machine.ending
        self._tracks: list[tuple[Cell, Cell]] | None = None

    def set_breakpoints(self, cells: Sequence[tuple[str | None, Cell]]) -> None:
        """Each is a library, or None for the program, and a cell. Some may never be hit."""
        breakpoints = []
        for id, (file, (row, column)) in enumerate(cells):
            if file is None or file in self._program.libraries:
                with suppress(UsageError):
                    request = BreakpointRequest(row, column, file)
                    breakpoints.append(Breakpoint(id, request, self._program))
        self._breakpoints = BreakpointIndex(breakpoints)

    def frames(self, start: int, count: int, focus: int, cancelled: Callable[[], bool]) -> Json:
        """From 1 to `count` frames, beginning at `start` or at the end if that comes first."""
        check = self._checker(cancelled)
        self._go_to(start, check)
        return self._frames_from_here(count, focus, check)

    def advance(self, start: int, focus: int, cancelled: Callable[[], bool]) -> Json:
        """The frame at the first breakpoint after `start`, at the end, or a short while on.

        A `start` of -1 lets a breakpoint at tick 0 count.
        """
        check, timeline = self._checker(cancelled), self._timeline
        self._go_to(start + 1, check)
        deadline = time.monotonic() + _SECONDS_PER_ADVANCE
        goal = min(timeline.tick + _TICKS_PER_ADVANCE, self._last_tick)
        while not (self._is_at_end or self._is_at_breakpoint):
            if timeline.tick >= goal or time.monotonic() >= deadline:
                self._go_to(timeline.tick + 1, check)  # One more tick records events at no cost.
                break
            check()
            timeline.run(goal, self._breakpoints.cells)
            self._note_progress(check)
        else:
            self._go_to(timeline.tick, check)
        return self._frames_from_here(1, focus, check)

    def survey(self, cancelled: Callable[[], bool]) -> Json:
        """Find the paths of the early beams, and run on to learn how long the run is."""
        check, timeline = self._checker(cancelled), self._timeline
        if self._tracks is None:
            self._tracks = list(dict.fromkeys(self._early_segments(check)))[:_MAX_TRACKS]
            if timeline.tick < self._reached:  # More is known already, as after a race.
                return {"tracks": self._tracks, **self._extent()}
        if self._ending is None:
            self._go_to(self._reached + 1, check)
        goal = timeline.machine.work + _WORK_PER_SURVEY
        deadline = time.monotonic() + _SECONDS_PER_SURVEY
        while not self._ending and timeline.machine.work < goal and time.monotonic() < deadline:
            self._step(check, record=False)
        return {"tracks": self._tracks, **self._extent()}

    def origins(self) -> Origins:
        return Origins(self._program, self._timeline, self._limits.history_bytes)

    def written_by(self, tick: int) -> int:
        """How many bytes have been printed by a tick, or by the end if that comes first."""
        self._go_to(tick, self._checker(lambda: False))
        return self._written

    def _frames_from_here(self, count: int, focus: int, check: Callable[[], None]) -> Json:
        decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
        written = self._written
        earlier = self._console.output[max(0, written - _EARLIER_OUTPUT_BYTES) : written]
        output = decoder.decode(earlier)
        frames: list[Json] = []
        items = 0
        while True:
            is_last = self._is_at_end
            printed = decoder.decode(self._console.output[written : self._written], is_last)
            written = self._written
            notes = {"printed": printed, "isAtBreakpoint": self._is_at_breakpoint}
            frames.append({**self._scene(focus, check), **notes})
            items += sum(len(part) for part in frames[-1].values() if isinstance(part, list))
            items += sum(len(window["values"]) for window in frames[-1]["memory"])
            if is_last or len(frames) == count or items > _ITEMS_PER_BATCH:
                return {"output": output, "frames": frames, **self._extent()}
            self._step(check, record=True)

    @property
    def _written(self) -> int:
        return min(self._console.written, self._limits.run_output_bytes)

    @property
    def _is_at_end(self) -> bool:
        return self._ending is not None and self._timeline.tick == self._reached

    @property
    def _is_at_breakpoint(self) -> bool:
        return not self._is_at_end and any(self._breakpoints.matches(self._timeline.machine))

    @property
    def _last_tick(self) -> int:
        return self._reached if self._ending else _LAST_TICK

    def _checker(self, cancelled: Callable[[], bool]) -> Callable[[], None]:
        watchdog = self._timeline.watchdog = time_limit(self._limits.run_seconds, cancelled)
        return lambda: watchdog(0)

    def _go_to(self, tick: int, check: Callable[[], None]) -> None:
        """Go to `tick`, recording the events of the tick that leads to it."""
        timeline = self._timeline
        for _ in timeline.seek(min(tick, self._last_tick)):
            check()
            if self._console.is_over_limit:
                break
        self._note_progress(check)
        if timeline.tick < tick and not timeline.events:  # The run ended on the fast path.
            self._seek(self._reached, check)

    def _seek(self, tick: int, check: Callable[[], None]) -> None:
        for _ in self._timeline.seek(tick):
            check()

    def _step(self, check: Callable[[], None], *, record: bool) -> None:
        check()
        self._timeline.step(record=record)
        self._note_progress(check)

    def _note_progress(self, check: Callable[[], None]) -> None:
        """Follows every move that may run new ticks, so that none stays past a limit."""
        timeline = self._timeline
        if timeline.tick <= self._reached:
            return
        if self._console.is_over_limit:
            self._seek(self._first_tick_over_limit(check), check)
            max_output = self._limits.run_output_bytes
            self._ending = Ending.over_limit("run-output-bytes", max_output, "bytes of output")
        elif timeline.tick == _LAST_TICK:
            self._ending = Ending.at_limit("Stopped at the last tick that the view can count.")
        else:
            self._ending = timeline.machine.ending
        self._reached = timeline.tick

    def _first_tick_over_limit(self, check: Callable[[], None]) -> int:
        """By bisection, because the fast path does not say in which tick it printed."""
        within = max(self._reached, self._timeline.tick_before_byte(self._limits.run_output_bytes))
        over = self._timeline.tick
        while over - within > 1:
            middle = (within + over) // 2
            self._seek(middle, check)
            within, over = (within, middle) if self._console.is_over_limit else (middle, over)
        return over

    def _scene(self, focus: int, check: Callable[[], None]) -> Json:
        timeline = self._timeline
        tick, ending = timeline.tick, timeline.machine.ending
        if ending is None or ending.status == "finished" or tick == 0:
            return scene(timeline.machine, timeline.events, focus)
        # A failed machine stands in mid-tick. The tick before shows the values that were at fault.
        self._seek(tick - 1, check)
        return {**scene(timeline.machine, [], focus), "tick": tick}

    def _early_segments(self, check: Callable[[], None]) -> Iterator[tuple[Cell, Cell]]:
        self._go_to(0, check)
        timeline = self._timeline
        while not self._is_at_end and timeline.machine.work < _WORK_FOR_TRACKS:
            self._step(check, record=True)
            for event in timeline.events:
                if (
                    isinstance(event, BeamSegment)
                    and not event.lost
                    and self._is_on_board(event.context)
                ):
                    yield event.start, event.end

    def _is_on_board(self, context: int) -> bool:
        if not self._program.libraries:
            return True
        inspector = self._timeline.machine.inspector()
        return context in inspector.context_ids() and inspector.context(context).file is None

    def _extent(self) -> Json:
        ending = self._ending and self._described(self._ending)
        return {"reached": self._reached, "ending": ending}

    def _described(self, ending: Ending) -> Json:
        return {
            "status": ending.status,
            "exitCode": str(ending.exit_code),
            "message": explain_ending(ending),
            "context": ending.context,
            "cell": ending.cell,
        }
