"""`al check`."""

import json
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from al_core.analysis import TOO_MANY_PROBLEMS, Analysis
from al_core.cli import USAGE_EXIT
from al_core.cli.formats import as_annotation, as_record, as_text
from al_core.cli.loading import load, options_from
from al_core.cli.terminal import Painter, complain, say
from al_core.errors import UsageError
from al_core.files import find_sources, replace_file
from al_core.fixing import fix_all
from al_core.options import Options
from al_core.problems import Problem, Severity
from al_core.registry import EXTENSIONS
from al_core.wording import listed, plural, printable


def main(arguments: Namespace) -> int:
    options = options_from(arguments)
    paint = Painter(sys.stdout)
    found: list[tuple[str, Problem]] = []
    checked = unreadable = 0
    for path in _files(arguments):
        try:
            analysis = _analyse(path, arguments, options)
        except UsageError as error:
            complain(str(error))
            unreadable += 1
            continue
        checked += 1
        for problem in analysis.all_problems():
            found.append((str(path), problem))
            if arguments.format == "text":
                say(as_text(paint, str(path), analysis.program.grid, problem), sys.stdout)
            elif arguments.format == "github":
                say(as_annotation(str(path), problem), sys.stdout)

    problems = [problem for _, problem in found]
    if arguments.format == "json":
        print(json.dumps([as_record(file, problem) for file, problem in found], indent=2))
    elif arguments.format == "text" and len(problems) != 1 and (checked or not unreadable):
        say(_summary(problems, checked), sys.stdout)

    failing = {Severity.ERROR, Severity.WARNING} if arguments.strict else {Severity.ERROR}
    return USAGE_EXIT if unreadable else int(any(each.severity in failing for each in problems))


def _files(arguments: Namespace) -> Iterator[Path]:
    wanted = [ext for ext, id in EXTENSIONS.items() if arguments.language in (None, id)]
    for path in map(Path, dict.fromkeys(arguments.paths)):
        yield from find_sources(path, wanted) if path.is_dir() else [path]


def _analyse(path: Path, arguments: Namespace, options: Options) -> Analysis:
    analysis, source = load(path, arguments.language, options)
    if not arguments.fix:
        return analysis
    analysis, count = fix_all(analysis)
    if count:
        try:
            replace_file(path, source.encode(analysis.program.grid.text))
        except UsageError as error:
            raise UsageError(f"{path}: {error}") from None
        say(f"{printable(str(path))}: fixed {plural(count, 'problem')}", sys.stderr)
    return analysis


def _summary(problems: list[Problem], files: int) -> str:
    if not files:
        return f"Found no programs to check. Their names end in {listed(list(EXTENSIONS), 'or')}."
    shown = [problem for problem in problems if problem.code != TOO_MANY_PROBLEMS]
    counts = Counter(problem.severity for problem in shown)
    totals = listed([plural(counts[level], level) for level in Severity if counts[level]])
    more = f" For more, try `al explain {shown[0].code}`." if shown else ""
    return f"Checked {plural(files, 'file')}: {totals or 'no problems'}.{more}"
