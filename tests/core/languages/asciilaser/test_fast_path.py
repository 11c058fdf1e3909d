"""Compiled code does exactly what the stepping machine does."""

from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import unwatched
from al_core.languages.asciilaser.generation.functions import generate_functions
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive
from tests.support.calling_boards import calling_boards
from tests.support.commands import EXAMPLES, ROOT
from tests.support.fast_path import (
    check_every_tick,
    check_fast_path,
    check_runs,
    check_watched_cells,
    runs_watching,
    stretches,
)
from tests.support.strategies import looping_boards

PROGRAMS = sorted([*EXAMPLES.glob("*.al"), *(ROOT / "benchmarks" / "programs").glob("*.al")])
TIGHT_LIMITS = DEFAULT_LIMITS._replace(live_calls=4, held_values=9)
STDIN = b"3\n0\n\xff7\n" * 3
# Random recursion often has no end, so even the widest of these stop it soon.
CALL_LIMITS = st.builds(
    DEFAULT_LIMITS._replace,
    live_calls=st.just(40) | st.integers(1, 20),
    held_values=st.just(400) | st.integers(1, 30),
)


def parsed(text):
    return Analysis(language_named("asciilaser"), text).program


@given(looping_boards(), stretches, st.sampled_from([DEFAULT_LIMITS, TIGHT_LIMITS]))
def test_random_boards(text, stretches, limits):
    check_fast_path(parsed(text), stretches, stdin=STDIN, limits=limits)


@given(calling_boards(), CALL_LIMITS, st.data())
def test_random_calls(text, limits, data):
    program = parsed(text)
    runs = data.draw(runs_watching([block.cell for block in program.flow.sent]))
    check_runs(program, runs, stdin=STDIN, limits=limits)


@given(calling_boards(), CALL_LIMITS)
def test_random_calls_at_every_tick(text, limits):
    check_every_tick(parsed(text), 100, stdin=STDIN, limits=limits)


HOLDS_ONE_MORE_IN_EACH_CALL = r"""
{> v
  !up

/up      \
 v
 >  *>  a
    v
   !up
\up      /
"""
PEAKS_IN_THE_LAST_LAP_OF_EACH_CALL = r"""
{> v
  !up

/up                                               \
 v
 *> a
 v
 > > > > > > > > > > d> *> z> v
                        v
 ^                            <
 v                      <
 *> 0> v
 v
 >  >  ?> d> d> z> *> :> :> :> :> #
                   v
                   > > > > > > > > > > > > > > v
                   v < < < < < < < < < < <  <4 <
                  !up
\up                                               /
"""


@pytest.mark.parametrize("held_values", range(16, 20))
@pytest.mark.parametrize("text", [HOLDS_ONE_MORE_IN_EACH_CALL, PEAKS_IN_THE_LAST_LAP_OF_EACH_CALL])
def test_a_hot_recursion_stops_at_the_tick_in_which_it_holds_too_much(text, held_values):
    limits = DEFAULT_LIMITS._replace(held_values=held_values)
    assert "held-values" in drive(parsed(text).start((), limits), MemoryConsole()).message
    check_fast_path(parsed(text), [2_000], limits=limits)


def test_a_result_may_come_before_or_after_its_caller_goes_idle():
    text = r"""
{> 8> > z> d> *> > > > > > > > > > > > > > > > > > > > > > > > > > > > > > > #
              v
             !wait
              v
      ^  <d   <

/wait         \
 v
 *> z> d> v
 v  |    !wait
 i  |     v
 v  |     i
 *--O     v
 v
 v        <
\wait         /
"""
    check_every_tick(parsed(text), 500)


@pytest.mark.parametrize("dialect", ["core", "classic"])
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_real_programs(path, dialect):
    program = parsed(f"{path.read_text()}\n[al: {dialect}]")
    check_fast_path(program, [401, 1, 7, 997, 30], stdin=b"12\n" * 50)


@given(looping_boards(), st.data())
def test_watched_cells(text, data):
    program = parsed(text)
    cells = [block.cell for block in program.flow.sent]
    check_watched_cells(program, data.draw(st.sampled_from(cells)), ticks=80)


def test_a_hot_loop_is_not_stepped():
    machine = parsed("{> > i> v\n   ^    <").start((), DEFAULT_LIMITS)
    with patch.object(Machine, "step", autospec=True, side_effect=Machine.step) as step:
        drive(machine, MemoryConsole(), max_ticks=1_000_000)
    assert step.call_count < 5_000


def test_recursion_is_neither_stepped_nor_on_the_stack():
    text = generate_functions("total(n) = 0 if n == 0 else n + total(n - 1)", with_tests=False)
    machine = parsed(text).start_call("total", [20_000], DEFAULT_LIMITS, unwatched)
    with patch.object(Machine, "step", autospec=True, side_effect=Machine.step) as step:
        drive(machine, MemoryConsole())
    assert machine.results == [sum(range(20_001))]
    assert step.call_count < machine.ticks / 50
