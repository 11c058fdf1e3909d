"""`al test --update`: writing actual results into failing tests and samples."""

import json
from collections.abc import Iterator, Sequence
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import shortened
from al_core.cli.loading import LoadedProgram
from al_core.cli.rewriting import require_board, write_back
from al_core.files.saving import save_text
from al_core.interface.capabilities import Refusal
from al_core.testing.model import ProgramTest
from al_core.testing.running import Outcome
from al_core.testing.suite import Suite
from al_core.testing.writing import accepting, comment_writes, file_text
from al_core.text.edits import text_after

_MAX_SHOWN = 40


class Update(NamedTuple):
    text: str
    """The program's text afterwards."""
    written: list[ProgramTest]
    refusals: list[str]
    """Why a test was left as it is."""
    errors: list[str]
    """Why a file could not be changed."""
    changes: list[str]
    """What each written test expected, and expects now."""


def update_tests(program: LoadedProgram, suite: Suite, outcomes: Sequence[Outcome]) -> Update:
    """A test or a file that cannot be changed does not stop the others."""
    update = Update(program.source.text, [], [], [], [])
    accepted: dict[ProgramTest, ProgramTest] = {}  # From the new test to the old.
    for outcome in outcomes:
        if not outcome.test.mistake and (outcome.test.is_sample or not outcome.passed):
            try:
                accepted[accepting(outcome)] = outcome.test
            except Refusal as refusal:
                update.refusals.append(f"{program.name}: {refusal}")

    in_comments = [test for test in accepted if test.table is None]
    in_file = [test for test in accepted if test.table is not None]
    for tests, write in ((in_comments, _write_comments), (in_file, _write_file)):
        try:
            if tests:
                update = update._replace(text=write(program, suite, tests) or update.text)
                update.written.extend(tests)
                update.changes.extend(
                    f"{test.name}: {', '.join(_changes(accepted[test], test))}" for test in tests
                )
        except Refusal as refusal:
            update.refusals.append(f"{program.name}: {refusal}")
        except UsageError as error:
            update.errors.append(str(error))
    return update


def _changes(old: ProgramTest, new: ProgramTest) -> Iterator[str]:
    for part in ("results", "output", "starts", "status"):
        before, after = getattr(old, part), getattr(new, part)
        if before == after:
            continue
        if before is None:
            yield f"{part} is now {_shown(after)}"
            continue
        # Long texts are shown from just before their first difference.
        shared = len(commonprefix([before, after])) if isinstance(before, str) else 0  # noqa: RUF071 (not paths)
        start = shared - 10 if shared > _MAX_SHOWN // 2 else 0
        yield f"{part} was {_shown(before, start)} and is now {_shown(after, start)}"


def _shown(value: str | int | tuple[int, ...], start: int = 0) -> str:
    if isinstance(value, str):
        value = ("…" if start else "") + shortened(value[start:], _MAX_SHOWN)
    return json.dumps(value, ensure_ascii=False)


def _write_comments(program: LoadedProgram, suite: Suite, tests: list[ProgramTest]) -> str:
    require_board(program, echo=False)
    writes = comment_writes(program.analysis, tests, new=False)
    text = text_after(program.analysis.program.grid, writes, trim=True)
    _require_loadable(program, text)
    write_back(program, text)
    return text


def _write_file(program: LoadedProgram, suite: Suite, tests: list[ProgramTest]) -> None:
    text = file_text(suite, tests)
    _require_loadable(program, text)
    try:
        save_text(Path(program.tests_file_name), suite.grid.text, text)
    except UsageError as error:
        raise UsageError(f"{program.tests_file_name}: {error}") from None


def _require_loadable(program: LoadedProgram, text: str) -> None:
    if len(text.encode(errors="replace")) > program.analysis.options.limits.source_bytes:
        raise Refusal("The results would make a file larger than the limit source-bytes.")
