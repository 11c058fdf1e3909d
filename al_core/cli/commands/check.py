"""`al check`."""

import json
import sys
from argparse import Namespace
from collections import Counter
from typing import TextIO

from al_core.analysis.analysis import TOO_MANY_PROBLEMS, Analysis
from al_core.analysis.fixing import fix_all
from al_core.base.wording import listed, plural, printable
from al_core.cli.batch import ProgramBatch
from al_core.cli.loading import LoadedProgram
from al_core.cli.output.formats import as_annotation, as_line, as_record, as_text
from al_core.cli.output.terminal import Painter, print_line
from al_core.cli.usage import USAGE_EXIT
from al_core.interface.problems import Problem, Severity
from al_core.testing.review import review
from al_core.text.grid import Grid


def main(arguments: Namespace) -> int:
    batch = ProgramBatch(arguments)
    # Where stdout carries a diff or the mended text, it carries nothing else.
    out = sys.stderr if arguments.diff or (arguments.fix and batch.reads_stdin) else sys.stdout
    found: list[tuple[str, Problem]] = []
    has_diff = False
    for program in batch:
        analysis = program.analysis
        if arguments.fix or arguments.diff:
            with batch.going_on():
                analysis = _fix(program, as_diff=arguments.diff)
            has_diff |= arguments.diff and analysis.program.grid.text != program.source.text
        for problem in review(analysis).problems:
            found.append((program.name, problem))
            _show(problem, program.name, analysis.program.grid, arguments.format, out)

    problems = [problem for _, problem in found]
    if arguments.format == "json":
        print_line(json.dumps([as_record(file, problem) for file, problem in found], indent=2), out)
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


def _show(problem: Problem, file: str, grid: Grid, format: str, out: TextIO) -> None:
    match format:
        case "text":
            print_line(as_text(Painter(out), file, grid, problem), out)
        case "concise":
            print_line(as_line(Painter(out), file, problem), out)
        case "github":
            print_line(as_annotation(file, problem), out)


def _summarise(problems: list[Problem], batch: ProgramBatch, out: TextIO) -> None:
    shown = [problem for problem in problems if problem.code != TOO_MANY_PROBLEMS]
    counts = Counter(problem.severity for problem in shown)
    totals = listed([plural(counts[level], level) for level in Severity if counts[level]])
    outcome = f"Checked {plural(batch.loaded, 'file')}"
    if shown:
        outcome += f": {totals}. For more, try `al explain {shown[0].code}`"
    elif not (problems or batch.failures):
        outcome += ": no problems"
    batch.summarise(f"{outcome}.", out)
