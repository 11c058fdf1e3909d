"""Compiled code does exactly what stepping does."""

import subprocess
import sys
from functools import partial
from itertools import product
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import al_core
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import WORK_PER_SLICE, unwatched
from al_core.languages.laser.blocks import BLOCKS
from al_core.languages.laser.operations.stack_list import MAX_ROTATED_LIST
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import FOREVER
from al_core.runtime.running import drive
from al_core.text.geometry import RIGHT, Cell
from tests.core.languages.laser.drawing import If, While, drawn
from tests.support import fast_path
from tests.support.fast_path import check_watched_cells, stretches
from tests.support.single_beam import grids, parsed
from tests.support.time_travel import state_of


def whole_state(machine):
    """With what no debugger shows: every value of a deep stack, and the count for the limits."""
    memory = machine.memory
    stacks = [list(stack) for stack in memory.stacks]
    return state_of(machine), stacks, memory.held


check_fast_path = partial(fast_path.check_fast_path, state_of=whole_state)


BENCHMARKS = Path(__file__).parents[4] / "benchmarks" / "programs"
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
    st.sampled_from([*"rrppcswUDRPbnBoOiI", "Lo", "'x'"]),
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


# Each leaves the list of stacks as long as it was, and the same one selected.
def on_a_copy(bodies):
    return st.one_of(
        bodies.map(lambda body: ["RU", *body, "P"]),
        bodies.map(lambda body: ["RU", *body, "PD"]),
        bodies.map(lambda body: ["R", *body, "P"]),
        bodies.map(lambda body: ["R", *body, "UPD"]),
        bodies.map(lambda body: ["RU", *body, "7wPD"]),
    )


both_ends = st.sampled_from(
    [*"uuddrp1)-+c", "ursUpDd", "uurddp", "up3d", "1u", "dp2", "du", "5d", "sUwD", "rdu+", "ro"]
)
whole_stack = st.sampled_from(
    [*(f"L{each}" for each in "+×÷%*&|gl=-()!~o"), *"OBB", "Bn", "Bo", '"hé"n', '"ab"', "B)", "B("]
)
LONG_TEXT = '"xxxxx"' + "r+" * 6
with_text = st.sampled_from(
    [LONG_TEXT, f'"{"é" * 300}"', '"\0"', '"\x7f"', *"rrpp+()=gnBoi", "r+", "nB", "L+", "Lg", "rs"]
)
stack_commands = both_ends | whole_stack | with_text | st.sampled_from("RPUDsw")
contents = st.tuples(
    st.sampled_from(["", "", '"a"', LONG_TEXT]),
    st.sampled_from([0, 1, 2, 3, 20, MAX_ROTATED_LIST + 5]).map(lambda size: ("12345" * 30)[:size]),
    st.sampled_from(["", "", "", "'955'", "'-1'", f"'{LARGEST}'", f"'{-LARGEST - 1}'", '"b"7']),
).map("".join)
ARGUMENTS = ["7", "word", "x" * 300, *"123456789"] * 4


@st.composite
def stack_programs(draw):
    """A counter on stack 0, and laps that work on stack 1 and on copies of it."""
    leaves = draw(st.sampled_from([both_ends, whole_stack, with_text, stack_commands]))
    bodies = st.lists(leaves, max_size=4)
    # A join in the middle makes the code write its model of the stacks back.
    bodies |= st.tuples(bodies, bodies).map(lambda two: [*two[0], "c2%", If(["p0"]), "p", *two[1]])
    parts = draw(st.lists(bodies | on_a_copy(bodies), min_size=1, max_size=2))
    body = [each for part in parts for each in part]
    start = f"U{draw(contents)}{draw(st.sampled_from(['', 'U89D', 'U8U9DD']))}D"
    return drawn([start, "'30'", While(["U", *body, "D("]), "U#"])


roomy_limits = st.builds(
    DEFAULT_LIMITS._replace,
    held_values=st.just(5000) | st.integers(20, 400),
    value_bytes=st.sampled_from([3000, 3000, 620, 30]),
)


@settings(max_examples=3 * settings().max_examples)
@given(stack_programs(), st.integers(200, 1500), roomy_limits)
def test_copying_rotating_and_whole_stacks(text, stretch, limits):
    check_fast_path(parsed("laser", text), [stretch] * 4, args=ARGUMENTS, limits=limits)


@given(contents, st.lists(stack_commands | st.sampled_from(["RU", "sU", "wP"]), max_size=5), limits)
def test_a_selection_that_wanders(start, body, limits):
    text = drawn(["1RU" * 12, start, "1", While(["p", *body, "1"])])
    check_fast_path(parsed("laser", text), [400, 300, 900], args=ARGUMENTS, limits=limits)


LAPS = {
    **{body: ("123", body) for body in ["RP", "RUP", "sUwP", "RU)wPp", "ip", "I", "RUOP", "RULoP"]},
    **{f"deep {body}": ("12345" * 30, body) for body in ["u", "d", "R)P", "L-", "L!", "RUL×P"]},
    **{f"text {body}": ('"a""héj"', body) for body in ["nB", ")(", "RUL+P", "RULlP", "RUOP"]},
    **{f"long {body}": (LONG_TEXT, body) for body in ["rp", "rr=p", 'r"y"+p', "RP", "nB", "ro"]},
    "long literal": ("", f'"{"x" * 1200}"p'),
    "lone number in a list": ("5", "1" * 17 + "L+-"),
    "one value at both ends": ("5", "1" * 17 + "L&7up"),
    "a list that outgrows rotating": ("1", "7d"),
    "growing list": ("1", "RU1D"),
}


@pytest.mark.parametrize("start, body", LAPS.values(), ids=LAPS)
def test_no_command_leaves_the_fast_path(start, body):
    program = parsed("laser", drawn([f"U{start}D'1000'", While([f"U{body}D("]), "#"]))
    args = ["7"] * 1000 if body == "ip" else []
    check_fast_path(program, [900, 5000], args=args)
    machine = program.start(args, DEFAULT_LIMITS)
    with patch.object(machine, "step", wraps=machine.step) as step, fast_path.compiling_eagerly():
        assert drive(machine, MemoryConsole()).status == "finished"
    assert step.call_count < 500 + 4 * len(start + body)


@pytest.mark.parametrize("body", ["iu)", "iur", "iur+", "iRUuP", "iBn"])
def test_text_that_comes_after_compiling(body):
    args = [*"7" * 25, "x" * 600, *"7" * 25, "word", *"7" * 25]
    check_fast_path(parsed("laser", body), [20 * len(body)] * 4, args=args)


@pytest.mark.parametrize("size", [1, 2])
def test_both_ends_of_a_list_meet(size):
    """Seventeen values are too many for variables, so the stack stays in a list."""
    for body in map("".join, product("ud)7", repeat=3)):
        row = "1" * 17 + "L+" + "2" * (size - 1) + f"L){body})O"
        check_fast_path(parsed("laser", row), [12 * len(row)])


@pytest.mark.parametrize(
    "body", ["1", "123", "R", "RU", "1sU", "RUrDr", "Bp" * 3 + "B", '"abc"r+n', "1L+-rd"]
)
@pytest.mark.parametrize("start", ["", "1" * 18, LONG_TEXT])
def test_growth_meets_the_limit_in_the_same_tick(start, body):
    program = parsed("laser", drawn([start, "1", While([f"p{body}1"])]))
    for held_values in range(200, 204):
        limits = DEFAULT_LIMITS._replace(held_values=held_values)
        check_fast_path(program, [20_000], limits=limits)


@pytest.mark.parametrize("body", ["L)", "RUL+P", "R" + "1" * 17 + "P", "RUOP", "Bn"])
def test_costly_commands_count_as_work_and_end_a_slice(body):
    """The code is compiled for a small stack, and then meets a large one."""
    text = drawn(["'20'", While(["r("]), "p1", While(["p", body * 50, "1"])])
    machine, console = parsed("laser", text).start((), DEFAULT_LIMITS), MemoryConsole()
    with fast_path.compiling_eagerly():
        drive(machine, console, max_ticks=5_000)
    machine.watchdog = unwatched
    while machine.beam != (0, text.index("p", text.index("p1") + 1) - 1, RIGHT, ""):
        machine.step(console)
    machine.memory.push_all([1] * 50_000)
    before = machine.ticks
    machine.run(console, FOREVER, machine.work + 100, frozenset())
    assert machine.ticks - before < 2 * len(body) + 10


def test_calls_and_returns_run_as_one_piece_of_code():
    program = parsed("laser", (BENCHMARKS / "call_stack.lsr").read_text(encoding="utf-8"))
    check_fast_path(program, [3000, 1, 777, 9000])
    for column in range(0, 120, 23):
        check_watched_cells(program, Cell(0, column), ticks=3000)
    machine = program.start((), DEFAULT_LIMITS)
    with patch.object(machine, "step", wraps=machine.step) as step:
        drive(machine, MemoryConsole(), max_ticks=2_000_000)
    assert step.call_count < 5000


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
