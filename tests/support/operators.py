"""Comparing a compiled operator with the stepped one, on operands of the test's choice."""

from typing import NamedTuple
from unittest.mock import patch

from al_core.base.limits import DEFAULT_LIMITS
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Firing
from al_core.runtime.running import drive
from al_core.text.geometry import Cell
from tests.support.fast_path import compiling_eagerly
from tests.support.time_travel import state_of


class Outcome(NamedTuple):
    has_ended: bool
    ran_compiled: bool
    """At least once, the operator fired without being stepped."""
    output: bytes


def cell_of(text, symbol):
    """The last cell that holds the symbol."""
    before = text[: text.rindex(symbol)].split("\n")
    return Cell(len(before) - 1, len(before[-1]))


class HotLoop:
    """A machine that has gone round a loop often enough to compile the operator in `cell`.

    Each comparison runs on copies, which share the compiled code. So code that was compiled for
    harmless operands meets the boundary values, as it would late in a real run.
    """

    def __init__(self, program, cell, warm_up_ticks, *, prepare=None, stdin=b""):
        self._cell = cell
        self._machine = program.start((), DEFAULT_LIMITS)
        if prepare:
            prepare(self._machine)
        with compiling_eagerly():
            drive(self._machine, MemoryConsole(stdin), max_ticks=warm_up_ticks)

    @property
    def error_code(self):
        """Empty unless the warm-up failed, as it does on constants that the operator refuses."""
        return self._machine.ending.code if self._machine.ending else ""

    def compare(self, ticks, load=None, *, stdin=b"", label=None):
        """Run on with and without compiled code, after `load` has put operands in the machine."""
        assert self._machine.ending is None
        fast, stepping = self._machine.copy(), self._machine.copy()
        if load:
            load(fast)
            load(stepping)
        last_tick = fast.ticks + ticks
        fast_console, stepping_console = MemoryConsole(stdin), MemoryConsole(stdin)
        all_events, stepped_events = [], []
        while not stepping.ending and stepping.ticks < last_tick:
            stepping.step(stepping_console, all_events)

        step = fast.step
        spy = patch.object(fast, "step", lambda console: step(console, stepped_events))
        with compiling_eagerly(), spy:
            drive(fast, fast_console, max_ticks=last_tick)

        assert vars(fast_console) == vars(stepping_console), label
        assert (fast.ending, fast.ticks) == (stepping.ending, stepping.ticks), label
        if not stepping.ending:
            assert state_of(fast) == state_of(stepping), label
        ran_compiled = self._firings(stepped_events) < self._firings(all_events)
        return Outcome(bool(stepping.ending), ran_compiled, bytes(fast_console.output))

    def _firings(self, events):
        return sum(isinstance(each, Firing) and each.cell == self._cell for each in events)
