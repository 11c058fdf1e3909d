"""The programs in examples/ do what their comments say."""

import json
from math import factorial
from pathlib import Path

import pytest

import al_core
from al_core.registry import language_of
from tests.support.commands import al

EXAMPLES = Path(__file__).parent.parent / "examples"
MAX_TICKS = 100_000
FAULTY = "faulty.al"


def lines(values):
    return "".join(f"{value}\n" for value in values).encode()


def fizzbuzz(n):
    return "Fizz" * (n % 3 == 0) + "Buzz" * (n % 5 == 0) or n


def is_prime(n):
    return n > 1 and all(n % k for k in range(2, n))


EVERY_ASCII_BYTE = bytes(range(128))
INPUTS = {"cat.al": EVERY_ASCII_BYTE}
OUTPUTS = {
    "cat.al": EVERY_ASCII_BYTE,
    "countdown.al": lines(range(10, 0, -1)),
    "factorial.al": lines(map(factorial, range(11))),
    "fizzbuzz.al": lines(map(fizzbuzz, range(1, 101))),
    "function.al": lines(divmod(7**2, 5)),
    "hello.al": b"Hello, world!\n",
    "primes.al": lines(filter(is_prime, range(100))),
    "switch.al": lines(n**2 if n % 2 else n for n in range(6, 0, -1)),
}


def read(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def test_every_example_has_an_expectation():
    assert {path.name for path in EXAMPLES.glob("*.al")} == {*OUTPUTS, FAULTY}


@pytest.mark.parametrize("name", OUTPUTS)
def test_example_prints_its_output(name):
    result = al_core.run(read(name), stdin=INPUTS.get(name, b""), max_ticks=MAX_TICKS)
    assert (result.status, result.exit_code) == ("finished", 0), result.message
    assert result.stdout == OUTPUTS[name]


@pytest.mark.parametrize("name", OUTPUTS)
def test_example_has_no_problems_and_hides_none(name):
    source = read(name)
    assert al_core.check(source) == []
    assert "al:allow" not in "".join(source.split())


def test_every_example_has_tests_of_its_own_and_passes_them():
    results = json.loads(al("test", "--format", "json", EXAMPLES).out)
    assert [each for each in results if not each["passed"]] == []
    programs = {path.name for path in EXAMPLES.iterdir() if language_of(path)}
    assert {Path(each["file"]).name for each in results} == programs - {FAULTY}


def test_cat_ends_on_empty_input():
    result = al_core.run(read("cat.al"), max_ticks=MAX_TICKS)
    assert (result.status, result.stdout) == ("finished", b"")


def test_faulty_has_exactly_the_problems_that_its_comments_name():
    source = read(FAULTY)
    problems = al_core.check(source)
    assert [(problem.code, problem.severity) for problem in problems] == [
        ("unknown-function", "error"),
        ("starved-block", "warning"),
        ("unconnected-mirror", "warning"),
    ]
    assert all(problem.code in source for problem in problems)


def test_faulty_is_not_run():
    result = al_core.run(read(FAULTY), max_ticks=MAX_TICKS)
    assert (result.status, result.ticks) == ("error", 0)
