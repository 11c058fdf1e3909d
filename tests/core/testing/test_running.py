"""Verdicts, the cell to blame, and coverage."""

import pytest

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options
from al_core.base.limits import DEFAULT_LIMITS
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Firing
from al_core.runtime.output_search import find_printer
from al_core.testing.coverage import measure_coverage
from al_core.testing.review import review
from al_core.testing.running import run_test
from al_core.testing.suite import load_suite
from al_core.text.geometry import Cell
from tests.core.testing.programs import COUNTING, FUNCTIONS, NEXT_BYTE, analysed, opened
from tests.support.commands import ROOT


def outcome_of(text, directive):
    analysis = analysed(f"{text}\n[al: test {directive}]")
    return run_test(analysis, load_suite(analysis).tests[0])


@pytest.mark.parametrize(
    ("text", "directive", "complaint"),
    [
        (NEXT_BYTE, r'input "A" output "66\n"', ""),
        (NEXT_BYTE, 'input "A"', ""),
        (NEXT_BYTE, 'output ""', ""),
        (NEXT_BYTE, 'input "A" output "66"', r'Expected `"66"`, but it printed `"66\n"`.'),
        (NEXT_BYTE, 'starts "6"', "but it printed nothing"),
        (COUNTING, r'starts "2\n3\n4"', ""),
        (COUNTING, r'starts "2\n4"', "to start with"),
        ("{> 3> }", "", ""),
        ("{> 3> }", "status 3", ""),
        ("{> 3> }", "status 0", "Expected the status 0, but it was 3."),
        ("{> 0> :> n> $", "", "Division by zero"),
        ("{> 0> :> n> $", "status 1", ""),
        ("{> Q", "", "has errors"),
        (FUNCTIONS, "sub(9, 2) -> 7", ""),
        (FUNCTIONS, "sub(9, 2) -> 7, 7", "Expected `7, 7`, but it returned `7`."),
        (FUNCTIONS, "sub(9, 2) ->", "Expected nothing"),
    ],
)
def test_verdicts(text, directive, complaint):
    outcome = outcome_of(text, directive)
    assert outcome.passed == (not complaint), outcome.message
    assert complaint in outcome.message


def test_endless_output_fails_at_the_limit():
    limits = DEFAULT_LIMITS._replace(run_output_bytes=500)
    analysis = Analysis(analysed("").language, COUNTING + "[al: test]", Options(limits=limits))
    outcome = run_test(analysis, load_suite(analysis).tests[0])
    assert outcome.verdict == "failed"
    assert "run-output-bytes" in outcome.message


def test_a_function_that_returns_without_end_runs_compiled_too():
    limits = DEFAULT_LIMITS._replace(held_values=3_000)
    text = FUNCTIONS + "[al: test ones(5)]"
    analysis = Analysis(analysed("").language, text, Options(limits=limits))
    outcome = run_test(analysis, load_suite(analysis).tests[0])
    assert set(outcome.results) == {1}
    assert "held-values" in outcome.message


def test_out_of_budget_is_undecided_unless_it_is_already_wrong():
    silent = "{> *> > v\n   v  ^ <\n   $\n"
    found = review(analysed(silent + '[al: test output "1\\n"] [al: test output "2\\n"]'))
    assert [each.verdict for each in found.outcomes] == ["undecided", "failed"]
    assert [each.column for each in found.problems] == [26]


def test_a_failure_names_the_cell_that_printed_the_first_wrong_byte():
    [problem] = al_core.check('{> 1> $\n{> 2> $\n[al: test output "1\\n3\\n"]')
    [(span, label)] = problem.finding.related
    assert (problem.code, span.start) == ("failing-test", Cell(1, 6))
    assert "first wrong byte" in label


@pytest.mark.parametrize("name", ["fizzbuzz.lsr", "table.dots", "times_table.ll"])
def test_the_printer_of_a_byte_is_the_one_that_stepping_shows(name):
    program = opened(ROOT / "benchmarks" / "programs" / name).program
    machine, console, printers = program.start((), DEFAULT_LIMITS), MemoryConsole(), []
    while len(printers) < 400 and not machine.ending:
        machine.step(console, events := [])
        firings = (each for each in events if isinstance(each, Firing))
        printers += ((machine.ticks - 1, each) for each in firings for _ in each.printed)
    for index in (0, 1, len(printers) // 2, len(printers) - 1):
        assert find_printer(program.start((), DEFAULT_LIMITS), b"", index) == printers[index]


def test_run_time_warnings_come_from_the_selected_test():
    text = '{> _> :> n> $\n[al: test input "a"] [al: test input "\\u0000" status 1]'
    assert review(analysed(text)).problems == []
    [problem] = review(analysed(text), ["test 2"]).problems
    assert problem.code == "division-by-zero"


def test_a_tested_function_needs_no_caller_and_no_start():
    assert al_core.check(FUNCTIONS + '[al: test sub(3, 1) -> 2] [al: test ones(1) starts ""]') == []


def test_function_tests_fill_in_what_the_selected_test_misses():
    text = FUNCTIONS + NEXT_BYTE + '[al: test input "A"] [al: test sub(3, 1)]'
    in_frame, on_main_board = Cell(3, 6), Cell(FUNCTIONS.count("\n"), 6)
    for picked in ("1", "2"):
        found = review(analysed(text), [picked], for_editor=True)
        assert found.live_at(in_frame).preview.cells[in_frame].sent == ["2"]
        assert found.live_at(on_main_board).preview.cells[on_main_board].sent == ["66"]


@pytest.mark.parametrize(
    ("name", "text", "toml", "missed"),
    [
        ("a.al", "{> _> z> $\n{> $   7> $", r'input = "\u0000"', {(0, 9), (1, 7), (1, 8), (1, 10)}),
        ("a.dots", ".-#?-:-$#", r'input = "0\n"', {(0, 6), (0, 7), (0, 8)}),
        ("a.lsr", "⌝7#\n#", 'args = ["0"]', {(0, 1), (0, 2)}),
        ("a.ll", '~+-\n "', r'input = "\u0000"', {(1, 1)}),
    ],
)
def test_coverage(program, name, text, toml, missed):
    program(f"[[test]]\n{toml}\n", f"{name}.tests.toml")
    analysis = opened(program(text, name))
    coverage = measure_coverage(analysis, load_suite(analysis).tests)
    assert coverage.missed == missed
    assert (0, 0) in coverage.reached
