"""The debug session. It answers requests, and between them runs the program in short slices."""

import codecs
import time
import traceback
from collections.abc import Callable
from functools import partial
from itertools import count

from al_core.base.errors import UsageError
from al_core.base.work import Interrupted
from al_core.debugging.breakpoints import Breakpoint
from al_core.debugging.debugger import Debugger, Movement, Stop
from al_core.debugging.rerunning import Bookmark, rerun
from al_core.runtime.machine import Ending
from al_core.runtime.running import explain_ending
from al_core.testing.running import shown_return
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.breakpoints import Breakpoints, request_at
from al_lsp.dap.connection import Connection, ConnectionClosed, Json
from al_lsp.dap.debuggee import Debuggee
from al_lsp.dap.origins import OriginRequests
from al_lsp.dap.output import PacedOutput
from al_lsp.dap.paused import FOCUS_THREAD, PausedState
from al_lsp.dap.positions import DapPositions

END_OF_INPUT = "/eof"
_MAX_SLICE_SECONDS = 0.2

# A stop is reported after at most this much pending output. The rest follows at the usual pace.
_MAX_BATCHES_BEFORE_STOP = 4

_ERRORS, _WARNINGS = "error", "dropped-laser"
_CAPABILITIES = {
    "supportsConfigurationDoneRequest": True,
    "supportsFunctionBreakpoints": True,
    "supportsConditionalBreakpoints": True,
    "supportsHitConditionalBreakpoints": True,
    "supportsLogPoints": True,
    "supportsEvaluateForHovers": True,
    "supportsStepBack": True,
    "supportsSetVariable": True,
    "supportsGotoTargetsRequest": True,
    "supportsRestartRequest": True,
    "supportsTerminateRequest": True,
    "supportsExceptionInfoRequest": True,
    "supportsDelayedStackTraceLoading": True,
    "exceptionBreakpointFilters": [
        {"filter": _ERRORS, "label": "Run-time errors", "default": True},
        {"filter": _WARNINGS, "label": "Lost or stuck values", "default": False},
    ],
}
_ASK_FOR_INPUT = (
    "The program is waiting for input. "
    f"Type a line in the debug console, or {END_OF_INPUT} to end the input."
)


class Adapter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._output = PacedOutput(connection.event)
        self._positions = DapPositions(Arguments(None))
        self._breakpoints = Breakpoints()
        self._filters = [_ERRORS]
        self._ids = count(1)
        self._targets: dict[int, Breakpoint] = {}
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._is_configured = self._has_started = self._is_over = self._is_typing = False
        self._debuggee: Debuggee | None = None
        self._debugger: Debugger | None = None
        self._movement: Movement | None = None
        self._outcome: Stop | Ending | None = None
        """Where the movement ended, until the output before it has been sent."""
        self._is_pausing = False
        self._paused: PausedState | None = None
        self._origins: OriginRequests | None = None
        self._bookmark: Bookmark | None = None
        """Where a replay on a new text is going."""
        self._preserves_focus = False
        """Whether that replay should leave the editor's cursor alone."""
        self._stale: str | None = None
        """Why the run is not of the text in the editor."""
        self._announced_input: Json | None = None
        self._after_response: list[Callable[[], object]] = []
        """What must follow the response to the request in hand."""
        self._handlers: dict[str, Callable[[Arguments], Json | None]] = {
            "initialize": self._initialize,
            "launch": self._launch,
            "restart": self._restart,
            "configurationDone": self._configuration_done,
            "terminate": self._terminate,
            "disconnect": self._disconnect,
            "setBreakpoints": partial(self._set_breakpoints, "source"),
            "setFunctionBreakpoints": partial(self._set_breakpoints, "function"),
            "al/setCellBreakpoints": partial(self._set_breakpoints, "cell"),
            "setExceptionBreakpoints": self._set_filters,
            "continue": self._continue,
            "pause": self._pause,
            "next": partial(self._step, Debugger.step_over),
            "stepIn": partial(self._step, Debugger.step_in),
            "stepOut": partial(self._step, Debugger.step_out),
            "stepBack": partial(self._step, lambda debugger, _: debugger.step_back()),
            "reverseContinue": partial(self._step, lambda debugger, _: debugger.reverse()),
            "gotoTargets": self._goto_targets,
            "goto": self._goto,
            "al/goToTick": self._go_to_tick,
            "al/origin": self._origin,
            "al/inject": self._inject,
            "al/replaceText": self._replace_text,
            "threads": self._threads,
            "stackTrace": lambda arguments: self._require_paused().stack_trace(arguments),
            "scopes": lambda arguments: self._require_paused().scopes(arguments),
            "variables": lambda arguments: self._require_paused().variables(arguments),
            "exceptionInfo": lambda arguments: self._require_paused().exception_info(arguments),
            "setVariable": self._set_variable,
            "evaluate": self._evaluate,
        }

    def serve(self) -> None:
        try:
            while True:
                timeout = 0 if self._can_advance() else self._output.seconds_until_due()
                if request := self._connection.receive(timeout):
                    self._handle(request)
                elif self._can_advance():
                    self._advance()
                self._output.send_if_due()
        except ConnectionClosed:
            return

    def _handle(self, request: Json) -> None:
        command = request["command"]
        self._after_response = []
        try:
            if command not in self._handlers:
                raise UsageError(f"The request {command!r} is not supported.")
            body = self._handlers[command](Arguments(request.get("arguments")))
        except UsageError as error:
            self._connection.fail(request, str(error), show_user=command in ("launch", "restart"))
        except Exception as error:
            traceback.print_exc()
            self._connection.fail(request, f"Internal error in al-dap: {error!r}")
        else:
            self._connection.respond(request, body)
            for action in self._after_response:
                action()

    def _then_send(self, event: str, body: Json | None = None) -> None:
        self._after_response.append(partial(self._connection.event, event, body))

    # The life of a session.

    def _initialize(self, arguments: Arguments) -> Json:
        self._positions = DapPositions(arguments)
        self._then_send("initialized")
        return _CAPABILITIES

    def _launch(self, arguments: Arguments) -> None:
        debuggee = Debuggee(arguments)
        debugger = debuggee.start()
        # A restart that only repeats these must not undo `al/setCellBreakpoints`.
        earlier = self._debuggee.launch.values.get("cellBreakpoints") if self._debuggee else None
        are_new = arguments.values.get("cellBreakpoints") != earlier
        self._adopt(debuggee, debugger)
        for each in arguments.parts("cellBreakpoints") if are_new else ():
            self._warn_of_unverified(self._set_breakpoints("cell", each)["breakpoints"], each)
        self._has_started = self._is_over = False
        self._start_if_ready()

    def _adopt(self, debuggee: Debuggee, debugger: Debugger) -> None:
        self._abandon_run()
        self._debuggee, self._debugger = debuggee, debugger
        self._origins = OriginRequests(debuggee, debugger.timeline, self._positions, self._ids)
        self._stale = self._announced_input = None
        self._decoder.reset()
        for report in self._breakpoints.rebind(debuggee, self._positions):
            self._then_send("breakpoint", {"reason": "changed", "breakpoint": report})

    def _replace_text(self, arguments: Arguments) -> Json:
        old_debuggee, old_debugger = self._require_launched()
        if self._bookmark is None:
            self._require_paused()
        bookmark = self._bookmark or Bookmark.of(old_debugger)
        text = arguments.required("text", str)
        try:
            debuggee = old_debuggee.with_text(text)
            debugger = debuggee.start_like(old_debuggee, old_debugger)
        except UsageError as error:
            self._mark_stale(f"The run is stale, because the new text has an error. {error}")
        else:
            self._adopt(debuggee, debugger)
            self._apply_breakpoints()
            self._move(rerun(debugger, bookmark))
            self._bookmark = bookmark
            self._preserves_focus = arguments.flag("preserveFocus")
            if not self._preserves_focus:
                self._announce_movement()
        return {"stale": self._stale}

    def _mark_stale(self, message: str) -> None:
        if self._stale is None:
            self._output.add("console", message + "\n")
        self._stale = message
        if self._paused:
            self._paused.stale = message
            self._then_send("al/board", self._paused.board())

    def _restart(self, arguments: Arguments) -> None:
        latest = arguments.part("arguments")
        was_paused = self._paused is not None
        self._launch(latest if latest.values else self._require_launched()[0].launch)
        if was_paused:
            self._announce_movement()

    def _configuration_done(self, _: Arguments) -> None:
        self._is_configured = True
        self._start_if_ready()

    def _start_if_ready(self) -> None:
        if self._debuggee and self._debugger and self._is_configured and not self._has_started:
            self._has_started = True
            self._apply_breakpoints()
            self._movement = self._debugger.start(stop_on_entry=self._debuggee.stops_on_entry)

    def _terminate(self, _: Arguments) -> None:
        if not self._is_over:
            self._then_send("terminated")
        self._abandon_run()
        self._is_over = True

    def _abandon_run(self) -> None:
        self._movement = self._outcome = self._paused = self._bookmark = None
        self._is_pausing = False
        self._output.send_now()
        self._output.discard()

    def _disconnect(self, _: Arguments) -> None:
        def close() -> None:
            raise ConnectionClosed

        self._after_response.append(close)

    def _require_launched(self) -> tuple[Debuggee, Debugger]:
        if not (self._debuggee and self._debugger):
            raise UsageError("No program has been launched.")
        return self._debuggee, self._debugger

    def _require_paused(self) -> PausedState:
        self._require_launched()
        if self._paused is None:
            raise UsageError(f"The program {'has ended' if self._is_over else 'is not paused'}.")
        return self._paused

    # Breakpoints.

    def _set_breakpoints(self, kind: str, arguments: Arguments) -> Json:
        path = None if kind == "function" else arguments.part("source").required("path", str)
        wanted = arguments.parts("breakpoints")
        if "breakpoints" not in arguments.values:
            wanted = [Arguments({"line": line}) for line in arguments.optional("lines", list) or ()]
        reports = self._breakpoints.replace(kind, path, wanted, self._debuggee, self._positions)
        self._apply_breakpoints()
        return {"breakpoints": reports}

    def _warn_of_unverified(self, reports: list[Json], wanted: Arguments) -> None:
        """Report unverified breakpoints in the console, as a short run ends before editors ask."""
        try:
            self._require_launched()[0].file_named(wanted.part("source").text("path"))
        except UsageError:
            return
        for report in (report for report in reports if not report["verified"]):
            place = f"{report['line']}:{report.get('column', '')}"
            text = f"The breakpoint at {place} will never stop. {report['message']}\n"
            self._then_send("output", {"category": "console", "output": text})

    def _set_filters(self, arguments: Arguments) -> None:
        self._filters = arguments.strings("filters")
        self._apply_breakpoints()

    def _apply_breakpoints(self) -> None:
        if self._debuggee and self._debugger:
            is_debugged = self._debuggee.is_debugged
            self._debugger.stops_on_errors = is_debugged and _ERRORS in self._filters
            self._debugger.stops_on_warnings = is_debugged and _WARNINGS in self._filters
            self._debugger.stops_at_end = self._debuggee.stops_at_end
            if is_debugged:
                self._debugger.breakpoints = self._breakpoints.index()

    # Moving.

    def _move(self, movement: Movement) -> None:
        self._movement, self._paused, self._is_typing = movement, None, False

    def _announce_movement(self) -> None:
        self._then_send("continued", {"threadId": FOCUS_THREAD, "allThreadsContinued": True})

    def _continue(self, _: Arguments) -> Json:
        debugger = self._require_launched()[1]
        if self._paused:
            self._move(debugger.resume())
        return {"allThreadsContinued": True}

    def _pause(self, _: Arguments) -> None:
        debugger = self._require_launched()[1]
        if self._movement or isinstance(self._outcome, Ending):
            self._outcome = None
            self._move(debugger.pause())
        self._is_pausing = bool(self._movement or self._outcome)

    def _step(self, step: Callable[[Debugger, int], Movement], arguments: Arguments) -> None:
        self._move(step(self._require_launched()[1], self._require_paused().context_of(arguments)))

    def _goto_targets(self, arguments: Arguments) -> Json:
        debuggee, _ = self._require_launched()
        path = arguments.part("source").required("path", str)
        request = request_at(path, arguments, debuggee, self._positions)
        target = Breakpoint(next(self._ids), request, debuggee.program)
        self._targets[target.id] = target
        place = self._positions.position(debuggee.grid_of(request.file), target.cells[0])
        return {"targets": [{"id": target.id, "label": "Run until this fires", **place}]}

    def _goto(self, arguments: Arguments) -> None:
        self._require_paused()
        target = self._targets.get(arguments.required("targetId", int))
        if target is None:
            raise UsageError("`targetId` must come from `gotoTargets`.")
        self._move(self._require_launched()[1].run_to(target))
        self._announce_movement()

    def _go_to_tick(self, arguments: Arguments) -> None:
        debugger = self._require_launched()[1]
        if self._is_over or not self._has_started:
            self._require_paused()
        if self._origins and arguments.values.get("node") is not None:
            site = self._origins.node(arguments).site
            movement = debugger.go_to(site.tick, site.context, site.cell)
        elif (tick := arguments.count("tick")) is not None:
            movement = debugger.go_to(tick)
        else:
            raise UsageError("Give a `tick` or a `node`.")
        self._outcome = None
        self._move(movement)
        self._announce_movement()

    def _can_advance(self) -> bool:
        is_held = self._output.is_backed_up and not self._is_pausing
        return bool(self._movement or self._outcome) and not is_held

    def _advance(self) -> None:
        """Run one slice of the movement, or else tell where it ended."""
        if self._movement:
            debugger = self._require_launched()[1]
            debugger.timeline.watchdog = partial(self._stop_long_tick, time.monotonic())
            try:
                next(self._movement)
            except Interrupted:
                self._movement = debugger.pause()
            except StopIteration as end:
                self._movement, self._outcome = None, end.value
            self._collect_output()
        elif outcome := self._outcome:
            self._outcome, self._is_pausing = None, False
            if isinstance(outcome, Stop):
                self._stopped(outcome)
            else:
                self._ended(outcome)

    def _stop_long_tick(self, started: float, work: int) -> None:
        """Interrupt a slow slice if a pause or a restart is waiting.

        Requests are read only between slices, and one costly tick may take minutes.
        """
        if self._connection.is_asked_to_stop and time.monotonic() > started + _MAX_SLICE_SECONDS:
            raise Interrupted

    def _stopped(self, stop: Stop) -> None:
        debuggee, debugger = self._require_launched()
        replayed, self._bookmark = self._bookmark, None
        self._paused = PausedState(
            stop, debugger, debuggee, self._positions, self._ids, self._stale, replayed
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
        self._connection.event("al/board", self._paused.board())
        self._connection.event("stopped", body)
        if is_quiet:
            self._connection.event("invalidated", {"areas": ["variables"]})

    def _ended(self, ending: Ending) -> None:
        self._is_over = True
        self._output.add("stdout", self._decoder.decode(b"", final=True))
        if ending.message:
            self._output.add("stderr", explain_ending(ending) + "\n")
        self._announce_end(ending)
        self._output.send_now(_MAX_BATCHES_BEFORE_STOP)
        self._connection.event("exited", {"exitCode": ending.exit_code & 0xFF})
        self._connection.event("terminated")

    def _announce_end(self, ending: Ending) -> None:
        """Only once, however often the user comes back to the end."""
        debuggee, debugger = self._require_launched()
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
        _, debugger = self._require_launched()
        console = debugger.timeline.console
        self._output.add("stdout", self._decoder.decode(console.output))
        self._output.add("stderr", "".join(line + "\n" for line in console.warnings))
        self._output.add("console", "".join(line + "\n" for line in debugger.log_lines))
        for sent in (console.output, console.warnings, debugger.log_lines):
            sent.clear()

    # Looking and changing.

    def _threads(self, arguments: Arguments) -> Json:
        if self._paused:
            return self._paused.threads(arguments)
        return {"threads": [{"id": FOCUS_THREAD, "name": "main board"}]}

    def _set_variable(self, arguments: Arguments) -> Json:
        body = self._require_paused().set_variable(arguments)
        self._then_send("al/board", self._require_paused().board())
        return body

    def _origin(self, arguments: Arguments) -> Json:
        paused = self._require_paused()
        assert self._origins
        return self._origins.answer(arguments, paused, lambda: self._connection.is_asked_to_stop)

    def _inject(self, arguments: Arguments) -> None:
        stop = self._require_paused().inject(arguments)
        self._after_response.append(partial(self._stopped, stop))

    def _evaluate(self, arguments: Arguments) -> Json:
        paused = self._require_paused()
        if paused.stop.reason != "input" or arguments.text("context") not in ("repl", ""):
            return paused.evaluate(arguments)
        line = arguments.required("expression", str)
        data = None if line.strip() == END_OF_INPUT else f"{line}\n".encode(errors="replace")
        self._move(self._require_launched()[1].supply_input(data))
        self._is_typing = True
        self._announce_movement()
        return {"result": "", "variablesReference": 0}
