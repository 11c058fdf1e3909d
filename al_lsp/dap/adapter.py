"""The debug session. It answers requests, and between them lets the run advance."""

import traceback
from collections.abc import Callable
from functools import partial
from itertools import count

from al_core.base.errors import UsageError
from al_core.debugging.breakpoints import Breakpoint
from al_core.debugging.debugger import Debugger, Movement
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.breakpoints import Breakpoints, request_at
from al_lsp.dap.connection import Connection, ConnectionClosed, Json
from al_lsp.dap.debuggee import Debuggee
from al_lsp.dap.output import PacedOutput
from al_lsp.dap.paused import FOCUS_THREAD, PausedState
from al_lsp.dap.positions import DapPositions
from al_lsp.dap.run import Run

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


class Adapter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._output = PacedOutput(connection.event)
        self._positions = DapPositions(Arguments(None))
        self._breakpoints = Breakpoints()
        self._filters = [_ERRORS]
        self._ids = count(1)
        self._targets: dict[int, Breakpoint] = {}
        self._is_configured = False
        self._run: Run | None = None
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
            "pause": lambda _: self._require_run().pause(),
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
                run = self._run if self._run and self._run.can_advance else None
                timeout = 0 if run else self._output.seconds_until_due()
                if request := self._connection.receive(timeout):
                    self._handle(request)
                elif run:
                    run.advance()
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
        earlier = self._run.debuggee.launch.values.get("cellBreakpoints") if self._run else None
        are_new = arguments.values.get("cellBreakpoints") != earlier
        self._adopt(debuggee, debugger)
        for each in arguments.parts("cellBreakpoints") if are_new else ():
            self._warn_of_unverified(self._set_breakpoints("cell", each)["breakpoints"], each)
        self._start_if_ready()

    def _adopt(self, debuggee: Debuggee, debugger: Debugger) -> Run:
        if self._run:
            self._run.abandon()
        self._run = Run(
            debuggee, debugger, self._connection, self._output, self._positions, self._ids
        )
        for report in self._breakpoints.rebind(debuggee, self._positions):
            self._then_send("breakpoint", {"reason": "changed", "breakpoint": report})
        self._apply_breakpoints()
        return self._run

    def _replace_text(self, arguments: Arguments) -> Json:
        old = self._require_run()
        bookmark, text = old.bookmark(), arguments.required("text", str)
        preserves_focus = arguments.flag("preserveFocus")
        try:
            debuggee = old.debuggee.with_text(text)
            debugger = debuggee.start_like(old.debuggee, old.debugger)
        except UsageError as error:
            old.mark_stale(f"The run is stale, because the new text has an error. {error}")
            if old.paused:
                self._then_send("al/board", old.paused.board())
            return {"stale": old.stale}
        self._adopt(debuggee, debugger).replay_to(bookmark, preserves_focus=preserves_focus)
        if not preserves_focus:
            self._announce_movement()
        return {"stale": None}

    def _restart(self, arguments: Arguments) -> None:
        latest = arguments.part("arguments")
        was_paused = self._run and self._run.paused
        self._launch(latest if latest.values else self._require_run().debuggee.launch)
        if was_paused:
            self._announce_movement()

    def _configuration_done(self, _: Arguments) -> None:
        self._is_configured = True
        self._start_if_ready()

    def _start_if_ready(self) -> None:
        if (run := self._run) and self._is_configured and not run.has_started:
            run.move(run.debugger.start(stop_on_entry=run.debuggee.stops_on_entry))

    def _terminate(self, _: Arguments) -> None:
        if not (self._run and self._run.is_over):
            self._then_send("terminated")
        if self._run:
            self._run.abandon()

    def _disconnect(self, _: Arguments) -> None:
        def close() -> None:
            raise ConnectionClosed

        self._after_response.append(close)

    def _require_run(self) -> Run:
        if self._run is None:
            raise UsageError("No program has been launched.")
        return self._run

    def _require_paused(self) -> PausedState:
        return self._require_run().require_paused()

    # Breakpoints.

    def _set_breakpoints(self, kind: str, arguments: Arguments) -> Json:
        path = None if kind == "function" else arguments.part("source").required("path", str)
        wanted = arguments.parts("breakpoints")
        if "breakpoints" not in arguments.values:
            wanted = [Arguments({"line": line}) for line in arguments.optional("lines", list) or ()]
        debuggee = self._run.debuggee if self._run else None
        reports = self._breakpoints.replace(kind, path, wanted, debuggee, self._positions)
        self._apply_breakpoints()
        return {"breakpoints": reports}

    def _warn_of_unverified(self, reports: list[Json], wanted: Arguments) -> None:
        """Report unverified breakpoints in the console, as a short run ends before editors ask."""
        try:
            self._require_run().debuggee.file_named(wanted.part("source").text("path"))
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
        if self._run:
            debuggee, debugger = self._run.debuggee, self._run.debugger
            debugger.stops_on_errors = debuggee.is_debugged and _ERRORS in self._filters
            debugger.stops_on_warnings = debuggee.is_debugged and _WARNINGS in self._filters
            debugger.stops_at_end = debuggee.stops_at_end
            if debuggee.is_debugged:
                debugger.breakpoints = self._breakpoints.index()

    # Moving.

    def _announce_movement(self) -> None:
        self._then_send("continued", {"threadId": FOCUS_THREAD, "allThreadsContinued": True})

    def _continue(self, _: Arguments) -> Json:
        if (run := self._require_run()).paused:
            run.move(run.debugger.resume())
        return {"allThreadsContinued": True}

    def _step(self, step: Callable[[Debugger, int], Movement], arguments: Arguments) -> None:
        run = self._require_run()
        run.move(step(run.debugger, run.require_paused().context_of(arguments)))

    def _goto_targets(self, arguments: Arguments) -> Json:
        debuggee = self._require_run().debuggee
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
        run = self._require_run()
        run.move(run.debugger.run_to(target))
        self._announce_movement()

    def _go_to_tick(self, arguments: Arguments) -> None:
        run = self._require_run()
        if run.is_over or not run.has_started:
            run.require_paused()
        if arguments.values.get("node") is not None:
            site = run.origins.node(arguments).site
            run.move(run.debugger.go_to(site.tick, site.context, site.cell))
        elif (tick := arguments.count("tick")) is not None:
            run.move(run.debugger.go_to(tick))
        else:
            raise UsageError("Give a `tick` or a `node`.")
        self._announce_movement()

    # Looking and changing.

    def _threads(self, arguments: Arguments) -> Json:
        if self._run and self._run.paused:
            return self._run.paused.threads(arguments)
        return {"threads": [{"id": FOCUS_THREAD, "name": "main board"}]}

    def _set_variable(self, arguments: Arguments) -> Json:
        body = self._require_paused().set_variable(arguments)
        self._then_send("al/board", self._require_paused().board())
        return body

    def _origin(self, arguments: Arguments) -> Json:
        origins, paused = self._require_run().origins, self._require_paused()
        return origins.answer(arguments, paused, lambda: self._connection.is_asked_to_stop)

    def _inject(self, arguments: Arguments) -> None:
        stop = self._require_paused().inject(arguments)
        self._after_response.append(partial(self._require_run().report_stop, stop))

    def _evaluate(self, arguments: Arguments) -> Json:
        paused = self._require_paused()
        if paused.stop.reason != "input" or arguments.text("context") not in ("repl", ""):
            return paused.evaluate(arguments)
        self._require_run().type_line(arguments.required("expression", str))
        self._announce_movement()
        return {"result": "", "variablesReference": 0}
