"""One slip is one problem, at its cause, with the edit that undoes it."""

import pytest

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.fixing import fix_all
from al_core.analysis.options import DEFAULT_OPTIONS
from al_core.interface.problems import Severity
from al_core.registry import language_named
from tests.support.boards import fixed

DOTS = ".-#3-*--{*}-$#\n     |   |\n     \\---/\n"
LASER = "{> 3> *> v\n      v\n      i  d\n      v  v\n      $  $\n"
NEAR_MISS = "{> 3> v\n\n       i> $\n"


def with_row(text, row, new):
    rows = text.split("\n")
    return "\n".join([*rows[:row], new, *rows[row + 1 :]])


@pytest.mark.parametrize(
    ("language", "whole", "row", "slipped"),
    [
        ("asciidots", DOTS, 1, "      |   |"),
        ("asciidots", DOTS, 1, "    |   |"),
        ("asciidots", DOTS, 1, "     |  |"),
        ("asciidots", DOTS, 2, "     \\--/"),
        ("asciidots", DOTS, 2, "     \\----/"),
        ("asciidots", DOTS, 0, ".-#3----{*}-$#"),
        ("asciilaser", LASER, 2, "       i  d"),
        ("asciilaser", LASER, 4, "     $  $"),
    ],
)
def test_a_slip_is_one_problem_whose_fix_undoes_it(language, whole, row, slipped):
    assert al_core.check(whole, language=language) == []
    text = with_row(whole, row, slipped)
    [problem] = al_core.check(text, language=language)
    assert problem.line == row + 1
    assert "probably" in problem.message
    assert problem.finding.related
    fix = next(iter(problem.finding.fixes()))
    assert [each.rstrip() for each in fixed(text, fix).split("\n")] == whole.split("\n")
    assert fix_all(Analysis(language_named(language), text))[1] == 0


def test_a_lost_beam_is_not_sent_into_an_output_mirror():
    *_, problem = al_core.check("{> 9> > z> *> *> F> v\n           v  v\n       ^ <d<")
    assert (problem.line, problem.column) == (3, 8)
    assert "passes one column" in problem.message


def test_a_missing_mirror_beyond_the_end_of_its_row_is_named():
    [problem] = al_core.check("{> 7>  v\n\n$")
    assert problem.message.startswith("A `<` is probably missing at 3:8.")


def test_a_slip_is_found_though_it_hides_an_older_fault():
    rows = ["{> *> *> *> *> *> v", "   v  v  v  v  v  v", "   1  2  3  4  5  6"]
    whole = "\n".join([*rows, rows[1], "   $  $  $  $  $  i"])
    assert [each.code for each in al_core.check(whole)] == ["no-output"]
    problems = al_core.check(with_row(whole, 3, " " + rows[1]))
    assert [(each.line, "probably" in each.message) for each in problems] == [(4, True)]


@pytest.mark.parametrize(
    ("row", "slipped", "place"),
    [(0, " /pair  \\", (1, 1)), (3, "\\par  /", (4, 2))],
)
def test_a_broken_frame_is_blamed_on_the_row_that_slipped(row, slipped, place):
    whole = "/pair  \\\n vv\n $$\n\\pair  /\n{> *> v\n   >v\n    !pair"
    problems = al_core.check(with_row(whole, row, slipped))
    assert [(e.line, e.column) for e in problems if e.code == "malformed-frame"] == [place]


def test_consequences_are_related_places_and_stay_faded():
    [problem] = al_core.check(NEAR_MISS)
    assert problem.code == "unconnected-mirror"
    assert [each.span.start for each in problem.finding.related] == [(2, 7)]
    assert [span.column for span in problem.finding.dead] == [7, 10]


def test_two_slips_are_two_problems():
    text = ".-#1- -$#\n\n\n.-#2- -$#\n"
    assert [each.line for each in al_core.check(text, language="asciidots")] == [1, 4]


@pytest.mark.parametrize(
    ("allowed", "left"),
    [
        ("unreachable", ["unconnected-mirror"]),
        ("unconnected-mirror", ["unreachable"]),
        ("unreachable, unconnected-mirror", []),
    ],
)
def test_an_allowed_check_takes_no_part(allowed, left):
    assert [each.code for each in al_core.check(f"{NEAR_MISS}[al: allow {allowed}]\n")] == left


def test_a_consequence_keeps_a_graver_level():
    options = DEFAULT_OPTIONS._replace(levels={"unreachable": Severity.ERROR})
    [problem] = Analysis(language_named("asciilaser"), NEAR_MISS, options).static_problems
    assert (problem.code, problem.severity) == ("unreachable", Severity.ERROR)
