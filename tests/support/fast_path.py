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


def check_fast_path(
    program, stretches, *, stdin=b"", args=(), limits=DEFAULT_LIMITS, state_of=state_of
):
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
            assert fast.stepping_work <= stepping.work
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


def runs_watching(cells):
    """Calls of `run`: the ticks and the work allowed, the cells watched, and whether to look."""
    watched = st.just(frozenset()) | st.frozensets(st.sampled_from(cells), max_size=2)
    run = st.tuples(st.integers(1, 80), st.integers(1, 400), watched, st.booleans())
    return st.lists(run, min_size=5, max_size=25)


def check_runs(program, runs, *, stdin=b"", args=(), limits=DEFAULT_LIMITS):
    """Each call of `run` keeps to its bounds, whatever the one before it left unfinished."""
    fast, stepping = program.start(args, limits), program.start(args, limits)
    fast_console, stepping_console = MemoryConsole(stdin), MemoryConsole(stdin)
    for ticks, work, watched, should_look in runs:
        first_tick = fast.ticks
        with compiling_eagerly():
            fast.run(fast_console, first_tick + ticks, fast.work + work, watched)
        assert first_tick < fast.ticks <= first_tick + ticks
        while stepping.ticks < fast.ticks and not stepping.ending:
            if watched and stepping.ticks > first_tick:
                assert watched.isdisjoint(each.cell for each in stepping.inspector().ready())
            stepping.step(stepping_console)
        assert (fast.ticks, fast.ending) == (stepping.ticks, stepping.ending)
        assert vars(fast_console) == vars(stepping_console)
        if stepping.ending:
            return
        if should_look:
            assert _summary(fast) == _summary(stepping)
            assert state_of(fast.copy()) == state_of(stepping)


def check_every_tick(program, ticks, *, stdin=b"", args=(), limits=DEFAULT_LIMITS):
    """A run that is hot from its start can stop at any tick. Copies share their compiled code."""
    start, stepping = program.start(args, limits), program.start(args, limits)
    stepping_console = MemoryConsole(stdin)
    with compiling_eagerly():
        for _ in range(3):
            drive(start.copy(), MemoryConsole(stdin), max_ticks=ticks)
        while stepping.ticks < ticks and not stepping.ending:
            stepping.step(stepping_console)
            fast, fast_console = start.copy(), MemoryConsole(stdin)
            drive(fast, fast_console, max_ticks=ticks if stepping.ending else stepping.ticks)
            assert (fast.ticks, fast.ending) == (stepping.ticks, stepping.ending)
            assert vars(fast_console) == vars(stepping_console)
            if not stepping.ending:
                assert _summary(fast) == _summary(stepping)


def _summary(machine):
    """Less than `state_of` shows, but quick. The size tells how many values are held."""
    inspector = machine.inspector()
    contexts = [inspector.context(id) for id in inspector.context_ids()]
    return contexts, inspector.estimated_bytes(), list(inspector.ready())
