"""Writing a test changes nothing else."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.interface.capabilities import Refusal
from al_core.testing.model import ProgramTest
from al_core.testing.running import run_test
from al_core.testing.suite import Suite, load_suite
from al_core.testing.tests_file import tests_in_file as read_tests
from al_core.testing.writing import accepting, comment_writes, file_text, recording
from al_core.text.edits import text_after
from al_core.text.grid import Grid
from tests.core.testing.programs import COUNTING, FUNCTIONS, analysed, opened
from tests.support.commands import ROOT


def updated(text, language="asciilaser"):
    analysis = analysed(text, language)
    tests = [accepting(run_test(analysis, each)) for each in load_suite(analysis).tests]
    return text_after(analysis.program.grid, comment_writes(analysis, tests, new=False), trim=True)


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("asciilaser", "{> $ [al: test]\n", '{> $ [al: test output "1\\n"]\n'),
        ("asciilaser", '[al: test output "long"] {> $\n', '[al: test output "1\\n"]  {> $\n'),
        ("asciilaser", "[al: test] {> $\n", '           {> $\n[al: test output "1\\n"]\n'),
        (
            "asciilaser",
            "{> 3> }\n[ al: test status 0 ]",
            '{> 3> }\n[ al: test output "" status 3 ]',
        ),
        ("asciilaser", FUNCTIONS + "[al: test sub(9,2)]", FUNCTIONS + "[al: test sub(9, 2) -> 7]"),
        ("asciilaser", COUNTING + '[al: test starts "ab"]', COUNTING + '[al: test starts "2\\n"]'),
        ("asciidots", ".-#96-$_a# `` al: test\n", '.-#96-$_a# `` al: test output "\\u0060"\n'),
        ("laserlang", '# al: test\r\n-v\r\n "\r\n', '# al: test output "1"\r\n-v\r\n "\r\n'),
    ],
)
def test_accepting_the_output(language, before, after):
    assert updated(before, language) == after


def test_a_failure_is_not_accepted_by_accident():
    with pytest.raises(Refusal, match="status 1"):
        updated("{> 0> :> n> $ [al: test]")


def test_laser_prose_is_read_but_never_rewritten():
    with pytest.raises(Refusal, match="tests file"):
        updated('7#\n al: test output "8"', "laser")


def test_recording_a_program_that_never_ends_keeps_its_start():
    assert recording(analysed(COUNTING), ProgramTest(), lambda: False).starts.startswith("2\n3\n")


def test_a_tests_file_keeps_its_comments_mark_and_line_ends(program):
    before = '\ufeff# mine\r\n[[test]]  # first\r\noutput = "8"  # wrong\r\n\r\n# the end\r\n'
    program(before, "a.lsr.tests.toml")
    analysis = opened(program("7#", "a.lsr"))
    suite = load_suite(analysis)
    suite = suite._replace(grid=Grid(before))
    tests = [accepting(run_test(analysis, suite.tests[0])), ProgramTest(args=("1",))]
    after = before.replace('"8"', '"7\\n"') + '\r\n[[test]]\r\nargs = ["1"]\r\n'
    assert file_text(suite, tests) == after


texts = st.text(st.sampled_from('a é"\\\n\r\t\x1b\x7f\0'), max_size=12)


@given(texts, st.lists(texts).map(tuple), texts)
def test_what_is_written_to_a_file_is_read_back(input, args, output):
    test = ProgramTest(input=input, args=args, output=output)
    [read] = read_tests(Grid(file_text(Suite([], ROOT / "a.toml", Grid("")), [test])))
    assert read._replace(span=test.span, table=None) == test
