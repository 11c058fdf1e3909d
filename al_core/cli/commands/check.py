"""`al check`."""

import json
import sys
from argparse import Namespace
from collections import Counter
from functools import partial
from typing import NamedTuple, TextIO

from al_core.analysis.analysis import TOO_MANY_PROBLEMS, Analysis
from al_core.analysis.fixing import fix_all
from al_core.base.wording import listed, plural, printable
from al_core.cli.batch import ProgramBatch
from al_core.cli.loading import LoadedProgram
from al_core.cli.output.formats import Sources, as_annotation, as_line, as_record, as_text_in
from al_core.cli.output.terminal import Painter, print_line
from al_core.cli.usage import USAGE_EXIT
from al_core.interface.problems import Severity
from al_core.testing.review import review


class _Reported(NamedTuple):
    """A problem in a form that can leave a worker process."""

    code: str
    severity: Severity
    record: dict[str, str | int]
    shown: str


def main(arguments: Namespace) -> int:
    batch = ProgramBatch(arguments, takes_tests_files=True)
    # Where stdout carries a diff or the mended text, it carries nothing else.
    out = sys.stderr if arguments.diff or (arguments.fix and batch.reads_stdin) else sys.stdout
    check = partial(_check, arguments.format, Painter(out))
    has_diff = False

    def fix_and_check(program: LoadedProgram) -> list[_Reported]:
        nonlocal has_diff
        with batch.going_on():
            program = program._replace(analysis=_fix(program, as_diff=arguments.diff))
        has_diff |= arguments.diff and program.analysis.program.grid.text != program.source.text
        return check(program)

    fixes = arguments.fix or arguments.diff
    problems: list[_Reported] = []
    for found in map(fix_and_check, batch) if fixes else batch.map(check):
        problems += found
        for problem in found:
            if problem.shown:
                print_line(problem.shown, out)

    if arguments.format == "json":
        print_line(json.dumps([problem.record for problem in problems], indent=2), out)
    elif arguments.format != "github" and len(problems) != 1:
        _summarise(problems, batch, out if arguments.format == "text" else sys.stderr)

    if batch.failures:
        return USAGE_EXIT
    failing = {Severity.ERROR, Severity.WARNING} if arguments.strict else {Severity.ERROR}
    return int(has_diff or any(each.severity in failing for each in problems))


def _fix(program: LoadedProgram, *, as_diff: bool) -> Analysis:
    from al_core.cli.rewriting import require_board, show_diff, write_back

    require_board(program, echo=not as_diff)
    analysis, count = fix_all(program.analysis)
    (show_diff if as_diff else write_back)(program, analysis.program.grid.text)
    if count:
        verb = "would fix" if as_diff else "fixed"
        print_line(f"{printable(program.name)}: {verb} {plural(count, 'problem')}", sys.stderr)
    return analysis


def _check(format: str, paint: Painter, program: LoadedProgram) -> list[_Reported]:
    reviewed = review(program.analysis)
    sources, found = Sources.of(program, reviewed.suite), []
    for problem in reviewed.problems:
        (file, _), shown = sources.holding(problem.file), ""
        match format:
            case "text":
                shown = as_text_in(paint, sources, problem)
            case "concise":
                shown = as_line(paint, file, problem)
            case "github":
                shown = as_annotation(file, problem)
        found.append(_Reported(problem.code, problem.severity, as_record(file, problem), shown))
    return found


def _summarise(problems: list[_Reported], batch: ProgramBatch, out: TextIO) -> None:
    shown = [problem for problem in problems if problem.code != TOO_MANY_PROBLEMS]
    counts = Counter(problem.severity for problem in shown)
    totals = listed([plural(counts[level], level) for level in Severity if counts[level]])
    outcome = f"Checked {plural(batch.loaded, 'file')}"
    if shown:
        outcome += f": {totals}. For more, try `al explain {shown[0].code}`"
    elif not (problems or batch.failures):
        outcome += ": no problems"
    batch.summarise(f"{outcome}.", out)
