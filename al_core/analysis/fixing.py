"""Applying every safe fix, as `al check --fix` does."""

import sys
from collections.abc import Callable

from al_core.analysis.analysis import Analysis
from al_core.interface.problems import Problem, Severity
from al_core.text.edits import Write, text_after
from al_core.text.geometry import Cell

# A fix can uncover the next problem along a beam; this bounds how far that is followed.
_MAX_ROUNDS = 50


def fix_all(
    analysis: Analysis, cancelled: Callable[[], bool] = lambda: False
) -> tuple[Analysis, int]:
    """The analysis of the mended text, and how many fixes that took.

    Once `cancelled`, it returns what it has got so far.
    """
    original, total = analysis, 0
    if len(analysis.static_problems) > analysis.options.limits.diagnostics:
        # Fix all problems, not only those on show, or the time would be quadratic.
        limits = analysis.options.limits._replace(diagnostics=sys.maxsize - 1)
        options = analysis.options._replace(limits=limits)
        analysis = Analysis(analysis.language, analysis.program.grid.text, options, analysis.origin)
    for _ in range(_MAX_ROUNDS):
        problems = analysis.static_problems
        errors = [problem for problem in problems if problem.severity is Severity.ERROR]
        # Errors go first, since a mistyped block makes the beams around it look wrong too.
        writes, count = _compatible_fixes(errors, cancelled)
        if not count:
            writes, count = _compatible_fixes(problems, cancelled, may_aim=not analysis.load_errors)
        if not count or cancelled():
            break
        total += count
        analysis = analysis.of_changed(text_after(analysis.program.grid, writes))
    if analysis.options is not original.options:
        analysis = original.of_changed(analysis.program.grid.text)
    return analysis, total


def _compatible_fixes(
    problems: list[Problem], cancelled: Callable[[], bool], may_aim: bool = True
) -> tuple[list[Write], int]:
    """Safe fixes that can be applied together: no two share a cell or aim at one block."""
    writes: list[Write] = []
    taken: set[Cell] = set()
    count = 0
    for problem in problems:
        if cancelled():
            break
        fix = next((fix for fix in problem.finding.fixes() if fix.safe), None)
        if fix is None or (fix.aim and not may_aim):
            continue
        cells = {cell for write in fix.writes for cell in write.span.cells()}
        cells.update([fix.aim] if fix.aim else [])
        if taken.isdisjoint(cells):
            taken |= cells
            writes += fix.writes
            count += 1
    return writes, count
