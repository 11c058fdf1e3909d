"""What each cell did in a run, as far as live values show it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Protocol, runtime_checkable

from al_core.runtime.console import Console
from al_core.runtime.machine import Arrival, BeamSegment, Event, Firing, Machine, SparseEvents
from al_core.runtime.waits import WaitHistory, WaitLog
from al_core.text.geometry import Cell

SAMPLES_PER_CELL = 3
VALUES_PER_CELL = 4


class CellHistory:
    """What one cell did, in the main board and in every call together."""

    def __init__(self) -> None:
        self.count = 0
        self.first: list[tuple[int, str]] = []
        """The tick and effect of the first few firings."""
        self.last = (0, "")
        self.sent: list[str] = []
        """The first few values that left it, and then the latest."""
        self.sent_count = 0
        self.printed = bytearray()
        self.exit_code: int | None = None

    def add(self, tick: int, firing: Firing) -> None:
        self.count += 1
        self.last = (tick, firing.effect)
        if self.count <= SAMPLES_PER_CELL:
            self.first.append(self.last)
        self.printed += firing.printed
        if firing.exit_code is not None:
            self.exit_code = firing.exit_code

    def add_sent(self, value: str) -> None:
        self.sent[VALUES_PER_CELL:] = [value]
        self.sent_count += 1


class Recording(Protocol):
    """What has happened in the program's own text since the first tick."""

    def histories(self) -> Mapping[Cell, CellHistory]:
        """Of the cells that have fired."""

    def waits_at(self, cell: Cell) -> dict[int, WaitHistory]:
        """By context, in the order in which values first came."""


@runtime_checkable
class SelfRecording(Protocol):
    def record(self) -> Recording:
        """Record each plain `step` from now on, as `EventRecorder` would but in less time."""


def record(machine: Machine) -> tuple[Callable[[Console], None], Recording]:
    """How to step the machine, and what those steps are recorded in."""
    if isinstance(machine, SelfRecording):
        return machine.step, machine.record()
    recorder = EventRecorder(machine)
    return recorder.step, recorder


class EventRecorder:
    """Works for any machine, by asking for the events of every tick."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._cells: defaultdict[Cell, CellHistory] = defaultdict(CellHistory)
        self._waits = WaitLog()
        self._contexts_waited_in: defaultdict[Cell, dict[int, None]] = defaultdict(dict)

    def step(self, console: Console) -> None:
        tick, events = self._machine.ticks, SparseEvents()
        try:
            self._machine.step(console, events)
        finally:
            if events:
                self._record(tick, events)

    def histories(self) -> Mapping[Cell, CellHistory]:
        return dict(self._cells)

    def waits_at(self, cell: Cell) -> dict[int, WaitHistory]:
        contexts = self._contexts_waited_in.get(cell, ())
        return {context: self._waits.histories[context, cell] for context in contexts}

    def _record(self, tick: int, events: list[Event]) -> None:
        fired: set[tuple[int, Cell]] = set()
        for event in events:
            if type(event) is BeamSegment:
                if fired and (event.context, event.start) in fired:
                    fired.remove((event.context, event.start))
                    self._cells[event.start].add_sent(event.value)
            elif type(event) is Firing and event.file is None:
                self._cells[event.cell].add(tick, event)
                fired.add((event.context, event.cell))
            elif type(event) is Arrival and event.file is None:
                self._contexts_waited_in[event.cell][event.context] = None
        if self._contexts_waited_in:
            self._waits.record(tick, events)
