"""Both spellings of a test, and what is said of a misspelt one."""

import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.interface.run_input import FunctionCall
from al_core.registry import language_named
from al_core.testing.comments import spelled
from al_core.testing.model import ProgramTest
from al_core.testing.suite import load_suite
from al_core.text.geometry import Span
from tests.core.testing.programs import FUNCTIONS, NEXT_BYTE, analysed, opened

texts = st.text(st.sampled_from('a é]`["\\\n\t\u00a0\u2028#光') | st.just("\udcff"), max_size=6)


@given(
    st.sampled_from(["asciilaser", "asciidots", "laserlang"]),
    st.builds(
        lambda **parts: ProgramTest(**parts),
        input=st.none() | texts,
        args=st.none() | st.lists(texts, min_size=1, max_size=2).map(tuple),
        output=st.none() | texts,
        status=st.none() | st.integers(0, 300),
    ),
)
def test_what_is_written_is_read_back(language_id, test):
    language = language_named(language_id)
    analysis = analysed(language.comment.format(spelled(test, language)), language_id)
    [read] = load_suite(analysis).tests
    assert read._replace(name="", span=test.span) == test
    assert not analysis.load_errors


def test_several_in_one_row_or_one_comment():
    text = '[al: test] [al: test]\n[ notes\n  al: test sub(9, 0x2) -> 7 starts "x" ]\n' + FUNCTIONS
    first, second, third = load_suite(analysed(text)).tests
    assert (first.span, second.span) == (Span(0, 1, 8), Span(0, 12, 8))
    assert (first.name, third.name) == ("test 1", "sub(9, 2)")
    assert (third.call, third.results, third.starts) == (FunctionCall("sub", (9, 2)), (7,), "x")


@pytest.mark.parametrize(
    ("directive", "at", "words"),
    [
        ('inptu "1"', "inptu", "Did you mean `input`?"),
        ("input 12", "12", '`input "12"`'),
        ('input "1" input "2"', 'input "2"', "already has"),
        ('output "1" starts "1"', "starts", "not both"),
        (r'output "\q"', '"', "not a JSON string"),
        ('output "open', '"', "no closing quote"),
        ("sub(1, 2) = 3", "=", "arrow"),
        ("sub(1 2)", "2", "`,` between"),
        ("sub(1, -2)", "-2", "0 or more"),
        ("sub(1) -> 1", "al:", "takes 2 values"),
        ("sbu(1, 2)", "al:", "Did you mean `sub`?"),
        (f"sub(1, {2**64})", "al:", "whole number from 0"),
        ("this later", "this", "The spelling is"),
    ],
)
def test_a_malformed_test_is_a_warning_at_its_place(directive, at, words):
    row = f"[al: test {directive}]"
    text = f"{row}\n{{> 7> $\n{FUNCTIONS}"
    [problem] = (each for each in al_core.check(text) if each.code != "unused-function")
    assert (problem.code, problem.severity) == ("malformed-test", "warning")
    assert (problem.line, problem.column) == (1, row.index(at) + 1)
    assert words in problem.message
    assert al_core.run(text).stdout == b"7\n"


def test_prose_that_mentions_tests_is_left_alone():
    assert al_core.check("{> $ [normal: test it, or see al: test in the manual]") == []


def test_a_language_without_functions_says_so():
    [problem] = al_core.check(".-$# `` al: test f(1) -> 1", language="asciidots")
    assert "no functions" in problem.message


TOML = """# A header in a string is none.
[[test]]
name = "long"
input = '''
[[test]]
'''

  [[ test ]]  # the second
args = ["a"]
"""


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_tests_file(program, mark, line_end):
    program(mark + TOML.replace("\n", line_end).encode(), "a.al.tests.toml")
    tests = load_suite(opened(program(NEXT_BYTE + "[al: test]"))).tests
    assert [(each.name, each.span.row, each.input, each.args) for each in tests] == [
        ("test 1", 1, None, None),
        ("long", 1, "[[test]]\n", None),
        ("test 3", 7, None, ("a",)),
    ]


@pytest.mark.parametrize(
    ("toml", "line", "words"),
    [
        ('[[test]]\nouput = "1"\n', 2, "Did you mean `output`?"),
        ("[[test]]\n\nargs = [10]\n", 3, '`args = ["10"]`'),
        ("[[test]]\nstatus = true\n", 2, "wrong type"),
        ('[[test]]\noutput = "1\n', 2, "not valid TOML"),
        ('\n[test]\noutput = "1"\n', 2, "`[[test]]`"),
        ('output = "1"\n', 1, "not in a test"),
        ("a = " + "[" * 5000, 1, "nests too deeply"),
        ('[[test]]\nname = "é"\ninput = "'.encode() + b'\xe9"', 3, "not UTF-8"),
        ("\0\0\0", 1, "cannot be loaded"),
    ],
)
def test_a_malformed_tests_file(program, toml, line, words):
    tests_file, path = program(toml, "a.al.tests.toml"), program("{> $")
    [problem] = al_core.check("{> $", path=path)
    assert (problem.code, problem.file, problem.line) == ("malformed-test", str(tests_file), line)
    assert words in problem.message
