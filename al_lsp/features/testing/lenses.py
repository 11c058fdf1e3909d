"""The lenses of each test: its result, which picks it, Run, Debug and Find a repair."""

from collections.abc import Iterator

from lsprotocol import types

from al_core.base.wording import printable, shortened
from al_core.interface.language import Program, TokenKind
from al_core.testing.review import Review
from al_core.testing.running import Outcome
from al_lsp.documents import Snapshot
from al_lsp.features.testing.authoring import SELECT_TEST
from al_lsp.features.testing.repairs import FIND_REPAIR
from al_lsp.features.testing.results import DEBUG_TEST, RUN_TEST
from al_lsp.features.testing.why import wrong_byte_command

# The tests of a tests file all share the first row.
_MAX_ON_FIRST_ROW = 6
_MARKS = {"passed": "✓", "failed": "✗", "undecided": "?"}


def lenses_of_tests(snapshot: Snapshot, review: Review) -> Iterator[types.CodeLens]:
    placed = [(_row_for(snapshot.program, each), each) for each in review.outcomes]
    on_first_row = [outcome for row, outcome in placed if row == 0]
    on_first_row.sort(key=lambda each: (each.test != review.selected, each.passed))
    hidden = {id(outcome) for outcome in on_first_row[_MAX_ON_FIRST_ROW:]}
    for row, outcome in placed:
        if id(outcome) in hidden:
            continue
        test, place = outcome.test, types.Position(row, 0)
        titles = {SELECT_TEST: _result(outcome, is_selected=test == review.selected)}
        titles |= {} if test.mistake else {RUN_TEST: "Run", DEBUG_TEST: "Debug"}
        titles |= {FIND_REPAIR: "Find a repair"} if outcome.is_repairable else {}
        for command, title in titles.items():
            arguments = [{"uri": snapshot.uri, "test": test.name}]
            yield types.CodeLens(
                types.Range(place, place), types.Command(title, command, None, arguments)
            )
        if why := wrong_byte_command(snapshot, outcome, "Why?"):
            yield types.CodeLens(types.Range(place, place), why)


def _result(outcome: Outcome, *, is_selected: bool) -> str:
    test = outcome.test
    verdict = (
        "malformed"
        if test.mistake
        else "sample"
        if test.is_sample and outcome.passed
        else outcome.verdict
    )
    title = f"{_MARKS[outcome.verdict]} {printable(shortened(test.name))}: {verdict}"
    return f"{title} (selected)" if is_selected else title


def _row_for(program: Program, outcome: Outcome) -> int:
    """A lens stands above its row, so between two rows of code it would open a gap in the board."""

    def has_code(row: int) -> bool:
        rows = range(max(0, row), min(row + 1, len(program.grid.rows)))
        return any(token.kind is not TokenKind.COMMENT for token in program.tokens(rows))

    row = outcome.test.span.row
    is_amid_code = has_code(row - 1) and (has_code(row) or has_code(row + 1))
    return 0 if outcome.test.table is not None or is_amid_code else row
