"""The run loop and its back-off, with a machine that has no language."""

from copy import copy
from itertools import pairwise

from al_core.base.work import unwatched
from al_core.runtime.compiling import WARM_UP_WORK
from al_core.runtime.console import MemoryConsole
from al_core.runtime.jit import TracingJit
from al_core.runtime.machine import FOREVER


class Clock(TracingJit):
    """It has a one-tick trace at the given ticks, and notes when it is asked for one."""

    MAX_CREDIT, MAX_PAUSE = 1, 8

    def __init__(self, traced=()):
        super().__init__(unwatched)
        self.ticks, self.ending, self.traced, self.searches = 0, None, traced, []

    def step(self, console, events=None):
        self.ticks += 1
        self.work += 1

    def copy(self):
        return copy(self)

    def is_due_in(self, cells):
        return self.ticks in cells

    def _new_compiler(self):
        return object()

    def _run_traces(self, compiler, console, last_tick, last_work, watched):
        self.searches.append(self.ticks)
        if self.ticks not in self.traced:
            return 0
        self.step(console)
        return 100


def pauses(ticks, traced=()):
    clock = Clock(traced)
    clock.run(MemoryConsole(), WARM_UP_WORK + ticks, FOREVER, set())
    assert clock.searches[0] == WARM_UP_WORK
    return [later - at - 1 for at, later in pairwise(clock.searches) if later > at + 1]


def test_each_pause_of_a_vain_search_is_twice_the_last_up_to_a_bound():
    assert pauses(40) == [1, 2, 4, 8, 8]


def test_a_trace_that_pays_makes_the_pauses_short_again():
    # The pause of 1 after the trace is the step that follows it.
    assert pauses(30, traced={WARM_UP_WORK + 13}) == [1, 2, 4, 1, 1, 2, 4]


def test_no_step_follows_a_trace_that_ends_where_the_run_must_stop():
    end = WARM_UP_WORK + 1
    for bounds in [(end, FOREVER, set()), (FOREVER, end, set()), (FOREVER, FOREVER, {end})]:
        clock = Clock(traced={WARM_UP_WORK})
        clock.run(MemoryConsole(), *bounds)
        assert clock.ticks == end
