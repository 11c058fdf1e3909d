"""Huge numbers and huge programs."""

from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.asciidots import long_division
from al_core.asciidots.numbers import calculate
from al_core.geometry import Cell
from al_core.limits import DEFAULT_LIMITS, MIB
from tests.asciidots.helpers import check, output, parse

MOST_CELLS = DEFAULT_LIMITS.checked_cells
DENSE = '.-$"ran"-&\n' + "{+}" * (MOST_CELLS // 3) + "\n"
# Near a power of two, the leading bits of a divisor mislead the most.
_integers = st.integers(-(1 << 900), 1 << 900) | st.builds(
    lambda bits, offset: (1 << bits) + offset, st.integers(0, 900), st.integers(-2, 2)
)


@given(_integers, _integers.filter(bool), _integers)
def test_long_division_gives_pythons_remainder(quotient, divisor, rest):
    dividend = quotient * divisor + rest
    with patch.object(long_division, "_SHORT_BITS", 8):
        assert long_division.remainder(dividend, divisor) == dividend % divisor


def test_the_remainder_of_huge_numbers():
    divisor = 7**20_000
    assert calculate("%", -(3**50_000) * divisor - 5, divisor, MIB) == divisor - 5


@pytest.mark.parametrize("text", [DENSE, '.-$"' + " " * MOST_CELLS], ids=["cells", "steps"])
def test_a_huge_program_is_told_that_checks_were_skipped(text):
    [problem] = check(text)
    assert problem.code == "too-large-to-check"
    assert "skipped" in problem.message


def test_its_imports_are_still_checked():
    codes = [problem.code for problem in check("%!nowhere.dots n\nn\n" + DENSE)]
    assert codes == ["missing-library", "too-large-to-check"]


def test_it_still_runs():
    assert output(DENSE) == "ran\n"


def test_editor_features_do_not_follow_its_paths():
    program = parse(DENSE)
    assert program.describe(Cell(0, 0)) is None
    assert not any(program.highlight(Cell(0, 0)))
    assert not list(program.tokens(range(2)))
    assert program.stops(None, 0, 2) == [Cell(0, 2)]
    assert "flow" not in vars(program)
