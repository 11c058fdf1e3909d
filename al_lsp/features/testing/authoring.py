"""Picking the test that feeds the editor, adding one, and accepting what one printed."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lsprotocol import types

from al_core.analysis.checks.tests import FAILING_TEST, NEEDS_INPUT
from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.files.saving import save_text
from al_core.interface.problems import Problem
from al_core.testing.model import ProgramTest
from al_core.testing.review import Review
from al_core.testing.running import run_test
from al_core.testing.suite import Pick
from al_core.testing.writing import accepting, belongs_in_file, comment_writes, file_text, recording
from al_core.text.edits import overwrite
from al_lsp.documents import Snapshot
from al_lsp.features.testing.inputs import given_input, named_test
from al_lsp.features.testing.repairs import repair_command
from al_lsp.positions import Positions
from al_lsp.server import Server, request_failed
from al_lsp.uris import key_of_path
from al_lsp.workers import is_cancelled

SELECT_TEST = "al.selectTest"
ADD_TEST = "al.addTest"
ACCEPT_OUTPUT = "al.acceptOutput"

_Json = dict[str, Any]


def add_sample_command(uri: str, wants: str) -> types.Command:
    """Our editors see `wants` and ask for the text. Any other gets an empty sample to fill in."""
    return types.Command(
        f"Add a sample with {wants}", ADD_TEST, None, [{"uri": uri, "wants": wants}]
    )


def commands_for(snapshot: Snapshot, problem: Problem) -> Iterator[types.Command]:
    """The quick fixes that are more than an edit of the program's own text."""
    if (review := snapshot.review) is None:
        return
    if problem.code == NEEDS_INPUT:
        yield from (
            add_sample_command(snapshot.uri, p.wants) for p, _ in review.live if p.wanted_at
        )
    elif problem.code == FAILING_TEST:
        for test in review.suite.tests:
            if (review.suite.file_of(test), test.span) != (problem.file, problem.finding.span):
                continue
            yield repair_command(snapshot.uri, test)
            if problem.file:
                yield _accept_command(snapshot.uri, test)


def sample_commands(snapshot: Snapshot, rows: range) -> Iterator[types.Command]:
    """Turning the samples of these rows into tests. Those of the tests file are on the first."""
    for outcome in snapshot.review.outcomes if snapshot.review else ():
        test = outcome.test
        row = test.span.row if test.table is None else 0
        if test.is_sample and outcome.verdict != "failed" and row in rows:
            yield _accept_command(snapshot.uri, test)


def _accept_command(uri: str, test: ProgramTest) -> types.Command:
    title = f"Accept the actual output of {quote(test.name)}"
    return types.Command(title, ACCEPT_OUTPUT, None, [{"uri": uri, "test": test.name}])


def register(server: Server) -> None:
    def pick(uri: str, picked: Pick) -> None:
        if document := server.document(uri):
            document.picked_test = picked
            server.analyse_again([document])

    @server.command(SELECT_TEST)
    async def select(arguments: _Json) -> None:
        stdin, args = given_input(arguments)
        if arguments.get("test") is None and (stdin, args) != (None, None):
            # A lone surrogate, which JSON can spell, has no bytes.
            text = (stdin or "").encode(errors="replace").decode()
            typed = ProgramTest("typed input", input=text, args=args)
            return pick(server.document_for_command(arguments).uri, typed)
        snapshot, review = await server.reviewed(arguments)
        test = named_test(review.suite, arguments.get("test"))
        return pick(snapshot.uri, (test.name, str(review.suite.tests.index(test) + 1)))

    @server.command(ADD_TEST)
    async def add(arguments: _Json) -> _Json:
        snapshot, review = await server.reviewed(arguments)
        test = await server.compute(lambda: _new_test(snapshot, arguments))
        tests = review.suite.tests
        in_file = belongs_in_file(snapshot.analysis, review.suite, test)
        await _write(server, snapshot, review, test, in_file=in_file)
        number = 1 + (len(tests) if in_file else sum(each.table is None for each in tests))
        name = test.name or f"test {number}"
        pick(snapshot.uri, (name, str(number)))
        uri = Path(str(review.suite.path)).as_uri() if in_file else snapshot.uri
        if in_file and not server.client.follows_tests:
            server.show(f"Added {quote(name)} to {quote(Path(str(review.suite.path)).name, 200)}.")
        return {"name": name, "uri": uri}

    @server.command(ACCEPT_OUTPUT)
    async def accept(arguments: _Json) -> None:
        snapshot, review = await server.reviewed(arguments)
        test = named_test(review.suite, arguments.get("test"))
        accepted = await server.compute(
            lambda: accepting(run_test(snapshot.analysis, test, is_cancelled))
        )
        await _write(server, snapshot, review, accepted, in_file=test.table is not None)


def _new_test(snapshot: Snapshot, arguments: _Json) -> ProgramTest:
    stdin, args = given_input(arguments)
    if (stdin, args) == (None, None) and (wants := arguments.get("wants")):
        return ProgramTest(args=("",)) if wants == "arguments" else ProgramTest(input="")
    text = stdin.encode(errors="replace").decode() if stdin else None
    test = ProgramTest(input=text, args=args or None)
    if arguments.get("expect") is not True:
        return test
    return recording(snapshot.analysis, test, is_cancelled)


async def _write(
    server: Server, snapshot: Snapshot, review: Review, test: ProgramTest, *, in_file: bool
) -> None:
    suite, grid = review.suite, snapshot.program.grid
    if not in_file:
        is_new = not test.name
        writes = await server.compute(lambda: comment_writes(snapshot.analysis, [test], new=is_new))
        edits = snapshot.positions.text_edits(overwrite(grid, writes, trim=True))
        await server.apply_edit(snapshot, snapshot.workspace_edit(edits))
        return
    text = await server.compute(lambda: file_text(suite, [test]))
    path = Path(str(suite.path))
    if buffer := server.tests_files.get(key_of_path(path)):
        if buffer.text != suite.grid.text:
            raise request_failed("The tests have changed in the meantime.")
        edits = Positions(suite.grid, server.client.encoding).edits_to(text)
        await server.apply_edit(snapshot, types.WorkspaceEdit(changes={buffer.uri: edits}))
        return
    try:
        save_text(path, suite.grid.text, text)
    except UsageError as error:
        raise request_failed(f"{path.name}: {error}.") from None
    server.file_changed(path.as_uri())
