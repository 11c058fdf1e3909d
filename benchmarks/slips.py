"""How many one-place slips the checks report and locate, and how many one test repairs."""

import random
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from statistics import mean, median

from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options
from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import on_disk
from al_core.interface.language import TokenKind
from al_core.interface.problems import Problem, Severity
from al_core.registry import language_of
from al_core.testing.model import ProgramTest
from al_core.testing.repair.search import find_repairs
from al_core.testing.review import review
from al_core.testing.suite import load_suite
from al_core.text.edits import erase, text_after
from benchmarks.slip_maker import Slip, slips_in
from tests.support.commands import EXAMPLES

BOARDS = Path(__file__).with_name("boards")

_SLIPS_PER_PROGRAM = 25
_SEARCHES_PER_LANGUAGE = 30
_OPTIONS = Options(limits=DEFAULT_LIMITS._replace(run_seconds=5))
_MIN_ROWS, _MIN_CELLS = 3, 15
_HEADINGS = (
    *("programs", "slips", "reported", "located", "problems"),
    *("searched", "repaired", "exactly", "median"),
)

Subject = tuple[Analysis, ProgramTest]


def measure(seed: str) -> None:
    by_language = defaultdict(list)
    for right, test in subjects():
        by_language[right.language.name].append((right, test))
    _print_row("Slips", *_HEADINGS)
    for name, programs in sorted(by_language.items()):
        rng = random.Random(f"{seed} {name}")
        made = [
            (right, test, list(islice(slips_in(right, test, rng), _SLIPS_PER_PROGRAM)))
            for right, test in programs
        ]
        checked = [each for right, _, slips in made for each in _new_problems(right, slips)]
        cases = [(right, test, slip) for right, test, slips in made for slip in slips]
        searches = [_search(*case) for case in rng.sample(cases, _SEARCHES_PER_LANGUAGE)]
        repaired, exact, durations = zip(*searches, strict=True)
        located = (any(slip.is_near(p.finding.span.start) for p in new) for slip, new in checked)
        _print_row(
            name,
            *(len(programs), len(checked)),
            *(f"{mean(bool(new) for _, new in checked):.0%}", f"{mean(located):.0%}"),
            f"{mean([len(new) for _, new in checked if new] or [0]):.1f}",
            *(len(searches), f"{mean(repaired):.0%}", f"{mean(exact):.0%}"),
            f"{median(durations):.2f} s",
        )


def subjects() -> Iterator[Subject]:
    """Each two-dimensional program with one of its tests, which the program itself cannot see."""
    for path in sorted([*EXAMPLES.iterdir(), *BOARDS.iterdir()]):
        if not (language := language_of(path)):
            continue
        origin = on_disk(path, DEFAULT_LIMITS.source_bytes)
        written = Analysis(language, path.read_text(encoding="utf-8"), origin=origin)
        tests = load_suite(written).tests
        test = next((each for each in tests if each.expected_output and not each.call), None)
        erasures = [erase(each.span) for each in tests if each.table is None]
        bare = Analysis(language, text_after(written.program.grid, erasures, trim=True), _OPTIONS)
        if test and _is_two_dimensional(bare):
            yield bare, test


def _is_two_dimensional(analysis: Analysis) -> bool:
    program = analysis.program
    tokens = program.tokens(range(len(program.grid.rows)))
    code = [token.span for token in tokens if token.kind is not TokenKind.COMMENT]
    height, size = len({span.row for span in code}), sum(span.width for span in code)
    return height >= _MIN_ROWS and size >= _MIN_CELLS


def _new_problems(right: Analysis, slips: list[Slip]) -> Iterator[tuple[Slip, list[Problem]]]:
    def problems(analysis: Analysis) -> list[Problem]:
        return [each for each in review(analysis).problems if each.severity is not Severity.HINT]

    known = {(each.code, each.finding.span.row) for each in problems(right)}
    for slip in slips:
        found = problems(slip.analysis)
        yield slip, [each for each in found if (each.code, each.finding.span.row) not in known]


def _search(right: Analysis, test: ProgramTest, slip: Slip) -> tuple[bool, bool, float]:
    """Whether there is a repair, whether the first one is the original, and the time taken."""
    start = time.perf_counter()
    repairs = find_repairs(slip.analysis, test).repairs
    duration = time.perf_counter() - start
    is_exact = bool(repairs) and _trimmed(repairs[0].text) == _trimmed(right.program.grid.text)
    return bool(repairs), is_exact, duration


def _trimmed(text: str) -> list[str]:
    return [row.rstrip() for row in text.splitlines()]


def _print_row(name: str, *figures: object) -> None:
    print(f"{name:<12}" + "".join(f"{figure!s:>10}" for figure in figures), flush=True)
