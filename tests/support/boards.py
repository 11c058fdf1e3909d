"""Checking boards whose expected problems are drawn beneath their rows."""

import re

import al_core
from al_core.interface.problems import board
from al_core.text.edits import text_after
from al_core.text.grid import Grid

_MARKER = re.compile(r" *(~+) ([a-z-]+)(?:: (.*))?")


def check_problems(drawing, language="asciilaser"):
    """A row such as `  ~~ code: words` expects that problem on those cells of the row above."""
    rows, expected = [], []
    for line in board(drawing).splitlines():
        if marker := _MARKER.fullmatch(line):
            place = (len(rows) - 1, marker.start(1), len(marker[1]))
            expected.append((place, marker[2], marker[3] or ""))
        else:
            rows.append(line)
    problems = al_core.check("\n".join(rows) + "\n", language=language)
    found = sorted((tuple(each.finding.span), each.code, each.message) for each in problems)
    assert [each[:2] for each in found] == [each[:2] for each in sorted(expected)], found
    for (*_, message), (*_, words) in zip(found, sorted(expected), strict=True):
        assert words in message


def fixed(text, fix, tab_width=4):
    return text_after(Grid(text, tab_width), fix.writes)


def check_fix(code, before, after, *, safe=True):
    problem = next(each for each in al_core.check(before) if each.code == code)
    fix = next(iter(problem.finding.fixes()))
    assert [row.rstrip() for row in fixed(before, fix).split("\n")] == after.split("\n")
    assert fix.safe == safe


def codes(text, **options):
    return [problem.code for problem in al_core.check(text, **options)]
