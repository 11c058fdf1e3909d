"""What holds of every laserLANG program."""

from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.languages.laserlang.blocks import BLOCKS
from al_core.runtime.machine import BeamSegment, Firing
from tests.support.single_beam import (
    analysed,
    check_nothing_raises,
    check_only_the_path_fires,
    check_too_large_is_not_judged,
    grids,
    parsed,
    peak_bytes_of_check,
    traced,
)
from tests.support.time_travel import check_time_travel, moves

# Most random beams are lost at once, so these start inside a ring of mirrors.
programs = grids(st.sampled_from([*BLOCKS, *"   x\r\\\\//v"])).flatmap(
    lambda text: st.sampled_from([text, "-\\\n" + text, "~ v   \\\n" + text + "\n  \\   /"])
)
inputs = st.binary(max_size=4)


@given(st.text(max_size=40) | programs)
def test_nothing_raises(text):
    check_nothing_raises("laserlang", text)


@given(programs, inputs)
def test_cells_off_the_path_never_fire(text, stdin):
    check_only_the_path_fires(parsed("laserlang", text), stdin=stdin)


@given(programs, inputs)
def test_what_is_reported_as_certain_is(text, stdin):
    analysis = analysed("laserlang", text)
    ending, events = traced(analysis.program, stdin=stdin)
    for problem in analysis.static_problems:
        cell = problem.finding.span.start
        if len(analysis.program.paths.at(cell)) > 1:
            continue
        if problem.code == "left-of-tape":
            assert not any(isinstance(each, Firing) and each.cell == cell for each in events)
        elif problem.code == "silent-loop":
            is_entered = any(isinstance(each, BeamSegment) and each.end == cell for each in events)
            assert not (is_entered and ending.status == "finished")


@given(programs, moves)
def test_time_travel(text, moves):
    check_time_travel(parsed("laserlang", text), moves)


def test_ragged_text_does_not_cost_its_area():
    # The beam goes down or up every column, through a thousand empty rows each time.
    text = "v/" * 500 + "\n" * 1000 + "\\^" * 500
    assert len(parsed("laserlang", text).paths.successors) == 2000
    assert peak_bytes_of_check("laserlang", text) < 5_000_000


@given(programs)
def test_nothing_raises_when_the_paths_are_too_large(text):
    check_nothing_raises("laserlang", text, checked_cells=3)


def test_paths_that_are_too_large_are_not_judged():
    check_too_large_is_not_judged("laserlang", "-" * 40 + "<")


def test_a_file_saved_with_cr_line_ends_has_its_rows():
    assert al_core.run('# laserLANG\r--\\\r  "\r', language="laserlang").stdout == b"2"
