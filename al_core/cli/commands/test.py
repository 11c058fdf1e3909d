"""`al test`."""

import json
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from typing import TextIO

from al_core.base.wording import plural, printable, quote, shortened
from al_core.cli.batch import ProgramBatch
from al_core.cli.output.coverage import percentage
from al_core.cli.output.formats import annotation
from al_core.cli.output.terminal import Painter, note, print_line
from al_core.cli.testing import CoverageReport, ProgramReport, Request, Result, run_tests
from al_core.cli.usage import USAGE_EXIT
from al_core.testing.tests_file import SUFFIX
from al_core.text.geometry import Span

_WIDTH = 80
_HOW_TO_WRITE_ONE = r"""Write one in a comment:

    [al: test input "12\n" output "144\n"]
    [al: test gcd(12, 18) -> 6]

or beside the program, in {tests_file}:

    [[test]]
    args = ["10"]
    output = "3628800\n"
""".rstrip()


def main(arguments: Namespace) -> int:
    batch, started = ProgramBatch(arguments, takes_tests_files=True), time.monotonic()
    # Where stdout carries the updated text, it carries nothing else.
    out = sys.stderr if arguments.update and batch.reads_stdin else sys.stdout
    is_text, paint = arguments.format == "text", Painter(out)
    request = Request(
        arguments.keyword,
        arguments.update,
        arguments.coverage,
        arguments.suggest,
        paint if is_text else None,
    )
    reports = []
    for report in batch.map(partial(run_tests, request)):
        reports.append(report)
        if is_text and report.results:
            marks = "".join(paint(*_mark(each)) for each in report.results)
            print_line(f"{printable(report.file)} {marks}", out)
            out.flush()
        for change in report.changes if is_text else ():
            print_line(f"  {paint('updated', 'warning')} {printable(change)}", out)
        for refusal in report.refusals:
            note(f"not updated: {refusal}")
        for error in report.errors:
            batch.fail(error)

    if is_text:
        lines = [*_failures(paint, reports), *_repairs(reports), *_coverage(paint, reports)]
    elif arguments.format == "json":
        lines = [json.dumps([each for report in reports for each in _records(report)], indent=2)]
    else:
        lines = [each for report in reports for each in _annotations(report)]
    for line in lines:
        print_line(line, out)
    seconds = time.monotonic() - started
    _summarise(reports, batch, arguments.keyword, seconds, out if is_text else sys.stderr)
    if batch.failures or (arguments.keyword and not any(report.results for report in reports)):
        return USAGE_EXIT
    has_failed = any(not each.passed for report in reports for each in report.results)
    return int(has_failed or any(report.refusals for report in reports))


def _mark(result: Result) -> tuple[str, str]:
    if not result.passed:
        return "F", "error"
    return ("u", "warning") if result.updated else (".", "added")


def _rule(title: str, symbol: str) -> str:
    return f" {printable(title)} ".center(_WIDTH, symbol)


def _failures(paint: Painter, reports: list[ProgramReport]) -> Iterator[str]:
    failed = [
        (f"{report.file}::{shortened(each.name, _WIDTH)}", each)
        for report in reports
        for each in report.results
        if not each.passed
    ]
    if not failed:
        return
    yield "\n" + _rule("FAILURES", "=")
    for name, result in failed:
        yield paint(_rule(name, "_"), "error")
        yield result.details
    yield _rule("short summary", "=")
    for name, result in failed:
        reason = result.message.partition("\n")[0]
        yield f"{paint('FAILED', 'error')} {printable(name)} - {printable(reason)}"


def _repairs(reports: list[ProgramReport]) -> Iterator[str]:
    if drawn := [report.drawn_repairs for report in reports if report.search]:
        yield "\n" + _rule("repairs", "=")
        yield from drawn
    elif any(each.is_repairable for report in reports for each in report.results):
        yield "Add --suggest to search for a small edit that makes the tests pass."


def _coverage(paint: Painter, reports: list[ProgramReport]) -> Iterator[str]:
    measured = [(report.file, report.coverage) for report in reports if report.coverage]
    if not measured:
        return
    yield "\n" + _rule("coverage", "=")
    for file, coverage in measured:
        legend = " No test reached those marked ^." if coverage.missed else ""
        yield f"{paint(printable(file), 'bold')}: {_share(coverage)}{legend}"
        if coverage.board:
            yield coverage.board + "\n"
    if len(measured) > 1:
        yield f"{paint('Total', 'bold')}: {_share(*(coverage for _, coverage in measured))}"


def _share(*parts: CoverageReport) -> str:
    reached, total = sum(each.reached for each in parts), sum(each.total for each in parts)
    return f"{percentage(reached, total)}% ({reached:,} of {plural(total, 'cell')})."


def _records(report: ProgramReport) -> Iterator[dict[str, object]]:
    for result in report.results:
        record: dict[str, object] = {
            "file": report.file,
            "name": result.name,
            "passed": result.passed,
            "stdout": result.stdout,
            "message": result.message,
            "updated": result.updated,
        }
        if coverage := report.coverage:
            record["coverage"] = percentage(coverage.reached, coverage.total)
        if (search := report.search) and not result.passed:
            repairs = search.repairs if result.is_repairable else []
            record["suggestions"] = [{"message": each.title, "text": each.text} for each in repairs]
            record["search"] = search.summary
        yield record


def _annotations(report: ProgramReport) -> Iterator[str]:
    for result in report.results:
        if not result.passed:
            message = f"{quote(result.name)} fails. {result.message}"
            yield annotation("error", result.file, result.span, "failing-test", message)
    if search := report.search:
        for repair in search.repairs:
            message = f"{repair.title}. The tests then pass."
            yield annotation("notice", report.file, repair.cell.span, "repair", message)
        if not search.repairs:
            yield annotation("notice", report.file, Span(0, 0), "repair", search.summary)
    if coverage := report.coverage:
        span = coverage.missed[0] if coverage.missed else Span(0, 0)
        message = f"The tests reach {_share(coverage)}"
        yield annotation("notice", report.file, span, "coverage", message)


def _summarise(
    reports: list[ProgramReport], batch: ProgramBatch, keyword: str, seconds: float, out: TextIO
) -> None:
    marks = [_mark(each)[0] for report in reports for each in report.results]
    deselected = sum(report.deselected for report in reports)
    if marks:
        counts = {
            "failed": marks.count("F"),
            "passed": marks.count("."),
            "updated": marks.count("u"),
            "deselected": deselected,
        }
        totals = [f"{count:,} {word}" for word, count in counts.items() if count]
        totals += [plural(batch.failures, "error")] if batch.failures else []
        style = "error" if counts["failed"] or batch.failures else "added"
        title = f"{', '.join(totals)} in {seconds:.2f}s"
        print_line(Painter(out)(_rule(title, "="), style), out)
    elif deselected:
        batch.summarise(f"Of {plural(deselected, 'test')}, none matches {quote(keyword)}.", out)
    else:
        batch.summarise(f"Found no tests in {plural(batch.loaded, 'program')}.", out)
        if batch.loaded:
            program = printable(reports[0].file) if len(reports) == 1 else "PROGRAM"
            print_line(_HOW_TO_WRITE_ONE.format(tests_file=program + SUFFIX), out)
