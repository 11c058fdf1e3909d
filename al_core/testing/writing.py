"""Adding and changing tests, without moving a cell or disturbing a comment of the tests file."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from al_core.analysis.analysis import Analysis
from al_core.base.wording import quote
from al_core.interface.capabilities import Refusal
from al_core.testing.comments import spelled
from al_core.testing.model import ProgramTest, as_text
from al_core.testing.running import Outcome, run_test
from al_core.testing.suite import Suite
from al_core.text.edits import Write, erase, text_after
from al_core.text.geometry import Cell, Span
from al_core.text.grid import BYTE_ORDER_MARK

_MAX_COMMENT_WIDTH = 100
_RECORDED_START_LENGTH = 30
_FILE_KEYS = ("input", "args", "output", "starts", "status")


def accepting(outcome: Outcome) -> ProgramTest:
    """The test that expects what this run did. Raises `Refusal` if the run shows too little."""
    test, ending, stdout = outcome.test, outcome.ending, outcome.stdout
    if test.starts is not None and stdout and (test.status, test.results) == (None, None):
        return test._replace(starts=as_text(stdout)[: max(1, len(test.starts))])
    if ending is None or ending.status == "limit":
        raise Refusal(f"{quote(test.name)} has no result to accept. {outcome.message}")
    if ending.status == "error" and test.status is None:
        raise Refusal(f"The run of {quote(test.name)} fails. To expect that, give it `status 1`.")
    if test.starts and not stdout:
        raise Refusal(f"{quote(test.name)} prints nothing, and any output starts with that.")
    if test.starts is not None:
        test = test._replace(starts=as_text(stdout)[: len(test.starts)])
    elif test.output is not None or stdout or not test.call:
        test = test._replace(output=as_text(stdout))
    return test._replace(
        results=outcome.results if test.call else None,
        status=None if test.status is None else ending.exit_code,
    )


def recording(
    analysis: Analysis, sample: ProgramTest, cancelled: Callable[[], bool]
) -> ProgramTest:
    """A new test that expects what the sample does now, even if that is to fail or never to end."""
    outcome = run_test(analysis, sample._replace(name="the new test"), cancelled)
    if outcome.ending is None and outcome.stdout:
        return sample._replace(starts=as_text(outcome.stdout)[:_RECORDED_START_LENGTH])
    if outcome.ending and outcome.ending.exit_code:
        sample = sample._replace(status=outcome.ending.exit_code)
    return accepting(outcome._replace(test=sample._replace(name="the new test")))._replace(name="")


def belongs_in_file(analysis: Analysis, suite: Suite, test: ProgramTest) -> bool:
    """Whether a new test goes in the tests file rather than in a comment."""
    if test.call or not analysis.language.comment:
        return not test.call
    is_long = len(spelled(test, analysis.language)) > _MAX_COMMENT_WIDTH
    return suite.path is not None and (is_long or bool(suite.grid.text.strip()))


def comment_writes(analysis: Analysis, tests: Sequence[ProgramTest], *, new: bool) -> list[Write]:
    """Put tests in comments: new ones below the board, and others where they are if they fit.

    Raises `Refusal` if that could change what the program does.
    """
    grid, language = analysis.program.grid, analysis.language
    if not language.comment:
        raise Refusal(f"In {language.name} any text may change the program. Use a tests file.")
    below = len(grid.rows) - (not grid.rows[-1])
    writes: list[Write] = []
    for test in tests:
        directive = spelled(test, language)
        if not new and (in_place := _in_place(analysis, test.span, directive)):
            writes.append(in_place)
            continue
        writes += [] if new else [erase(_with_delimiters(grid.rows[test.span.row], test.span))]
        writes.append(Write(Cell(below, 0), language.comment.format(directive)))
        below += 1
    _require_same_program(analysis, text_after(grid, writes, trim=True))
    return writes


def _in_place(analysis: Analysis, span: Span, directive: str) -> Write | None:
    row = analysis.program.grid.rows[span.row]
    # Where a comment goes on after its directive, all that is left of it is its delimiter.
    closer = re.compile(r"(?: *\S)?").match(row, span.end)
    assert closer
    text = directive + closer[0]
    end = span.column + len(text)
    # One more blank, since two delimiters that touch can mean something else.
    if end > closer.end() and row[closer.end() : end + 1].strip():
        return None
    return Write(span.start, text.ljust(closer.end() - span.column))


def _with_delimiters(row: str, span: Span) -> Span:
    """The whole comment if the directive is all of it, so that no empty one is left behind."""
    before, after = row[: span.column].rstrip(), row[span.end :].lstrip()
    if before[-1:] + after[:1] not in ("[]", "``"):
        return span
    return Span(span.row, len(before) - 1, len(row) - len(after) - len(before) + 2)


def _require_same_program(analysis: Analysis, text: str) -> None:
    def meaning(version: Analysis) -> object:
        code = [each for each in version.program.tokens(rows) if each.kind != "comment"]
        return sorted(code), len(version.load_errors)

    rows = range(len(analysis.program.grid.rows))
    if meaning(analysis) != meaning(analysis.of_changed(text)):
        raise Refusal("Writing the test there could change the program. Use a tests file.")


def file_text(suite: Suite, tests: Sequence[ProgramTest]) -> str:
    """The tests file with these tests changed, or added if they are in no table yet."""
    import tomlkit

    if suite.path is None:
        raise Refusal("Save the program first: its tests go in a file beside it.")
    broken = next((each.mistake for each in suite.tests if each.table == -1), None)
    if broken:
        raise Refusal(f"{suite.path.name}:{broken.span.start}: {broken.message}")
    grid = suite.grid
    text = "\n".join(grid.rows)
    document: Any = tomlkit.parse(text)
    tables, additions = document.get("test", []), []
    for test in tests:
        table = tomlkit.table() if test.table is None else tables[test.table]
        if test.table is None:
            additions.append(table)
            table.update({"name": test.name} if test.name else {})
        for key in _FILE_KEYS:
            value = getattr(test, key)
            value = list(value) if isinstance(value, tuple) else value
            if value is not None and table.get(key) != value:
                _set_key(table, key, _as_toml(value))
    if additions and not isinstance(tables, tomlkit.items.AoT) and "test" in document:
        raise Refusal(f"To add a test, write those of {suite.path.name} as `[[test]]` tables.")
    text = tomlkit.dumps(document)
    for table in additions:
        text = f"{text.rstrip()}\n\n[[test]]\n{tomlkit.dumps(table)}".lstrip("\n")
    mark = BYTE_ORDER_MARK if grid.text.startswith(BYTE_ORDER_MARK) else ""
    return mark + text.replace("\n", grid.line_end)


def _set_key(table: Any, key: str, value: Any) -> None:
    """A new key goes above the comments that end a table, which are about the next test."""
    import tomlkit

    body, trailing = table.value.body, []
    while isinstance(table, tomlkit.items.Table) and body and body[-1][0] is None:
        trailing.append(body.pop())
    table[key] = value
    body += reversed(trailing)


def _as_toml(value: str | int | list[str]) -> Any:
    """Written by hand as TOML 1.0, which is all that Python reads. Long text keeps its lines."""
    import tomlkit

    if isinstance(value, int):
        return value
    if isinstance(value, list):
        return tomlkit.value(f"[{', '.join(_quoted(each) for each in value)}]")
    if value.count("\n") < 4:
        return tomlkit.value(_quoted(value))
    lines = "\n".join(_quoted(line)[1:-1] for line in value.split("\n"))
    return tomlkit.value(f'"""\n{lines}"""')


def _quoted(text: str) -> str:
    import json

    if re.search(r"[\ud800-\udfff]", text):
        raise Refusal("A tests file cannot hold bytes that are not UTF-8. Use a comment.")
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
