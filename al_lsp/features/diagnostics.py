"""Publishing problems: the static ones first, then again if the preview run adds any."""

import asyncio
import logging
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from lsprotocol import types

from al_core.base.errors import UsageError
from al_core.interface.problems import Problem, Severity
from al_lsp.client import Client
from al_lsp.documents import Document, Snapshot
from al_lsp.features.reference_links import explanation_links
from al_lsp.server import Server
from al_lsp.uris import key_of

logger = logging.getLogger(__name__)

SOURCE = "asciilaser"
TESTS_CHANGED = "al/testsChanged"
_SEVERITIES = {
    Severity.ERROR: types.DiagnosticSeverity.Error,
    Severity.WARNING: types.DiagnosticSeverity.Warning,
    Severity.HINT: types.DiagnosticSeverity.Hint,
}


def register(server: Server) -> None:
    server.document_listeners.append(_Publisher(server).follow)


class _Publisher:
    """The only sender of diagnostics. A new version cancels the old task, so none is stale."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._tests_files: dict[str, str] = {}
        """For each program whose tests file has diagnostics, the URI of that file."""
        self._with_tests: set[str] = set()

    def follow(self, uri: str, document: Document | None) -> None:
        if task := self._tasks.pop(key_of(uri), None):
            task.cancel()
        if document is None:
            self._send(uri, None, [])
            self._with_tests.discard(key_of(uri))
            if tests_uri := self._tests_files.pop(key_of(uri), None):
                self._send(tests_uri, None, [])
        else:
            self._tasks[key_of(uri)] = asyncio.create_task(self._publish(document))

    async def _publish(self, document: Document) -> None:
        try:
            static = await document.checked()
            self._send_problems(static)
            await asyncio.sleep(self._server.preview_delay)
            previewed = await document.previewed()
            if previewed.own_problems != static.problems:
                self._send_problems(previewed)
            self._tell_of_tests(previewed)
        except UsageError as error:
            self._send_failure(document, "too-large", f"Not checked: {error}.")
        except MemoryError:
            self._send_failure(document, "too-large", "Not checked: there is not enough memory.")
        except Exception as error:
            logger.exception("Analysing %s failed", document.uri)
            self._send_failure(document, "internal-error", f"The analysis failed: {error!r}")

    def _send_problems(self, snapshot: Snapshot) -> None:
        client = self._server.client
        diagnostics = [
            to_diagnostic(snapshot, problem, client) for problem in snapshot.own_problems
        ]
        if client.unnecessary_tag:
            room = snapshot.analysis.options.limits.diagnostics - len(diagnostics)
            diagnostics += islice(_dead_cell_hints(snapshot), max(0, room))
        self._send(snapshot.uri, snapshot.version, diagnostics)

    def _tell_of_tests(self, snapshot: Snapshot) -> None:
        server, key = self._server, key_of(snapshot.uri)
        tests_uri = self._tests_files.pop(key, None)
        if problems := [problem for problem in snapshot.problems if problem.file]:
            tests_uri = self._tests_files[key] = Path(str(problems[0].file)).as_uri()
        if tests_uri:
            buffer = server.tests_files.get(key_of(tests_uri))
            diagnostics = [to_diagnostic(snapshot, each, server.client) for each in problems]
            self._send(buffer.uri if buffer else tests_uri, buffer and buffer.version, diagnostics)
        has_tests = bool(snapshot.review and snapshot.review.suite.tests)
        if server.client.follows_tests and (has_tests or key in self._with_tests):
            server.protocol.notify(TESTS_CHANGED, {"uri": snapshot.uri})
        (self._with_tests.add if has_tests else self._with_tests.discard)(key)

    def _send_failure(self, document: Document, code: str, message: str) -> None:
        start = types.Position(0, 0)
        failure = types.Diagnostic(
            types.Range(start, start), message, _SEVERITIES[Severity.ERROR], code, source=SOURCE
        )
        self._send(document.uri, document.version, [failure])

    def _send(self, uri: str, version: int | None, diagnostics: list[types.Diagnostic]) -> None:
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(uri=uri, diagnostics=diagnostics, version=version)
        )


def to_diagnostic(snapshot: Snapshot, problem: Problem, client: Client) -> types.Diagnostic:
    finding = problem.finding
    diagnostic = types.Diagnostic(
        range=snapshot.location_in_tests(finding.file, finding.span).range,
        message=problem.message,
        severity=_SEVERITIES[problem.severity],
        code=problem.code,
        source=SOURCE,
    )
    is_dead = any(span.covers(finding.span.start) for span in finding.dead)
    if is_dead and client.unnecessary_tag:
        diagnostic.tags = [types.DiagnosticTag.Unnecessary]
    if finding.related and client.related_information:
        diagnostic.related_information = [
            types.DiagnosticRelatedInformation(snapshot.location(each.span), each.label)
            for each in finding.related
        ]
    link = explanation_links(snapshot.analysis.language.id).get(problem.code)
    if link and client.code_descriptions:
        diagnostic.code_description = types.CodeDescription(link)
    return diagnostic


def _dead_cell_hints(snapshot: Snapshot) -> Iterator[types.Diagnostic]:
    """A hint for each dead span. Editors fade these, and keep them out of the problem list."""
    for problem in snapshot.problems:
        cause = problem.finding.span
        for span in problem.finding.dead:
            if span != cause:
                yield types.Diagnostic(
                    range=snapshot.positions.range(span),
                    message=f"Unused, because of the problem at {cause.start}.",
                    severity=types.DiagnosticSeverity.Hint,
                    code=problem.code,
                    source=SOURCE,
                    tags=[types.DiagnosticTag.Unnecessary],
                )
