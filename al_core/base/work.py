"""Work: the measure of time that every budget, deadline and cancellation goes through.

One tick can cost anything, so ticks bound nothing. A unit of work is a few microseconds, and
is charged before it is done. Whoever waits for a result can therefore stop in mid-tick.
"""

import time
from collections.abc import Callable

from al_core.base.wording import plural

# A few milliseconds: short enough for output to stream and for a stop to feel immediate.
WORK_PER_SLICE = 4_000

Charge = Callable[[int], None]
"""Announces work that is about to be done. Raises `Interrupted` if it must not be."""

Watchdog = Callable[[int], None]
"""Told the total so far, about once a slice. Raises `Interrupted` to stop the work."""


class Interrupted(Exception):
    """A watchdog stopped the work, and the message says why. A machine is left in mid-tick."""


def unwatched(work: int) -> None:
    """The watchdog that never stops anything."""


def work_budget(max_work: int, cancelled: Callable[[], bool]) -> Watchdog:
    def watchdog(work: int) -> None:
        if work >= max_work or cancelled():
            raise Interrupted

    return watchdog


def time_limit(seconds: int, cancelled: Callable[[], bool] = lambda: False) -> Watchdog:
    """The watchdog for the limit run-seconds. Its time starts now."""
    deadline = time.monotonic() + seconds

    def watchdog(work: int) -> None:
        if cancelled():
            raise Interrupted("Cancelled.")
        if time.monotonic() > deadline:
            raise Interrupted(f"Stopped after {plural(seconds, 'second')} (the limit run-seconds).")

    return watchdog


class Meter:
    """Counts work, and consults its watchdog before each further slice."""

    def __init__(self, watchdog: Watchdog = unwatched) -> None:
        self.work = 0
        self.watchdog = watchdog
        self._slice_end = WORK_PER_SLICE

    def charge(self, work: int) -> None:
        self.work += work
        if self.work >= self._slice_end:
            self._slice_end = self.work + WORK_PER_SLICE
            self.watchdog(self.work)
