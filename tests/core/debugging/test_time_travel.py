"""History: checkpoints, replay and their bound on memory."""

import tracemalloc

import pytest
from hypothesis import given, settings

from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive
from tests.support.commands import EXAMPLES
from tests.support.strategies import boards
from tests.support.time_travel import check_time_travel, complete, moves, state_of


def parsed(text):
    return Analysis(language_named("asciilaser"), text).program


@settings(max_examples=100)
@given(boards(), moves)
def test_any_mix_of_steps_reaches_the_state_of_a_straight_run(text, moves):
    check_time_travel(parsed(text), moves)


@pytest.mark.parametrize("byte_limit", [1, 12_000, 10**9])
def test_seeking_is_exact_however_little_history_is_kept(byte_limit):
    program = parsed("{> > i> v\n   ^    <")
    console = ReplayConsole(b"", more_to_come=False)
    timeline = Timeline(program.start((), DEFAULT_LIMITS), console, byte_limit)
    first_checkpoint = timeline.stored_bytes
    for tick in (50_000, 49_999, 6_000, 6_001, 30_000, 0):
        complete(timeline.seek(tick))
        straight = program.start((), DEFAULT_LIMITS)
        drive(straight, MemoryConsole(), max_ticks=tick)
        assert state_of(timeline.machine) == state_of(straight)
        assert timeline.stored_bytes <= max(byte_limit, first_checkpoint)


def test_the_estimate_of_a_checkpoint_is_not_too_low():
    machine = parsed((EXAMPLES / "primes.al").read_text()).start((), DEFAULT_LIMITS)
    drive(machine, MemoryConsole(), max_ticks=900)
    tracemalloc.start()
    twin = machine.copy()
    size, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert size <= twin.inspector().estimated_bytes() <= 4 * size
