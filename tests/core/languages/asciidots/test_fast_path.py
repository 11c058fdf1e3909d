"""The fast path does exactly what stepping does."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import WORK_PER_SLICE
from al_core.interface.problems import board
from al_core.languages.asciidots.blocks import DIALECTS
from al_core.languages.asciidots.runtime.compiler.compiler import Compiler
from al_core.languages.asciidots.runtime.compiler.runner import JitMachine
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import FOREVER
from al_core.runtime.running import drive
from al_core.text.geometry import Cell
from tests.core.languages.asciidots.circuits import circuits, limits, meetings
from tests.core.languages.asciidots.helpers import output, parse, programs
from tests.support.fast_path import check_fast_path, check_watched_cells, stretches

BENCHMARKS = Path(__file__).parents[4] / "benchmarks" / "programs"
STDIN = b"3\n-1\n70000\nx\n" * 3
texts = st.sampled_from([circuits] * 4 + [meetings] * 2 + [programs]).flatmap(lambda each: each)
dialects = st.sampled_from(DIALECTS)
# A lap takes some tens of ticks, and is compiled only when it has come round again.
laps = stretches.map(lambda each: [200 + each[0], *each])

LONG_QUEUE = """\
%$GW

        /-------------\\
.-#0040->--*-*---{-}-*~-G
           W \\-#1-/  \\/

           /-----------------\\
           |   W             |
G-#0-@0040->--{+}-*---@{-}-*-~-$#
                  \\-#1--/  | @
                           \\-/
"""
"""A countdown leaves its numbers at an addition, where one dot then takes them up."""


def benchmark(name):
    return (BENCHMARKS / f"{name}.dots").read_text(encoding="utf-8")


def finished(text, dialect=None):
    machine = parse(text, dialect).start((), DEFAULT_LIMITS)
    assert drive(machine, MemoryConsole()).status == "finished"
    return machine


@given(texts, dialects, laps, limits)
def test_it_equals_stepping(text, dialect, stretches, limits):
    check_fast_path(parse(text, dialect), stretches, stdin=STDIN, limits=limits)


@given(circuits | meetings, stretches, limits)
def test_path_skipping_alone_equals_stepping(text, stretches, limits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Compiler, "run", lambda *_: 0)
        patch.setattr(JitMachine, "MAX_CREDIT", 20)
        check_fast_path(parse(text), stretches, stdin=STDIN, limits=limits)


@given(meetings, dialects, st.builds(Cell, st.integers(0, 9), st.integers(0, 40)))
def test_it_stops_at_watched_cells(text, dialect, cell):
    check_watched_cells(parse(text, dialect), cell, ticks=150)


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("name", ["collatz", "sum_of_squares", "table"])
def test_real_programs_equal_stepping_and_take_less_work(name, dialect):
    check_fast_path(parse(benchmark(name), dialect), [997, 1, 2003, 1499])
    machine = finished(benchmark(name), dialect)
    assert machine.work < machine.ticks


@pytest.mark.parametrize(
    ("name", "last_line"),
    [
        ("collatz", 949),
        ("crowd", 7),
        ("memory_bank", 1),
        ("sum_of_squares", sum(n * n for n in range(120))),
        ("table", "1 squared is 1"),
    ],
)
def test_what_the_benchmarks_print(name, last_line):
    assert output(benchmark(name), max_ticks=None).splitlines()[-1] == str(last_line)


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("fault", ["$a#", "*-{/}"])
def test_an_error_after_many_laps(fault, dialect):
    """The count goes below 0, which is no character, or is divided by itself at 0."""
    text = board(f"""
          /--------------\\
    .-#20->-*-{{-}}-{fault:-<7}/
            \\#1/  \\--/
    """)
    program = parse(text, dialect)
    check_fast_path(program, [2000])
    assert drive(program.start((), DEFAULT_LIMITS), MemoryConsole()).status == "error"


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_long_queue_grows_and_shrinks_as_in_stepping(dialect):
    check_fast_path(parse(LONG_QUEUE, dialect), [401] * 12)


def test_the_crowd_is_as_large_as_it_says():
    assert finished(benchmark("crowd")).alive == 2000 - 1


def test_a_short_program_compiles_nothing():
    assert finished('.-$"Hello"\n')._shared.compiler is None


@pytest.mark.parametrize("text", ["(.-)\n", "(.-$#-)\n", "(" + ".-" * 300 + ")\n"])
def test_an_endless_run_returns_when_its_work_is_done(text):
    machine = parse(text).start((), DEFAULT_LIMITS)
    for _ in range(10):
        last_work = machine.work + WORK_PER_SLICE
        machine.run(MemoryConsole(), FOREVER, last_work, frozenset())
        assert last_work <= machine.work < last_work + WORK_PER_SLICE
