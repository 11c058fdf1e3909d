"""Huge numbers and huge programs."""

from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS, MIB
from al_core.base.work import unwatched
from al_core.languages.asciidots.runtime import long_arithmetic
from al_core.languages.asciidots.runtime.numbers import calculate
from al_core.text.geometry import Cell, Span
from benchmarks.large_boards import memory_bank
from tests.core.languages.asciidots.helpers import check, output, parse

MAX_CELLS = DEFAULT_LIMITS.checked_cells
DENSE = '.-$"ran"-&\n' + "{+}" * (MAX_CELLS // 3) + "\n"
# Near a power of two, the leading bits of a divisor mislead the most.
_integers = st.integers(-(1 << 900), 1 << 900) | st.builds(
    lambda bits, offset: (1 << bits) + offset, st.integers(0, 900), st.integers(-2, 2)
)


def in_small_pieces():
    return patch.multiple(
        long_arithmetic, _PIECE_BITS=16, _SHORT_DIVISION_BITS=8, _BITS_PER_WORK=4, _SHORT_DIGITS=3
    )


@given(_integers, _integers.filter(bool), _integers, st.integers(0, 9))
def test_arithmetic_in_pieces_gives_pythons_results(first, second, rest, exponent):
    dividend, base = first * second + rest, rest >> 850
    with in_small_pieces():
        assert long_arithmetic.multiply(first, second, unwatched) == first * second
        assert long_arithmetic.remainder(dividend, second, unwatched) == dividend % second
        assert long_arithmetic.power(base, exponent, unwatched) == base**exponent
        assert long_arithmetic.from_digits(str(abs(first)), unwatched) == abs(first)
    assert long_arithmetic.to_digits(dividend * first, unwatched) == str(dividend * first)


def test_the_remainder_of_huge_numbers():
    divisor = 7**20_000
    assert calculate("%", -(3**50_000) * divisor - 5, divisor, MIB) == divisor - 5


def test_a_large_memory_is_checked_by_default():
    text = memory_bank(2_650)
    assert len(text) > 380_000
    assert check(text) == []
    [problem] = check(text.replace("#2000--/", "#2000- /"))
    assert (problem.code, problem.line) == ("starved-operator", 8 + 6 * 2000 - 2)
    program, plus = parse(text), Cell(problem.line - 1, 24)
    assert "is the keeper" in " ".join(program.describe(plus).facts)
    assert program.highlight(plus).outgoing == [Span(plus.row, 25, 3)]


def test_wire_that_dots_travel_counts_for_less():
    assert check("." + "-" * 300 + "$#", limits={"checked-cells": 100}) == []


@pytest.mark.parametrize(
    "text",
    ["." + "-" * 400 + "$#", ".-$#\n\n" + "-" * 300, ". " * 40],
    ids=["wire", "unreached wire", "starts"],
)
def test_what_else_passes_the_limit(text):
    [problem] = check(text, limits={"checked-cells": 100})
    assert problem.code == "too-large-to-check"


@pytest.mark.parametrize("text", [DENSE, '.-$"' + " " * MAX_CELLS], ids=["cells", "steps"])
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
    assert program.breakpoint_locations(None, 0, 2) == [Cell(0, 2)]
    assert "flow" not in vars(program)
