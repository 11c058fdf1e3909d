"""One run under the user's control. It moves a frame's worth at a time, and draws nothing."""

import time
from collections import deque
from collections.abc import Callable

from al_core.analysis.analysis import Analysis
from al_core.base.work import Interrupted
from al_core.cli.tui.pace import FRAME_SECONDS, Pace
from al_core.cli.tui.snapshot import Snapshot
from al_core.debugging.debugger import Debugger, Movement, Stop
from al_core.debugging.rerunning import Bookmark, rerun
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.interface.run_input import RunInput
from al_core.runtime.inspection import CellState
from al_core.runtime.machine import FOREVER, MAIN_CONTEXT, Ending, Machine
from al_core.runtime.running import tick_limit_ending
from al_core.text.geometry import Cell


class Session:
    def __init__(
        self,
        analysis: Analysis,
        given: RunInput,
        machine: Machine,
        *,
        reads_stdin: bool,
        speed: int,
        is_animation: bool = False,
        max_ticks: int | None = None,
    ) -> None:
        """An animation is over when its program is. Any other session stays at the end."""
        self.analysis, self.given, self.is_animation = analysis, given, is_animation
        self.pace = Pace(speed)
        self.is_playing = self.is_over = False
        self.ending: Ending | None = None
        """Set once an animation has run its last tick, which is shown for its time."""
        self.stop = Stop("entry", CellState(MAIN_CONTEXT, Cell(0, 0), ()))
        self.inbox: deque[bytes | None] = deque()
        """Input that the program has not asked for yet. None ends the input."""
        self.on_stop: Callable[[Stop], None] = lambda _: None
        self.on_output: Callable[[bytes], None] = lambda _: None
        self.on_note: Callable[[str], None] = lambda _: None
        self.is_asked_to_stop: Callable[[], bool] = lambda: False
        """Consulted during long work, even inside one tick."""
        self._max_ticks = FOREVER if max_ticks is None else max_ticks
        self._debug(machine, ReplayConsole(given.stdin, more_to_come=reads_stdin))
        self._movement: Movement | None = self.debugger.start(stop_on_entry=True)
        self.advance()

    def _debug(self, machine: Machine, console: ReplayConsole) -> None:
        self.timeline = Timeline(machine, console, self.analysis.options.limits.history_bytes)
        self.timeline.watchdog = self._watchdog
        self.debugger = Debugger(self.timeline)
        self.debugger.stops_at_end = self.debugger.stops_on_errors = not self.is_animation
        self._snapshot = Snapshot.of(self.debugger, MAIN_CONTEXT)
        self._has_moved = False

    def _watchdog(self, work: int) -> None:
        if self.is_asked_to_stop():
            raise Interrupted

    @property
    def is_moving(self) -> bool:
        return self._movement is not None

    @property
    def needs_input(self) -> bool:
        return self.stop.reason == "input" and not (self.is_moving or self.ending)

    @property
    def snapshot(self) -> Snapshot:
        """Of the latest stop that was drawn, while the run is on its way to another."""
        if self._has_moved and not self.is_moving:
            self._snapshot = Snapshot.of(self.debugger, self.stop.focus.context)
            self._has_moved = False
        return self._snapshot

    def move(self, movement: Movement) -> None:
        """A short movement is done on return, so that the next key finds the run paused."""
        self._movement = movement
        self.advance()

    def step_tick(self) -> None:
        self.pace.restart()
        self._begin_tick()
        self.advance()

    def play(self) -> None:
        self.is_playing = True
        self.pace.restart()

    def pause(self) -> None:
        self.is_playing = False
        if self.is_moving:
            self.move(self.debugger.pause())

    def replace_program(self, analysis: Analysis) -> Movement:
        """Returns the replay to the present tick. If this raises, the old run stays."""
        machine = self.given.start(analysis.program, analysis.options.limits)
        bookmark, old = Bookmark.of(self.debugger), self.timeline.console
        self.analysis = analysis
        self._debug(machine, ReplayConsole(old.stdin, more_to_come=old.more_to_come))
        return rerun(self.debugger, bookmark)

    def arrive(self, stop: Stop) -> None:
        self.stop, self._has_moved = stop, True
        self.is_playing &= stop.reason in ("entry", "step", "input")
        self.on_stop(stop)

    def seconds_until_due(self) -> float | None:
        """Until `advance` has something to do. None if only the user can change that."""
        if self.is_moving or (self.needs_input and self.inbox):
            return 0
        if self.ending or (self.is_playing and not self.needs_input):
            return self.pace.seconds_left()
        return None

    def advance(self) -> None:
        deadline = time.monotonic() + FRAME_SECONDS
        ticks_left = self.pace.max_ticks_in_frame(self.timeline.tick)
        while self.seconds_until_due() == 0 and not self.is_over and time.monotonic() < deadline:
            if self._movement:
                self._run_slice(self._movement)
            elif self.needs_input:
                self._movement = self.debugger.supply_input(self.inbox.popleft())
            elif ticks_left:
                ticks_left -= 1
                self.pace.count_tick()
                self._begin_tick()
            else:
                return

    def _begin_tick(self) -> None:
        if self.ending is None and self.timeline.tick >= self._max_ticks:
            self.ending = tick_limit_ending(self._max_ticks)
        if self.ending:
            self.is_over = True
        else:
            self._movement = self.debugger.step_tick()

    def _run_slice(self, movement: Movement) -> None:
        try:
            next(movement)
        except Interrupted:
            self._movement, self.is_playing = self.debugger.pause(), False
        except StopIteration as end:
            self._movement = None
            if isinstance(end.value, Stop):
                self.arrive(end.value)
            elif self.is_animation:
                # An error leaves the machine in mid-tick, which cannot be drawn.
                self.ending, self._has_moved = end.value, end.value.status == "finished"
            else:
                self._movement = self.debugger.go_to(FOREVER)
        self._pass_on_output()

    def _pass_on_output(self) -> None:
        console, log_lines = self.timeline.console, self.debugger.log_lines
        if console.output:
            self.on_output(bytes(console.output))
        if notes := log_lines or console.warnings:
            self.on_note(notes[-1])
        for passed in (console.output, console.warnings, log_lines):
            passed.clear()
