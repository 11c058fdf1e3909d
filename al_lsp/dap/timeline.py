"""A timeline that ends a slice early once the program has printed about one batch of output."""

from collections.abc import Set

from al_core.base.work import WORK_PER_SLICE
from al_core.debugging.timeline import Timeline
from al_core.text.geometry import Cell
from al_lsp.dap.output import MAX_BATCH_CHARACTERS, MAX_BATCH_LINES


class PacedTimeline(Timeline):
    """Keeps a program close to what its console shows.

    In one slice a compiled loop prints what takes seconds to send, and all of that would still be
    arriving after a pause.
    """

    _silent_ticks = 0
    """Ticks since the last output. A program that prints little may run longer at a time."""

    def run(self, last_tick: int, watched: Set[Cell] = frozenset()) -> None:
        console, first_tick = self.console, self.tick
        written, unsent = console.written, len(console.output)
        max_ticks = max(MAX_BATCH_LINES, self._silent_ticks)
        super().run(min(last_tick, first_tick + max_ticks), watched)
        is_silent = console.written == written
        self._silent_ticks = self._silent_ticks + self.tick - first_tick if is_silent else 0

        new = console.output[unsent:]  # A replay has none.
        batches = max(new.count(b"\n") / MAX_BATCH_LINES, len(new) / MAX_BATCH_CHARACTERS)
        self.machine.work += int(batches * WORK_PER_SLICE)
