"""Compiled code does exactly what stepping does."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import WORK_PER_SLICE
from al_core.languages.laserlang.blocks import BLOCKS
from al_core.languages.laserlang.runtime.tape import CELL_VALUES
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import FOREVER
from al_core.runtime.running import drive
from al_core.text.geometry import Cell
from tests.core.languages.laserlang.drawing import While, drawn
from tests.support.fast_path import check_fast_path, check_watched_cells, stretches
from tests.support.single_beam import grids, parsed

additions = st.sampled_from(["-", "--", ">-<", ">>---<<", ">>>'<<<", ">-<-"])
commands = additions | st.sampled_from([*"-'><=\"~p", ">-", "<-", ">>"])


def structures(leaves):
    def around(bodies):
        loops = st.one_of(
            st.builds(lambda body: ["'" * 7, While([">", *body, "<---"], -1, True)], bodies),
            st.builds(
                lambda n, body: ["-" * n, While(["'>", *body, "<"])], st.integers(0, 9), bodies
            ),
            st.builds(
                lambda n, body: ["'" * n, While([">", *body, "<-"], -1)], st.integers(0, 6), bodies
            ),
            bodies.map(lambda body: [While(["'>->-<<"]), ">", While(["'<->"]), *body, "<"]),
            st.builds(
                lambda body, end: [While([*body, end])], bodies, st.sampled_from(["'", "''", ""])
            ),
        )
        return st.lists(loops | bodies, min_size=1, max_size=2).map(
            lambda lists: [part for each in lists for part in each]
        )

    return st.recursive(st.lists(leaves, max_size=3), around, max_leaves=4)


programs = st.builds(
    lambda count, body: drawn(["-" * count, While(["'>", *body, "<"]), '">">">"']),
    st.integers(3, 40),
    structures(additions) | structures(commands),
)
# Most random beams are lost at once, so these start inside a ring of arrows and mirrors.
rings = grids(st.sampled_from([*BLOCKS, *"    --++\\\\//v^"])).map(
    lambda text: "\n".join(
        ["--v      \\", *(f"  {row}" for row in text.split("\n")), "  \\      /"]
    )
)
long_stretches = st.lists(st.integers(1, 4000), min_size=1, max_size=4)
limits = st.builds(DEFAULT_LIMITS._replace, held_values=st.just(1000) | st.integers(2, 20))
inputs = st.binary(max_size=30)


@given(programs, long_stretches, inputs, limits)
def test_loops(text, stretches, stdin, limits):
    check_fast_path(parsed("laserlang", text), stretches, stdin=stdin, limits=limits)


@given(rings, stretches, inputs, limits)
def test_any_grid(text, stretches, stdin, limits):
    check_fast_path(parsed("laserlang", text), stretches, stdin=stdin, limits=limits)


@given(programs, st.integers(0, 6), st.integers(0, 50))
def test_watched_cells(text, row, column):
    check_watched_cells(parsed("laserlang", text), Cell(row, column), ticks=600, stdin=b"abc")


class _Preset:
    """A program whose tape starts with these cells."""

    def __init__(self, text, cells):
        self._program, self._cells = parsed("laserlang", text), cells

    def start(self, args, limits):
        machine = self._program.start(args, limits)
        machine.tape.cells[:] = self._cells
        return machine


near_the_ends = st.sampled_from([*CELL_VALUES[:60:7], *CELL_VALUES[-1:-60:-7], 40, -40, 0])


@given(
    st.lists(near_the_ends, min_size=4, max_size=4),
    st.sampled_from(["-", "'", "--", "'''", "-''", ""]),
    st.sampled_from([1, -1]),
    structures(additions),
    long_stretches,
)
def test_cells_overflow(cells, change, sign, body, stretches):
    text = drawn([While([change, ">", *body, "<"], sign), '"'])
    check_fast_path(_Preset(text, cells), stretches)


def test_nested_counted_loops_take_no_time():
    body = ["---"]
    for _ in range(4):
        body = ["-" * 100, While(["'>", *body, "<"])]
    machine = parsed("laserlang", drawn([*body, '>>>>"'])).start((), DEFAULT_LIMITS)
    drive(machine, console := MemoryConsole())
    assert console.output == b"300000000"
    assert machine.work < 25 * WORK_PER_SLICE


@pytest.mark.parametrize("body", [">-<", "=", ">-"])
def test_an_endless_loop_comes_back_for_more_work(body):
    machine = parsed("laserlang", drawn(["-", While([body])])).start((), DEFAULT_LIMITS)
    for _ in range(5):
        last_work = machine.work + WORK_PER_SLICE
        machine.run(MemoryConsole(), FOREVER, last_work, frozenset())
        assert last_work <= machine.work < last_work + 50
