"""Compiled code does exactly what stepping does."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import WORK_PER_SLICE
from al_core.languages.laser.blocks import BLOCKS
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive
from al_core.text.geometry import Cell
from tests.core.languages.laser.drawing import If, While, drawn
from tests.support.fast_path import check_fast_path, check_watched_cells, stretches
from tests.support.single_beam import grids, parsed

LARGEST = 2**63 - 1
numbers = st.sampled_from([*"0012379", "'-1'", "'-7'", "'65'", f"'{LARGEST}'", f"'{-LARGEST - 1}'"])
texts = st.sampled_from(['"a"', '""', "`7`", '"é>"', f'"{"x" * 60}"r+r+'])
binary = st.sampled_from("+-×÷%*&|gl=")
# These keep the stack's size, so that a loop can go on for long.
sums = st.sampled_from([*"()ud-~", "3+", "2×", "ru+d", "r+", "U)D", "rsU+D", "srUwD+"])
balanced = st.one_of(
    sums,
    st.tuples(numbers, binary).map("".join),
    st.tuples(st.sampled_from(["r", "ru", "c", "rd"]), binary).map("".join),
    st.sampled_from(["!", "ro", "rbo", "L)", "L-", "L!", "rsU1O0D", "sUrwpD", "Lx"]),
)
commands = st.one_of(
    balanced,
    balanced,
    numbers,
    texts,
    texts.map("{}+".format),
    binary.map("L{}".format),
    st.sampled_from([*"rrppcswUDRPbnBoO", "Lo", "'x'"]),
)


def counted(times, body):
    """The counter is on top, and the body works two stacks up."""
    return [f"'{times}'", While(["UU", *body, "DD("]), "p"]


def structures(leaves):
    def around(bodies):
        loops = st.one_of(
            st.builds(counted, st.integers(0, 40), bodies),
            bodies.map(lambda body: ["9", While(["d", *body, "u("]), "p"]),
            bodies.map(lambda body: [While([*body, "("])]),
            bodies.map(lambda body: [If(body)]),
            bodies.map(lambda body: ["r2%", If(["p", *body, "0"]), "p"]),
        )
        return st.lists(loops | bodies, min_size=1, max_size=3).map(
            lambda lists: [part for each in lists for part in each]
        )

    return st.recursive(st.lists(leaves, max_size=4), around, max_leaves=5)


@st.composite
def programs(draw):
    body = draw(structures(sums) | structures(balanced) | structures(commands))
    start = "".join(draw(st.lists(numbers | numbers | texts, min_size=1, max_size=4)))
    depth = "1" * draw(st.sampled_from([0, 2, 2, 18]))
    return drawn(
        [f"{depth}{start}U1U{start}UU23DDDD", *counted(draw(st.integers(3, 99)), body), "#"]
    )


long_stretches = st.lists(st.integers(1, 2000), min_size=1, max_size=4)
limits = st.builds(
    DEFAULT_LIMITS._replace,
    held_values=st.sampled_from([5000, 5000, 60]) | st.integers(10, 60),
    value_bytes=st.sampled_from([3000, 3000, 30, 3]),
)


@given(programs(), long_stretches, limits)
def test_loops(text, stretches, limits):
    check_fast_path(parsed("laser", text), stretches, limits=limits)


# Each works for some laps. It finds a countdown on its stack, and supplies on the one above.
time_bombs = st.sampled_from(
    ["rs9UrwD÷p", "r(bp", "UpD", "U+D", "U)D", "U1D", "rs", "Ur+D", 'U"abc"+D', "UrrD", "UuoD"]
)


@given(time_bombs, st.lists(balanced, max_size=3), st.integers(4, 22), st.booleans(), limits)
def test_faults_and_limits_in_a_late_lap(bomb, rest, laps, has_text, limits):
    supplies = "3" + '"a"' * has_text + "2" * laps
    text = drawn([f"UU7D{supplies}D'{laps}'1", While([f"p({bomb}UU", *rest, "DD1"])])
    check_fast_path(parsed("laser", text), [2000], limits=limits)


@given(st.lists(commands, min_size=1, max_size=6), long_stretches, limits)
def test_a_row_that_wraps(row, stretches, limits):
    check_fast_path(parsed("laser", "".join(row)), stretches, args=list("12345"), limits=limits)


@given(grids(st.sampled_from([*BLOCKS, *"0011  ()⌞⌜⌟⌝\\/><^v" * 3])), stretches, limits)
def test_any_grid(text, stretches, limits):
    check_fast_path(parsed("laser", text), stretches, args=list("1020304"), limits=limits)


@given(structures(sums), st.integers(0, 2), st.integers(0, 20))
def test_watched_cells(body, row, column):
    program = parsed("laser", drawn(["UU123DD", *counted(30, body), "#"]))
    check_watched_cells(program, Cell(row, column), ticks=600)


@pytest.mark.parametrize("count", [200, 201, -200, LARGEST])
@pytest.mark.parametrize("body", ["(", ")", "((", "ru+u(", "ru+u3-", f"u'{LARGEST}'+u("])
def test_counting_loops(count, body):
    program = parsed("laser", drawn([f"0'{count}'", While([body]), "#"]))
    check_fast_path(program, [700, 1, 5000])


@pytest.mark.parametrize("body", ["r", "rp", "rsUpD", 'r"y"=p', '"y"+', "ro"])
def test_long_text_counts_as_several_values(body):
    program = parsed("laser", drawn(['"xxxx"' + "r+" * 6 + "1", While([f"p{body}r1"])]))
    check_fast_path(program, [3000], limits=DEFAULT_LIMITS._replace(held_values=60))


def test_a_counted_loop_takes_no_time():
    machine = parsed("laser", drawn(["0'100000000'", While(["ru+u("]), "p#"])).start(
        (), DEFAULT_LIMITS
    )
    drive(machine, console := MemoryConsole())
    assert console.output == b"5000000050000000\n"
    assert machine.work < 2 * WORK_PER_SLICE


def test_loops_nested_deeper_than_python_allows():
    body = ["U)D"]
    for _ in range(25):
        body = ["1", While([*body, "("]), "p"]
    text = drawn(["U0D'50'", While([*body, "("]), "U#"])
    check_fast_path(parsed("laser", text), [30_000])
    assert al_core.run(text, language="laser").stdout == b"50\n"


def test_a_short_run_loads_no_compiler():
    script = "import sys, al_core; al_core.run('7#', language='laser'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {name.rpartition(".compiler.")[2] for name in modules if ".compiler." in name} == {
        "runner"
    }
