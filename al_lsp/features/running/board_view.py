"""The requests behind an editor's board view. docs/board-view.md describes them."""

import threading
from collections.abc import Callable, Sequence
from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from al_core.base.work import Interrupted
from al_core.debugging.layout import layout_of
from al_core.debugging.playback import Json, Playback
from al_core.interface.run_input import RunInput
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.text.geometry import Cell
from al_lsp.documents import Document, Snapshot
from al_lsp.features.testing.inputs import run_input
from al_lsp.protocol import custom_params, whole_number
from al_lsp.server import Server, content_modified, request_failed
from al_lsp.uris import key_of
from al_lsp.workers import in_thread, is_cancelled

LAYOUT = "al/layout"
FRAMES = "al/frames"
ADVANCE = "al/advance"
SURVEY = "al/survey"

_MAX_FRAMES = 256
_BAD_BREAKPOINTS = "`breakpoints` must be a list of objects with a `file` and a `cell`."

_Breakpoints = Sequence[tuple[str | None, Cell]]
_Job = Callable[[Playback, Callable[[], bool]], Json]


class _Run:
    """The playback of one version of a document with one input, used by one request at a time."""

    def __init__(self, snapshot: Snapshot, given: RunInput) -> None:
        self.snapshot = snapshot
        self.input = given
        self._lock = threading.Lock()
        self._playback: Playback | None = None

    def do(self, job: _Job, breakpoints: _Breakpoints, cancelled: Callable[[], bool]) -> Json:
        with self._lock:
            if self._playback is None:
                limits = self.snapshot.analysis.options.limits
                self._playback = Playback(self.snapshot.program, self.input, limits)
            self._playback.set_breakpoints(breakpoints)
            return job(self._playback, cancelled)


class _BoardView:
    def __init__(self, server: Server) -> None:
        self._server = server
        # Only the latest, since each may hold as much history as a debugger.
        self._run: _Run | None = None

    def forget(self, uri: str, _: Document | None) -> None:
        if self._run and key_of(self._run.snapshot.uri) == key_of(uri):
            self._run = None

    async def play(self, arguments: Json, job: _Job, breakpoints: _Breakpoints = ()) -> Json:
        document = self._server.document(str(arguments.get("uri")))
        snapshot = await self._server.snapshot_for_command(arguments)
        given = await run_input(self._server, snapshot, arguments)
        errors = await snapshot.load_errors()
        version = whole_number(arguments, "version", snapshot.version)
        if document is None or document.is_outdated or version != snapshot.version:
            raise content_modified()
        if errors:
            place, message = errors[0].finding.span.start, errors[0].message
            raise request_failed(f"The program has errors, so it cannot run. {place}: {message}")

        run = self._run
        if run is None or run.snapshot is not snapshot or run.input != given:
            run = self._run = _Run(snapshot, given)
        try:
            answer = await in_thread(
                lambda: run.do(job, breakpoints, lambda: is_cancelled() or document.is_outdated)
            )
        except Interrupted as reason:
            raise (
                content_modified() if document.is_outdated else request_failed(str(reason))
            ) from None
        return {"version": snapshot.version, **answer}


def register(server: Server) -> None:
    view = _BoardView(server)
    server.document_listeners.append(view.forget)

    @server.feature(LAYOUT)
    async def layout(params: Any) -> Json:
        snapshot = await server.snapshot_for_command(custom_params(params))
        drawn = await in_thread(lambda: layout_of(snapshot.analysis, is_cancelled))
        return {"version": snapshot.version, **drawn}

    @server.feature(FRAMES)
    async def frames(params: Any) -> Json:
        arguments = custom_params(params)
        start = whole_number(arguments, "start", 0)
        count = whole_number(arguments, "count", 1)
        focus = whole_number(arguments, "focus", MAIN_CONTEXT)
        if not 1 <= count <= _MAX_FRAMES:
            raise JsonRpcInvalidParams(f"`count` must be from 1 to {_MAX_FRAMES}.")
        return await view.play(
            arguments,
            lambda playback, cancelled: playback.frames(start, count, focus, cancelled),
            _breakpoints(arguments),
        )

    @server.feature(ADVANCE)
    async def advance(params: Any) -> Json:
        arguments = custom_params(params)
        start = -1 if arguments.get("start") == -1 else whole_number(arguments, "start", -1)
        focus = whole_number(arguments, "focus", MAIN_CONTEXT)
        return await view.play(
            arguments,
            lambda playback, cancelled: playback.advance(start, focus, cancelled),
            _breakpoints(arguments),
        )

    @server.feature(SURVEY)
    async def survey(params: Any) -> Json:
        return await view.play(custom_params(params), Playback.survey)


def _breakpoints(arguments: Json) -> _Breakpoints:
    listed = arguments.get("breakpoints")
    if listed is None:
        return []
    if not isinstance(listed, list):
        raise JsonRpcInvalidParams(_BAD_BREAKPOINTS)
    return [_breakpoint(each) for each in listed]


def _breakpoint(given: object) -> tuple[str | None, Cell]:
    match getattr(given, "file", None), getattr(given, "cell", None):
        case (str() | None) as file, [int(row), int(column)] if min(row, column) >= 0:
            return file, Cell(row, column)
    raise JsonRpcInvalidParams(_BAD_BREAKPOINTS)
