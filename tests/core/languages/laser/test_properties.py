"""What holds of every Laser program."""

from hypothesis import given
from hypothesis import strategies as st

from al_core.languages.laser.analysis.trials import flaws_of
from al_core.languages.laser.blocks import BLOCKS
from al_core.runtime.machine import Firing
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from tests.support.boards import fixed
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

programs = grids(st.sampled_from([*BLOCKS, *'0011  x\t"\\/vL']))
strings = grids(st.sampled_from('"""`xx v>\\/#'))
arguments = st.lists(st.sampled_from(["0", "1", "65", "x"]), max_size=4)


@given(st.text(max_size=40) | programs | strings)
def test_nothing_raises(text):
    check_nothing_raises("laser", text)


@given(programs, arguments)
def test_cells_off_the_path_never_fire(text, args):
    check_only_the_path_fires(parsed("laser", text), args)


@given(programs, arguments)
def test_what_is_reported_as_certain_is(text, args):
    analysis = analysed("laser", text)
    ending, events = traced(analysis.program, args)
    fired = {event.cell for event in events if isinstance(event, Firing)}
    for problem in analysis.static_problems:
        if problem.code in ("no-halt", "endless-output"):
            assert ending.status != "finished"
    for end in analysis.program.dead_ends:
        cell = analysis.program.field.cell(end.since or end.beam)
        if len(analysis.program.paths.at(cell)) == 1 and end.failure.code != "endless-loop":
            assert cell not in fired or ending.status != "finished"
    if ending.status == "finished":
        assert not flaws_of(analysis.program).never_halts
    if (preview := analysis.preview()) and preview.findings and preview.ticks < 200:
        assert (ending.code, ending.cell) == (preview.ending.code, preview.ending.cell)


@given(strings)
def test_a_fix_removes_its_problem_and_moves_nothing(text):
    before = Grid(text)
    for problem in analysed("laser", text).static_problems:
        for fix in problem.finding.fixes():
            mended = fixed(text, fix, None)
            written = {cell for write in fix.writes for cell in write.span.cells()}
            after = Grid(mended)
            for row, cells in enumerate(before.rows):
                others = {Cell(row, column) for column in range(len(cells))} - written
                assert all(before.at(cell) == after.at(cell) for cell in others)
            left = analysed("laser", mended).static_problems
            assert problem.finding[:2] not in [each.finding[:2] for each in left]


@given(programs, moves)
def test_time_travel(text, moves):
    program = parsed("laser", "1234" + text)
    check_time_travel(program, moves)


def test_ragged_text_does_not_cost_its_area():
    # The beam goes down or up every column, through a thousand empty rows each time.
    text = "v/" * 500 + "\n" * 1000 + ">^" * 500
    assert len(parsed("laser", text).paths.successors) >= 2000
    assert peak_bytes_of_check("laser", text) < 5_000_000


@given(programs)
def test_nothing_raises_when_the_paths_are_too_large(text):
    check_nothing_raises("laser", text, checked_cells=3)


def test_paths_that_are_too_large_are_not_judged():
    check_too_large_is_not_judged("laser", "1p" * 20 + "i+")
