"""Runs the playground's program: for the board view, the tests, origins and repairs.

It loads no LSP library, so it starts well before the language server does. A request is
`{method, params, program?}`, and gets any number of `{progress}` and then `{result}` or `{error}`.
"""

import base64
import json
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from al_core.analysis.analysis import Analysis
from al_core.base.caching import EditMemo
from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.wording import plural, shortened
from al_core.base.work import Interrupted, Watchdog, time_limit
from al_core.debugging.layout import layout_of
from al_core.debugging.origin_tree import OriginNode
from al_core.debugging.playback import Playback
from al_core.files.reading import on_disk
from al_core.interface.language import Origin
from al_core.interface.run_input import RunInput
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.testing.model import as_bytes
from al_core.testing.running import run_test
from al_core.testing.suite import load_suite
from al_core.testing.tests_file import tests_path
from al_core.text.decoding import decode
from al_core.text.geometry import Cell
from al_lsp.browser import Channel

_Json = dict[str, Any]

_FIRST_NODES = 24
_FIRST_DEPTH = 6
_SECONDS_PER_REPORT = 0.2
_MAX_WARNINGS = 3
_MAX_WARNING_LENGTH = 200
# Each new run waits for this search, so it covers only the beginning.
_WORK_FOR_WARNINGS = 20_000
_SECONDS_FOR_WARNINGS = 1


def start(send: Channel) -> Channel:
    return _Runner(send).receive


def _never() -> bool:
    """Nothing is ever cancelled, since no message can arrive while a request is being served."""
    return False


class _Runner:
    _analysis: Analysis

    def __init__(self, send: Channel) -> None:
        self._send = send
        self._memo = EditMemo()
        self._run: tuple[RunInput, Playback] | None = None
        self._nodes: list[OriginNode] = []
        self._methods: dict[str, Callable[[_Json], object]] = {
            "decode": self._decode,
            "layout": self._layout,
            "al/frames": self._frames,
            "al/advance": self._advance,
            "al/survey": lambda params: self._playback(params).survey(_never),
            "warnings": self._warnings,
            "breakpoint": self._breakpoint,
            "origin": self._origin,
            "inputs": self._inputs,
            "runTest": self._run_test,
            "repairs": self._repairs,
        }

    def receive(self, message: str) -> None:
        request = json.loads(message)
        try:
            if "program" in request:
                self._load(**request["program"])
            reply = {"result": self._methods[request["method"]](request["params"])}
        except (UsageError, Interrupted) as reason:
            reply = {"error": str(reason)}
        except MemoryError:
            self._run = None
            reply = {"error": "The browser has no more memory for this run."}
        self._send(json.dumps(reply))

    def _load(self, language: str, path: str, text: str, tests: str) -> None:
        """The limits are always the defaults, so nothing in a link can raise one."""
        file = Path(path)
        bundled = on_disk(file, DEFAULT_LIMITS.source_bytes).read
        origin = Origin(file, lambda other: tests if other == tests_path(file) else bundled(other))
        self._run, self._nodes, self._memo = None, [], EditMemo(self._memo)
        self._analysis = Analysis(language_named(language), text, origin=origin, memo=self._memo)
        self._suite = load_suite(self._analysis)

    def _decode(self, params: _Json) -> str:
        return decode(base64.b64decode(params["bytes"])).text

    def _layout(self, params: _Json) -> _Json:
        default = self._suite.selected()
        tests = [
            {
                "name": test.name,
                "isSelected": test == default,
                "stdin": test.run_input.stdin.decode(errors="replace"),
                "args": [as_bytes(each).decode(errors="replace") for each in test.args or ()],
            }
            for test in self._suite.tests
            if not test.mistake
        ]
        return {"layout": layout_of(self._analysis), "tests": tests}

    def _input(self, params: _Json) -> RunInput:
        """`stdin` and `args` if they are given, and otherwise the input of the `test`."""
        if self._analysis.load_errors:
            raise UsageError("The program has errors, so it cannot run.")
        test = None if "stdin" in params else self._suite.selected([params.get("test", "")])
        typed = params.get("stdin", "").encode(errors="replace"), tuple(params.get("args", ()))
        return test.run_input if test else RunInput(*typed)

    def _playback(self, params: _Json) -> Playback:
        given = self._input(params)
        if self._run is None or self._run[0] != given:
            self._run = given, Playback(self._analysis.program, given, DEFAULT_LIMITS)
        playback = self._run[1]
        if "breakpoints" in params:
            playback.set_breakpoints([(b["file"], Cell(*b["cell"])) for b in params["breakpoints"]])
        return playback

    def _frames(self, params: _Json) -> _Json:
        start, count, focus = params["start"], params["count"], params["focus"]
        return self._playback(params).frames(start, count, focus, _never)

    def _advance(self, params: _Json) -> _Json:
        return self._playback(params).advance(params["start"], params["focus"], _never)

    def _warnings(self, params: _Json) -> list[str]:
        """The first few lines that `al run` would write to stderr while the program runs."""
        given = self._input(params)
        machine = given.start(self._analysis.program, DEFAULT_LIMITS)
        machine.watchdog = time_limit(_SECONDS_FOR_WARNINGS)
        console = MemoryConsole(given.stdin)
        with suppress(Interrupted):
            while not machine.ending and machine.work < _WORK_FOR_WARNINGS:
                machine.step(console, None)
        shown = [shortened(each, _MAX_WARNING_LENGTH) for each in console.warnings[:_MAX_WARNINGS]]
        return [*shown, "And more."] if console.warnings[_MAX_WARNINGS:] else shown

    def _breakpoint(self, params: _Json) -> Cell:
        """The cell at which a breakpoint that is put on this one really stops."""
        cells = self._analysis.program.breakpoint_locations(params["file"], *params["cell"])
        if isinstance(cells, str):
            raise UsageError(cells)
        return cells[0]

    def _origin(self, params: _Json) -> _Json:
        """Of a `cell` or of `bytesBack` in the output at a `tick`, or of a `byte`."""
        playback, watchdog = self._playback(params), _watchdog()
        origins = playback.origins()
        if "cell" in params:
            cell = Cell(*params["cell"])
            root = origins.of_latest(params["tick"], cell, params["file"], watchdog)
        elif "bytesBack" in params:
            byte = playback.written_by(params["tick"]) - params["bytesBack"]
            root = origins.of_byte(max(0, byte), watchdog)
        else:
            root = origins.of_byte(params["byte"], watchdog)
        self._nodes, node = [], OriginNode(origins, root)
        node.open_nearest(_FIRST_NODES, _FIRST_DEPTH, watchdog)
        return self._described(node)

    def _inputs(self, params: _Json) -> list[_Json]:
        if params["id"] >= len(self._nodes):
            raise UsageError("The run has changed since that question. Ask it again.")
        return [self._described(each) for each in self._nodes[params["id"]].open(_watchdog())]

    def _described(self, node: OriginNode) -> _Json:
        self._nodes.append(node)
        described = {"id": len(self._nodes) - 1, **node.as_json(self._analysis.program)}
        return {**described, "from": node.inputs and [*map(self._described, node.inputs)]}

    def _run_test(self, params: _Json) -> _Json:
        outcome = run_test(self._analysis, self._suite.runnable(params["test"]))
        byte = outcome.printed_wrong_byte
        return {"verdict": outcome.verdict, "message": outcome.message, "wrongByte": byte}

    def _repairs(self, params: _Json) -> _Json:
        from al_core.testing.repair.picture import before_and_after
        from al_core.testing.repair.search import Progress, repair_first_failure
        from al_core.testing.review import review

        due = 0.0

        def report(progress: Progress) -> None:
            nonlocal due
            if time.monotonic() > due:
                due = time.monotonic() + _SECONDS_PER_REPORT
                self._send(json.dumps({"progress": f"Tried {plural(progress.tried, 'edit')}"}))

        analysis, named = self._analysis, self._suite.find(params["test"])
        search = repair_first_failure(analysis, review(analysis).outcomes, named, _never, report)
        grid = analysis.program.grid
        repairs = [
            {"message": each.title, "text": each.text, "picture": before_and_after(grid, each)}
            for each in search.repairs
        ]
        return {"summary": search.summary, "repairs": repairs}


def _watchdog() -> Watchdog:
    return time_limit(DEFAULT_LIMITS.run_seconds)
