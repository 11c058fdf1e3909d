"""Racing through a run gives what playing it frame by frame does."""

from itertools import count
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import Interrupted, unwatched
from al_core.debugging import playback as playback_module
from al_core.debugging.layout import layout_of
from al_core.debugging.playback import Playback
from al_core.interface.run_input import RunInput
from al_core.registry import language_named, language_of
from al_core.text.geometry import Cell
from tests.support.commands import EXAMPLES
from tests.support.fast_path import compiling_eagerly
from tests.support.strategies import boards, looping_boards

TICKS = 150
GIVEN = RunInput(b"3\n1\n", ("5",))
NAMES = ["factorial.al", "countdown.dots", "squares.dots", "factorial.lsr", "countdown.ll"]
COUNTING = "{> > i> v\n   ^    <"


def never():
    return False


def analysed(text, language="asciilaser"):
    return Analysis(language_named(language), text)


def example(name):
    path = EXAMPLES / name
    return Analysis(language_of(path), path.read_text(encoding="utf-8"))


def playing(analysis, cells=(), **limits):
    playback = Playback(analysis.program, GIVEN, DEFAULT_LIMITS._replace(**limits))
    playback.set_breakpoints([(None, cell) for cell in cells])
    return playback


def shown(batch, index):
    """A frame, with all that has been printed by then."""
    printed = "".join(frame["printed"] for frame in batch["frames"][: index + 1])
    return {**batch["frames"][index], "printed": batch["output"] + printed}


programs = st.one_of(boards().map(analysed), looping_boards().map(analysed)).filter(
    lambda analysis: not analysis.load_errors
) | st.sampled_from(NAMES).map(example)


@settings(max_examples=100)
@given(programs, st.integers(1, 60), st.sampled_from([3, 20, 10**6]), st.data())
def test_advancing_agrees_with_stepping(analysis, stretch, max_output, data):
    unbroken = playing(analysis).frames(0, TICKS, 0, never)["frames"]
    fired = sorted({Cell(0, 0), *(each["cell"] for frame in unbroken for each in frame["active"])})
    cells = data.draw(st.lists(st.sampled_from(fired), max_size=2))
    stepped = playing(analysis, cells, run_output_bytes=max_output).frames(0, TICKS, 0, never)
    frames = stepped["frames"]

    racing, tick, stops = playing(analysis, cells, run_output_bytes=max_output), -1, []
    with compiling_eagerly(), patch.object(playback_module, "_TICKS_PER_ADVANCE", stretch):
        while tick < len(frames) - 1:
            batch = racing.advance(tick, 0, never)
            [frame] = batch["frames"]
            assert frame["tick"] > tick
            if (tick := frame["tick"]) < len(frames):
                assert shown(batch, 0) == shown(stepped, tick)
                stops += [tick] * frame["isAtBreakpoint"]
        back = data.draw(st.integers(0, len(frames) - 1))
        assert shown(racing.frames(back, 1, 0, never), 0) == shown(stepped, back)
    assert stops == [frame["tick"] for frame in frames if frame["isAtBreakpoint"]]
    if stepped["ending"]:
        assert (batch["reached"], batch["ending"]) == (stepped["reached"], stepped["ending"])


@pytest.mark.parametrize("name", NAMES)
def test_a_frame_is_at_a_breakpoint_when_its_cell_fires_next(name):
    cell = playing(example(name)).frames(0, 2, 0, never)["frames"][0]["active"][0]["cell"]
    frames = playing(example(name), [cell]).frames(0, TICKS, 0, never)["frames"]
    due = [cell in [each["cell"] for each in frame["active"]] for frame in frames]
    assert [frame["isAtBreakpoint"] for frame in frames] == due


def test_an_interrupted_race_goes_on_as_if_it_had_not_been():
    playback, calls = playing(analysed(COUNTING)), count()
    with pytest.raises(Interrupted):
        playback.frames(10**12, 1, 0, lambda: next(calls) > 5)
    [frame] = playback.advance(1000, 0, never)["frames"]
    assert [frame] == playing(analysed(COUNTING)).frames(frame["tick"], 1, 0, never)["frames"]


def test_a_run_ends_where_javascript_could_count_no_further():
    with patch.object(playback_module, "_LAST_TICK", 500):
        batch = playing(analysed(COUNTING)).advance(-1, 0, never)
    assert (batch["frames"][0]["tick"], batch["ending"]["status"]) == (500, "limit")


def test_printed_bytes_are_counted_and_have_origins():
    playback = playing(analysed("{> 7> $"))
    assert [playback.written_by(tick) for tick in (99, 2, 3, 0)] == [2, 0, 2, 0]
    assert playback.origins().of_byte(0, unwatched).step.site.cell == (0, 6)


def test_a_layout_can_be_cancelled():
    with pytest.raises(Interrupted):
        layout_of(analysed("{> 7> $"), lambda: True)
