"""A run as a film: scenes from any tick on. docs/board-view.md gives the format."""

import codecs
from collections.abc import Callable, Iterator
from typing import Any

from al_core.base.limits import Limits
from al_core.base.work import time_limit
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


class Playback:
    """One program with one input. For one thread at a time, and still usable if `Interrupted`."""

    def __init__(self, program: Program, given: RunInput, limits: Limits) -> None:
        machine = given.start(program, limits)
        self._console = ReplayConsole(given.stdin, more_to_come=False)
        self._timeline = Timeline(machine, self._console, limits.history_bytes)
        self._limits = limits
        self._has_libraries = bool(program.libraries)
        self._reached = 0
        self._work_done = 0
        self._ending = machine.ending
        self._tracks: list[tuple[Cell, Cell]] | None = None

    def frames(self, start: int, count: int, focus: int, cancelled: Callable[[], bool]) -> Json:
        """From 1 to `count` frames, beginning at `start` or at the end if that comes first."""
        check = self._checker(cancelled)
        self._go_to(start, check)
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
            frames.append({**self._scene(focus, check), "printed": printed})
            items += sum(len(part) for part in frames[-1].values() if isinstance(part, list))
            items += sum(len(window["values"]) for window in frames[-1]["memory"])
            if is_last or len(frames) == count or items > _ITEMS_PER_BATCH:
                return {"output": output, "frames": frames, **self._extent()}
            check()
            self._step(record=True)

    def survey(self, cancelled: Callable[[], bool]) -> Json:
        """Run further ahead than ever before, to learn how long the run is."""
        check = self._checker(cancelled)
        if self._tracks is None:
            self._tracks = list(dict.fromkeys(self._early_segments(check)))[:_MAX_TRACKS]
        goal = self._work_done + _WORK_PER_SURVEY
        if self._ending is None:
            self._go_to(self._reached, check)
        while self._ending is None and self._work_done < goal:
            check()
            self._step(record=False)
        return {"tracks": self._tracks, **self._extent()}

    @property
    def _written(self) -> int:
        return min(self._console.written, self._limits.run_output_bytes)

    @property
    def _is_at_end(self) -> bool:
        return self._ending is not None and self._timeline.tick == self._reached

    def _checker(self, cancelled: Callable[[], bool]) -> Callable[[], None]:
        watchdog = self._timeline.watchdog = time_limit(self._limits.run_seconds, cancelled)
        return lambda: watchdog(0)

    def _go_to(self, tick: int, check: Callable[[], None]) -> None:
        """Go to `tick`, recording the events of the tick that leads to it."""
        for _ in self._timeline.seek(min(tick, self._reached)):
            check()
        while self._timeline.tick < tick and not self._is_at_end:
            check()
            self._step(record=self._timeline.tick == tick - 1)
        if self._timeline.tick < tick:  # The run ended early, so replay its last tick to record it.
            for _ in self._timeline.seek(self._reached):
                check()

    def _step(self, *, record: bool) -> None:
        """New ticks are only ever run here, so that none can get past the limit on output."""
        timeline, max_output = self._timeline, self._limits.run_output_bytes
        timeline.step(record=record)
        self._console.warnings.clear()
        if timeline.tick > self._reached:
            self._reached, self._work_done = timeline.tick, timeline.machine.work
            self._ending = timeline.machine.ending
            if self._console.written > max_output:
                self._ending = Ending.over_limit("run-output-bytes", max_output, "bytes of output")

    def _scene(self, focus: int, check: Callable[[], None]) -> Json:
        timeline = self._timeline
        tick, ending = timeline.tick, timeline.machine.ending
        if ending is None or ending.status == "finished" or tick == 0:
            return scene(timeline.machine, timeline.events, focus)
        # A failed machine stands in mid-tick. The tick before shows the values that were at fault.
        self._go_to(tick - 1, check)
        return {**scene(timeline.machine, [], focus), "tick": tick}

    def _early_segments(self, check: Callable[[], None]) -> Iterator[tuple[Cell, Cell]]:
        self._go_to(0, check)
        timeline = self._timeline
        while not self._is_at_end and timeline.machine.work < _WORK_FOR_TRACKS:
            check()
            self._step(record=True)
            for event in timeline.events:
                if (
                    isinstance(event, BeamSegment)
                    and not event.lost
                    and self._is_on_board(event.context)
                ):
                    yield event.start, event.end

    def _is_on_board(self, context: int) -> bool:
        if not self._has_libraries:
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
