"""Listing and running tests. docs/testing.md describes the messages."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from al_core.base.wording import plural, quote
from al_core.base.work import time_limit
from al_core.testing.comments import spelled
from al_core.testing.coverage import measure_coverage
from al_core.testing.model import as_bytes
from al_core.testing.review import Review, blamed_cells
from al_core.testing.running import Outcome, run_test, shown_return
from al_lsp.documents import Snapshot
from al_lsp.features.testing.inputs import named_test
from al_lsp.protocol import custom_params
from al_lsp.server import Server, request_failed
from al_lsp.workers import in_thread, is_cancelled, until_cancelled

TESTS = "al/tests"
RUN_TESTS = "al/runTests"
RUN_TEST = "al.runTest"
DEBUG_TEST = "al.debugTest"

_Json = dict[str, Any]


def register(server: Server) -> None:
    @server.feature(TESTS)
    async def tests(params: Any) -> _Json:
        snapshot, review = await server.reviewed(custom_params(params))
        return {
            "version": snapshot.version,
            "tests": [_described(snapshot, review, outcome) for outcome in review.outcomes],
            "needsArguments": review.needs_arguments,
        }

    @server.feature(RUN_TESTS)
    async def run_tests(params: Any) -> _Json:
        arguments = custom_params(params)
        names = arguments.get("tests")
        if not isinstance(names, list | None) or not all(isinstance(n, str) for n in names or ()):
            raise JsonRpcInvalidParams("`tests` must be a list of names.")
        snapshot, review = await server.reviewed(arguments)
        wants_coverage = arguments.get("coverage") is True
        return await in_thread(lambda: _run(snapshot, review, names, wants_coverage))

    @server.command(RUN_TEST)
    async def run_one(arguments: _Json) -> _Json:
        snapshot, review = await server.reviewed(arguments)
        test = named_test(review.suite, arguments.get("test"))
        outcome = await in_thread(lambda: run_test(snapshot.analysis, test, is_cancelled))
        if outcome.passed:
            returned = shown_return(test.run_input, outcome.results)
            server.show(f"{quote(test.name)} passes in {plural(outcome.ticks, 'tick')}. {returned}")
        else:
            # Some editors make links of `[text](target)` in a message.
            message = f"{quote(test.name)} fails. {outcome.message}".replace("](", "] (")
            server.show(message, types.MessageType.Warning)
        return _described(snapshot, review, outcome)

    @server.command(DEBUG_TEST)
    async def debug(arguments: _Json) -> None:
        """Only an editor can start its debugger, so ours handle this command themselves."""
        _, review = await server.reviewed(arguments)
        name = named_test(review.suite, arguments.get("test")).name
        server.show(f"To debug this test, launch al-dap with `test` set to {quote(name, 200)}.")


def _run(snapshot: Snapshot, review: Review, names: list[str] | None, with_coverage: bool) -> _Json:
    analysis, tests = snapshot.analysis, review.suite.tests
    if names is not None:
        if missing := next((name for name in names if not review.suite.find(name)), None):
            raise request_failed(f"The program has no test {quote(missing)}.")
        tests = list(filter(None, map(review.suite.find, names)))
    described = []
    for test in until_cancelled(tests):
        outcome = run_test(analysis, test, is_cancelled)
        watchdog = time_limit(analysis.options.limits.run_seconds, is_cancelled)
        related = [
            {"range": snapshot.positions.range(span), "message": label}
            for span, label in blamed_cells(analysis, outcome, watchdog)
        ]
        described.append({**_described(snapshot, review, outcome), "related": related})
    reply: _Json = {"version": snapshot.version, "tests": described}
    if with_coverage:
        coverage = measure_coverage(analysis, tests, is_cancelled)
        reply["coverage"] = {
            name: [snapshot.positions.range(cell.span) for cell in sorted(cells)]
            for name, cells in coverage._asdict().items()
        }
    return reply


def _described(snapshot: Snapshot, review: Review, outcome: Outcome) -> _Json:
    test = outcome.test
    location = snapshot.location_in_tests(review.suite.file_of(test), test.span)
    actual, expected = outcome.stdout.decode(errors="replace"), test.expected_output
    shown = None if expected is None else expected.decode(errors="replace")
    if test.starts is not None and shown:
        actual = actual[: len(shown)]
    if test.results is not None and outcome.wrong_byte is None:
        actual, shown = (", ".join(map(str, each)) for each in (outcome.results, test.results))
    return {
        "name": test.name,
        "spelling": spelled(test, snapshot.analysis.language).removeprefix("al: test").strip(),
        "uri": location.uri,
        "range": location.range,
        "isSelected": test == review.selected,
        "isSample": test.is_sample,
        "isMalformed": bool(test.mistake),
        "isRepairable": outcome.is_repairable,
        "call": str(test.call) if test.call else None,
        "stdin": test.run_input.stdin.decode(errors="replace"),
        "args": [as_bytes(each).decode(errors="replace") for each in test.args or ()],
        "verdict": outcome.verdict,
        "message": outcome.message,
        "expected": shown,
        "actual": actual,
        "wrongByte": outcome.printed_wrong_byte,
        "ticks": outcome.ticks,
    }
