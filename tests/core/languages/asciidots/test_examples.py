"""The AsciiDots programs in examples/ do what their comments say."""

import pytest

from tests.core.languages.asciidots.helpers import check, output
from tests.support.commands import EXAMPLES

RUNS = [
    ("countdown.dots", "", "5\n4\n3\n2\n1\n"),
    ("hello.dots", "", "Hello, world!\n"),
    ("parity.dots", "7\n", "odd\n"),
    ("parity.dots", "10\n", "even\n"),
    ("squares.dots", "", "1\n4\n9\n16\n25\ndone\n"),
]


def test_every_example_has_an_expectation():
    assert {path.name for path in EXAMPLES.glob("*.dots")} == {name for name, *_ in RUNS}


@pytest.mark.parametrize(("name", "stdin", "printed"), RUNS)
def test_example_prints_its_output_and_has_no_problems(name, stdin, printed):
    text = (EXAMPLES / name).read_text(encoding="utf-8")
    assert output(text, stdin) == printed
    assert check(text) == []
