"""The programs and the slips that `make bench` measures."""

import random
from itertools import islice

from al_core.testing.running import run_test
from al_core.testing.suite import load_suite
from benchmarks.slip_maker import slips_in
from benchmarks.slips import subjects


def test_each_program_works_and_cannot_see_its_tests():
    measured = list(subjects())
    assert len({right.language.id for right, _ in measured}) == 4
    for right, test in measured:
        assert run_test(right, test).passed
        assert load_suite(right).tests == []


def test_a_slip_changes_its_own_row_alone():
    right, test = next(subjects())
    slips = list(islice(slips_in(right, test, random.Random(1)), 10))
    assert len(slips) == 10
    for slip in slips:
        pairs = zip(right.program.grid.rows, slip.analysis.program.grid.rows, strict=True)
        assert [row for row, (old, new) in enumerate(pairs) if old != new] == [slip.cell.row]
