"""Stepping with a dot, seeing the others, and going back."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.debugging.debugger import Debugger
from al_core.debugging.timeline import ReplayConsole, Timeline
from tests.core.languages.asciidots.helpers import ECHO, parse, programs
from tests.support.time_travel import check_time_travel, complete, moves


def debug(program):
    console = ReplayConsole(b"", more_to_come=False)
    machine = program.start((), DEFAULT_LIMITS)
    debugger = Debugger(Timeline(machine, console, DEFAULT_LIMITS.history_bytes))
    complete(debugger.start(stop_on_entry=True))
    return debugger


def place(movement):
    focus = complete(movement).focus
    return focus.context, str(focus.cell)


@pytest.fixture
def at_alias(program):
    """A dot about to enter a library, while a second runs round a loop for ever."""
    path = program(ECHO, "echo.dots").with_name("main.dots")
    debugger = debug(parse("%!echo.dots f\n.-f-$#\n\n(.-)\n", path=path))
    complete(debugger.step_over(0))
    assert place(debugger.step_over(0)) == (0, "2:3")
    return debugger


def test_step_in_follows_the_dot_into_a_library_and_step_out_back(at_alias):
    assert place(at_alias.step_in(0)) == (1, "2:2")
    assert at_alias.inspector.context(1).call_site == (1, 2)
    assert place(at_alias.step_over(1)) == (1, "2:3")
    assert place(at_alias.step_out(1)) == (0, "2:4")
    assert place(at_alias.step_back()) == (1, "2:3")


def test_step_over_waits_for_the_dot_though_others_move(at_alias):
    assert place(at_alias.step_over(0)) == (0, "2:4")
    assert at_alias.timeline.console.output == b"in\n"


def test_step_over_gives_up_on_a_dot_that_waits_in_a_library(program):
    path = program("%^X\nX-~\n", "trap.dots").with_name("main.dots")
    debugger = debug(parse("%!trap.dots f\n.-f\n\n(.-)\n", path=path))
    *_, (context, cell) = (place(debugger.step_over(0)) for _ in range(3))
    assert (context, cell[0]) == (0, "4")
    _, waiting, _ = debugger.inspector.scopes(0)
    assert waiting.children[0].note == "on ~ at 2:3 in trap.dots as f, for a partner"


def test_scopes_show_every_dot_and_a_value_can_be_changed():
    debugger = debug(parse(".---{+}--.\n\n.-~\n\n.-#1------$#\n"))
    for _ in range(7):
        complete(debugger.step_in(0))
    scopes = debugger.inspector.scopes(0)
    assert {scope.name: [dot.name for dot in scope.children] for scope in scopes} == {
        "Moving": ["dot 4"],
        "Waiting": ["dot 3"],
        "Stuck": ["dot 1", "dot 2"],
    }
    debugger.assign(scopes[0].children[0].key, "A")
    complete(debugger.resume())
    assert debugger.timeline.console.output == b"65\n"


def test_a_run_that_ends_with_dots_waiting_says_where():
    debugger = debug(parse(".-~\n\n.---{+}\n"))
    debugger.stops_on_warnings = True
    assert "2 dots stuck: `~` at 1:3 and `{+}` at 3:6" in complete(debugger.resume()).message


@given(programs, st.sampled_from(["sync", "async"]), moves)
def test_time_travel(text, dialect, moves):
    check_time_travel(parse(text, dialect), moves)
