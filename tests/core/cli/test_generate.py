"""`al generate` as a process, and the page that describes it."""

import re
import shlex

import pytest

from al_core.registry import LANGUAGE_IDS, all_languages
from tests.support.commands import ROOT, al

PAGE = (ROOT / "docs" / "generating.md").read_text(encoding="utf-8")
SHOWN = re.findall(r"^\$ al (generate .*)\n((?:(?!\$ al |```).*\n)*)", PAGE, re.MULTILINE)


@pytest.mark.parametrize("language", LANGUAGE_IDS)
def test_a_text_from_stdin_comes_out_byte_for_byte(language):
    text = "\ufeffone\r\n\ttwo – 二\n".encode()
    program = al("generate", "text", "-", "--language", language, stdin=text).stdout
    for command in (["check", "--strict"], ["fmt", "--check"]):
        assert al(*command, "--language", language, "-", stdin=program).returncode == 0
    assert al("run", "--language", language, "-", stdin=program).stdout == text


@pytest.mark.parametrize("words", [["-4096"], ["--", "-0x1000"], ["--", "-4_096"]])
def test_a_negative_number_is_no_option(words):
    program = al("generate", "--language", "laser", "number", *words).stdout
    assert al("run", "--language", "laser", "-", stdin=program).out == "-4096\n"


@pytest.mark.parametrize(
    ("language", "dialect"),
    [(each.id, dialect) for each in all_languages() for dialect in each.dialects],
)
def test_a_text_runs_in_its_dialect_without_the_option(language, dialect):
    program = al("generate", "text", "é日", "--language", language, "--dialect", dialect)
    assert f"al: {dialect}" in program.out.splitlines()[0]
    assert (
        al("check", "--strict", "--language", language, "-", stdin=program.stdout).returncode == 0
    )
    assert al("run", "--language", language, "-", stdin=program.stdout).out == "é日"


@pytest.mark.parametrize(
    ("heading", "options"), [("[al: classic]\n", []), ("", ["--dialect", "classic"])]
)
def test_a_function_branches_under_a_classic_board(tmp_path, heading, options):
    definition = "dsum(n) = 0 if n == 0 else n % 10 + dsum(n // 10)"
    frame = al("generate", "function", definition, *options).out
    path = tmp_path / "digits.al"
    path.write_text(f"{heading}{{> _> v\n     !dsum\n      v\n      $\n{frame}", encoding="utf-8")
    assert al("check", "--strict", path).returncode == 0
    assert al("run", path, stdin=b"9075\n").out == "21\n"


def test_a_notice_stays_out_of_the_program():
    result = al("generate", "function", "f(a, b) = a - b")
    assert "`f` is called `f_`" in result.err
    assert al("test", "-", stdin=result.stdout).returncode == 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["number", "1.5"], "not a whole number"),
        (["number", "-1"], "go from 0 to"),
        (["function", "f(x) = x ** 2"], "1:8"),
        (["function", "f(x) = x", "--language", "laser"], "Only AsciiLaser"),
        (["number", "1", "--dialect", "async"], "choose core or classic"),
        (["number", "1", "--dialect", "classic", "--language", "laser"], "has none"),
        (["text", "-"], "longer than 100,000"),
    ],
)
def test_a_refusal_names_its_cause(words, cause):
    result = al("generate", *words, stdin=b"x" * 100_001)
    assert (result.returncode, result.out) == (2, "")
    assert cause in result.err


def test_the_page_shows_what_is_generated():
    assert len(SHOWN) == PAGE.count("$ al generate") > 0
    for command, output in SHOWN:
        assert al(*shlex.split(command)).out == output
