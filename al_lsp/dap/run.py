"""One run of the debugged program. It moves in short slices, and tells the client what happens."""

import codecs
import time
from collections.abc import Iterator
from functools import partial

from al_core.base.errors import UsageError
from al_core.base.work import Interrupted
from al_core.debugging.debugger import Debugger, Movement, Stop
from al_core.debugging.rerunning import Bookmark, rerun
from al_core.runtime.machine import Ending
from al_core.runtime.running import explain_ending
from al_core.testing.running import shown_return
from al_lsp.dap.connection import Connection, Json
from al_lsp.dap.debuggee import Debuggee
from al_lsp.dap.origins import OriginRequests
from al_lsp.dap.output import PacedOutput
from al_lsp.dap.paused import FOCUS_THREAD, PausedState
from al_lsp.dap.positions import DapPositions

_END_OF_INPUT = "/eof"
_ASK_FOR_INPUT = (
    "The program is waiting for input. "
    f"Type a line in the debug console, or {_END_OF_INPUT} to end the input."
)
_MAX_SLICE_SECONDS = 0.2
# A stop is reported after at most this much pending output. The rest follows at the usual pace.
_MAX_BATCHES_BEFORE_STOP = 4


class Run:
    def __init__(
        self,
        debuggee: Debuggee,
        debugger: Debugger,
        connection: Connection,
        output: PacedOutput,
        positions: DapPositions,
        ids: Iterator[int],
    ) -> None:
        self.debuggee = debuggee
        self.debugger = debugger
        self.origins = OriginRequests(debuggee, debugger.timeline, positions, ids)
        self.has_started = self.is_over = False
        self.paused: PausedState | None = None
        self.stale: str | None = None
        """Why the run is not of the text in the editor."""
        self._connection = connection
        self._output = output
        self._positions = positions
        self._ids = ids
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._movement: Movement | None = None
        self._outcome: Stop | Ending | None = None
        """Where the movement ended, until the output before it has been sent."""
        self._bookmark: Bookmark | None = None
        """Where a replay on a new text is going."""
        self._earlier_bookmark: Bookmark | None = None
        """That of the last replay, until the user moves on from where it stopped."""
        self._is_pausing = self._is_typing = self._preserves_focus = False
        self._announced_input: Json | None = None

    def require_paused(self) -> PausedState:
        if self.paused is None:
            raise UsageError(f"The program {'has ended' if self.is_over else 'is not paused'}.")
        return self.paused

    def move(self, movement: Movement) -> None:
        self._movement, self._outcome, self.paused = movement, None, None
        self.has_started, self._is_typing, self._earlier_bookmark = True, False, None

    def pause(self) -> None:
        if self._movement or isinstance(self._outcome, Ending):
            self.move(self.debugger.pause())
        self._is_pausing = bool(self._movement or self._outcome)

    def type_line(self, line: str) -> None:
        data = None if line.strip() == _END_OF_INPUT else f"{line}\n".encode(errors="replace")
        self.move(self.debugger.supply_input(data))
        self._is_typing = True

    def bookmark(self) -> Bookmark:
        """Where the user last moved to. A half-typed text that ends early must not lose that."""
        if self._bookmark:
            return self._bookmark
        self.require_paused()
        if self._earlier_bookmark and not self.debugger.timeline.edits:
            return self._earlier_bookmark._replace(has_edits=False)
        return Bookmark.of(self.debugger)

    def replay_to(self, bookmark: Bookmark, *, preserves_focus: bool) -> None:
        self.move(rerun(self.debugger, bookmark))
        self._bookmark, self._preserves_focus = bookmark, preserves_focus

    def mark_stale(self, message: str) -> None:
        if self.stale is None:
            self._output.add("console", message + "\n")
        self.stale = message
        if self.paused:
            self.paused.stale = message

    def abandon(self) -> None:
        self._movement = self._outcome = self.paused = self._bookmark = None
        self.is_over = True
        self._output.send_now()
        self._output.discard()

    @property
    def can_advance(self) -> bool:
        is_held = self._output.is_backed_up and not self._is_pausing
        return bool(self._movement or self._outcome) and not is_held

    def advance(self) -> None:
        """Run one slice of the movement, or else tell where it ended."""
        if self._movement:
            self.debugger.timeline.watchdog = partial(self._stop_long_tick, time.monotonic())
            try:
                next(self._movement)
            except Interrupted:
                self._movement = self.debugger.pause()
            except StopIteration as end:
                self._movement, self._outcome = None, end.value
            self._collect_output()
        elif outcome := self._outcome:
            self._outcome, self._is_pausing = None, False
            if isinstance(outcome, Stop):
                self.report_stop(outcome)
            else:
                self._report_exit(outcome)

    def _stop_long_tick(self, started: float, work: int) -> None:
        """Interrupt a slow slice if a pause or a restart is waiting.

        Requests are read only between slices, and one costly tick may take minutes.
        """
        if self._connection.is_asked_to_stop and time.monotonic() > started + _MAX_SLICE_SECONDS:
            raise Interrupted

    def report_stop(self, stop: Stop) -> None:
        debuggee, debugger = self.debuggee, self.debugger
        replayed, self._bookmark = self._bookmark, None
        self._earlier_bookmark = None if stop.reason == "pause" else replayed
        self.paused = PausedState(
            stop, debugger, debuggee, self._positions, self._ids, self.stale, replayed
        )
        body: Json = {"reason": stop.reason, "threadId": FOCUS_THREAD, "allThreadsStopped": True}
        if stop.reason == "input":
            body |= {"reason": "pause", "description": "Waiting for input", "text": _ASK_FOR_INPUT}
            # Once the user is typing in the console, the next line must not land in the editor.
            body["preserveFocusHint"] = self._is_typing
            self._output.add("console", _ASK_FOR_INPUT + "\n")
        elif stop.reason == "end" and (ending := debugger.timeline.machine.ending):
            status = f" with status {ending.exit_code & 0xFF}" if ending.exit_code else ""
            body["description"] = f"The program has ended{status}"
            self._announce_end(ending)
        elif stop.message:
            body |= {"description": stop.message, "text": stop.message}
        if stop.breakpoints:
            body["hitBreakpointIds"] = [each.id for each in stop.breakpoints]
        if is_quiet := replayed is not None and self._preserves_focus:
            body["preserveFocusHint"] = True
        self._output.send_now(_MAX_BATCHES_BEFORE_STOP)
        self._connection.event("al/board", self.paused.board())
        self._connection.event("stopped", body)
        if is_quiet:
            self._connection.event("invalidated", {"areas": ["variables"]})

    def _report_exit(self, ending: Ending) -> None:
        self.is_over = True
        self._output.add("stdout", self._decoder.decode(b"", final=True))
        if ending.message:
            self._output.add("stderr", explain_ending(ending) + "\n")
        self._announce_end(ending)
        self._output.send_now(_MAX_BATCHES_BEFORE_STOP)
        self._connection.event("exited", {"exitCode": ending.exit_code & 0xFF})
        self._connection.event("terminated")

    def _announce_end(self, ending: Ending) -> None:
        """Only once, however often the user comes back to the end."""
        debuggee, debugger = self.debuggee, self.debugger
        typed = debugger.timeline.console.stdin.decode(errors="replace")
        given = {"stdin": typed, "args": debuggee.input.args}
        if given == self._announced_input:
            return
        self._announced_input = given
        if returned := shown_return(debuggee.input, debugger.timeline.machine.results):
            self._output.add("console", returned + "\n")
        self._output.send_now(_MAX_BATCHES_BEFORE_STOP)
        if debuggee.reports_input and ending.status != "limit":
            self._connection.event("al/finished", given)

    def _collect_output(self) -> None:
        debugger = self.debugger
        console = debugger.timeline.console
        self._output.add("stdout", self._decoder.decode(console.output))
        self._output.add("stderr", "".join(line + "\n" for line in console.warnings))
        self._output.add("console", "".join(line + "\n" for line in debugger.log_lines))
        for sent in (console.output, console.warnings, debugger.log_lines):
            sent.clear()
