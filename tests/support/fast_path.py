"""The property that every language's fast path must have."""

from contextlib import contextmanager
from unittest.mock import patch

from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.runtime import compiling
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive
from tests.support.time_travel import state_of

stretches = st.lists(st.integers(1, 150), min_size=1, max_size=5)


@contextmanager
def compiling_eagerly():
    """So that even a small random program runs compiled."""
    with patch.multiple(compiling, WARM_UP_WORK=0, WORK_PER_LINE=0, HOT_VISITS=2):
        yield


def check_fast_path(program, stretches, *, stdin=b"", args=(), limits=DEFAULT_LIMITS):
    """After each stretch of ticks, wherever that falls, all is as it is after stepping."""
    fast, stepping = program.start(args, limits), program.start(args, limits)
    fast_console, stepping_console = MemoryConsole(stdin), MemoryConsole(stdin)
    with compiling_eagerly():
        for stretch in stretches:
            limit = stepping.ticks + stretch
            expected = drive(stepping, stepping_console, max_ticks=limit, after_tick=len)
            assert drive(fast, fast_console, max_ticks=limit) == expected
            assert fast.ticks == stepping.ticks
            assert vars(fast_console) == vars(stepping_console)
            if stepping.ending:
                return
            assert state_of(fast.copy()) == state_of(stepping)


def check_watched_cells(program, cell, *, ticks=300, stdin=b"", args=()):
    """The fast path stops at every tick in which a watched cell fires."""

    def sightings(advance):
        machine, console, seen = program.start(args, DEFAULT_LIMITS), MemoryConsole(stdin), []
        while not machine.ending and machine.ticks < ticks:
            if any(each.cell == cell for each in machine.copy().inspector().ready()):
                seen.append(machine.ticks)
            advance(machine, console)
        return seen

    with compiling_eagerly():
        hurried = sightings(lambda machine, console: machine.run(console, ticks, 10**9, {cell}))
    assert hurried == sightings(lambda machine, console: machine.step(console))
