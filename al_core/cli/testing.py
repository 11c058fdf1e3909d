"""The part of `al test` that one program needs. It may run in a worker, so it prints no report."""

import shlex
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from al_core.base.wording import printable
from al_core.base.work import time_limit
from al_core.cli.loading import STDIN, LoadedProgram
from al_core.cli.output.coverage import coverage_board
from al_core.cli.output.excerpt import report
from al_core.cli.output.formats import Sources, cells_in_program
from al_core.cli.output.output_diff import output_diff
from al_core.cli.output.repairs import repairs_report
from al_core.cli.output.terminal import Painter
from al_core.testing.coverage import measure_coverage
from al_core.testing.model import ProgramTest, as_text
from al_core.testing.repair.search import RepairSearch, find_repairs
from al_core.testing.review import blamed_cells
from al_core.testing.running import Outcome, run_test
from al_core.testing.suite import Suite, load_suite
from al_core.text.geometry import Span, spans_of


class Request(NamedTuple):
    keyword: str
    update: bool
    coverage: bool
    suggest: bool
    paint: Painter | None
    """None for a format that draws nothing."""


class Result(NamedTuple):
    name: str
    passed: bool
    updated: bool
    stdout: str
    message: str
    is_repairable: bool
    file: str
    """Where the test is written: the program or its tests file."""
    span: Span
    details: str
    """For a failure, the test, the diff and the board."""


class CoverageReport(NamedTuple):
    reached: int
    total: int
    missed: list[Span]
    board: str


class ProgramReport(NamedTuple):
    file: str
    results: list[Result]
    deselected: int
    coverage: CoverageReport | None
    search: RepairSearch | None
    drawn_repairs: str
    refusals: Sequence[str] = ()
    errors: Sequence[str] = ()
    changes: Sequence[str] = ()


def run_tests(request: Request, program: LoadedProgram) -> ProgramReport:
    suite = load_suite(program.analysis)
    chosen = [test for test in suite.tests if _matches(request.keyword, program.name, test)]
    outcomes = [run_test(program.analysis, test) for test in chosen]
    if request.update:
        return _updated(request, program, suite, outcomes)
    return _report(request, program, suite, outcomes, set())


def _matches(keyword: str, file: str, test: ProgramTest) -> bool:
    wanted, name = (each.replace(" ", "").casefold() for each in (keyword, f"{file}::{test.name}"))
    # A tests file that cannot be read may hold the very test that is wanted.
    return wanted in name or test.table == -1


def _updated(
    request: Request, program: LoadedProgram, suite: Suite, outcomes: list[Outcome]
) -> ProgramReport:
    """Reports on the files as they are afterwards, where tests may have new places and numbers."""
    from al_core.cli.rewriting import write_back
    from al_core.cli.updating import update_tests

    update = update_tests(program, suite, outcomes)
    if program.input.text_from is STDIN and update.text == program.source.text:
        write_back(program, update.text)  # A filter loses nothing.
    written = {test.without_place() for test in update.written}
    if written:
        known = {each.test.without_place(): each for each in outcomes}
        program = program._replace(analysis=program.analysis.of_changed(update.text))
        suite, outcomes = load_suite(program.analysis), []
        for test in suite.tests:
            if test.without_place() in written:
                outcomes.append(run_test(program.analysis, test))
            elif outcome := known.get(test.without_place()):
                outcomes.append(outcome._replace(test=test))
    result = _report(request, program, suite, outcomes, written)
    return result._replace(refusals=update.refusals, errors=update.errors, changes=update.changes)


def _report(
    request: Request,
    program: LoadedProgram,
    suite: Suite,
    outcomes: list[Outcome],
    written: set[ProgramTest],
) -> ProgramReport:
    sources, paint, results = Sources.of(program, suite), request.paint, []
    for outcome in outcomes:
        test = outcome.test
        file, grid = sources.holding(suite.file_of(test))
        span = test.mistake.span if test.mistake else test.span
        details = []
        if paint and not outcome.passed:
            details = [report(paint, "failed", "error", outcome.message, file, grid, span)]
            details += _evidence(paint, program, sources, outcome)
        results.append(
            Result(
                test.name,
                outcome.passed,
                test.without_place() in written,
                as_text(outcome.stdout),
                outcome.message,
                outcome.is_repairable,
                file,
                span,
                "\n".join(details),
            )
        )
    tests = [each.test for each in outcomes]
    coverage = _coverage(paint, program, tests) if request.coverage and tests else None
    search, drawn = None, ""
    if request.suggest and (failed := [each for each in outcomes if not each.passed]):
        first = min(failed, key=lambda each: (not each.is_repairable, each.work))
        search = find_repairs(program.analysis, first.test, suite.tests)
        grid = program.analysis.program.grid
        drawn = "\n".join(repairs_report(paint, program.name, grid, search)) if paint else ""
    deselected = len(suite.tests) - len(results)
    return ProgramReport(program.name, results, deselected, coverage, search, drawn)


def _evidence(
    paint: Painter, program: LoadedProgram, sources: Sources, outcome: Outcome
) -> Iterator[str]:
    if outcome.wrong_byte is not None:
        expected, actual = outcome.test.expected_output or b"", outcome.stdout
        if outcome.test.output is None:
            actual = actual[: len(expected)]
        yield "\n".join(output_diff(paint, expected, actual)) + "\n"
    watchdog = time_limit(program.analysis.options.limits.run_seconds)
    yield from cells_in_program(paint, sources, blamed_cells(program.analysis, outcome, watchdog))
    if (byte := outcome.printed_wrong_byte) is not None and program.input.text_from is not STDIN:
        words = ["al", "why", program.name, "--test", outcome.test.name, "--byte", str(byte)]
        yield f"To see where the wrong byte came from: {printable(shlex.join(words))}\n"


def _coverage(
    paint: Painter | None, program: LoadedProgram, tests: list[ProgramTest]
) -> CoverageReport:
    reached, missed = coverage = measure_coverage(program.analysis, tests)
    board = coverage_board(paint, program.analysis.program.grid, coverage) if paint else ()
    total = len(reached) + len(missed)
    return CoverageReport(len(reached), total, spans_of(missed), "\n".join(board))
