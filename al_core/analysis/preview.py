"""A short run, which shows values and faults while the author types."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress

from al_core.base.limits import Limits
from al_core.base.wording import plural
from al_core.base.work import Interrupted, work_budget
from al_core.interface.language import Program
from al_core.interface.problems import Finding
from al_core.interface.run_input import RunInput
from al_core.runtime.console import InputNeeded, MemoryConsole
from al_core.runtime.machine import Arrival, BeamSegment, Ending, Event, Firing, Machine, RunWarning
from al_core.runtime.waits import WaitHistory, WaitLog
from al_core.text.geometry import Cell

_SAMPLES_PER_CELL = 3
_VALUES_PER_CELL = 4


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
        if len(self.first) < _SAMPLES_PER_CELL:
            self.first.append(self.last)
        self.printed += firing.printed
        if firing.exit_code is not None:
            self.exit_code = firing.exit_code

    def add_sent(self, value: str) -> None:
        self.sent[_VALUES_PER_CELL:] = [value]
        self.sent_count += 1


class Preview:
    def __init__(self) -> None:
        self.cells: defaultdict[Cell, CellHistory] = defaultdict(CellHistory)
        self.findings: dict[str, list[Finding]] = {}
        """By the code of the check that they belong to."""
        self.output = b""
        self.ticks = 0
        self.ending: Ending | None = None
        self.wants = ""
        """What it stopped for lack of, if anything."""
        self.wanted_at: Cell | None = None
        """The cell that cannot go on without it. None if the program may well need nothing."""
        self.results: Sequence[int] = ()
        self._waits = WaitLog()
        self._contexts_waited_in: defaultdict[Cell, dict[int, None]] = defaultdict(dict)
        self._reported: set[tuple[str, Cell]] = set()

    @property
    def cut_short(self) -> str:
        """Why the preview did not see the program end; empty if it did."""
        if self.wants:
            return f"preview stopped for {self.wants} in tick {self.ticks:,}"
        if self.ending is None or self.ending.status == "limit":
            return f"preview cut short after {plural(self.ticks, 'tick')}"
        return ""

    def waits_at(self, cell: Cell) -> dict[int, WaitHistory]:
        """By context, in the order in which values first came."""
        contexts = self._contexts_waited_in.get(cell, ())
        return {context: self._waits.histories[context, cell] for context in contexts}

    def record(self, events: list[Event]) -> None:
        self._waits.record(self.ticks, events)
        fired: set[tuple[int, Cell]] = set()
        for event in events:
            if isinstance(event, Firing) and event.file is None:
                self.cells[event.cell].add(self.ticks, event)
                fired.add((event.context, event.cell))
            elif isinstance(event, BeamSegment) and (event.context, event.start) in fired:
                fired.remove((event.context, event.start))
                self.cells[event.start].add_sent(event.value)
            elif isinstance(event, Arrival) and event.file is None:
                self._contexts_waited_in[event.cell][event.context] = None
            elif isinstance(event, RunWarning) and event.file is None:
                self.report(event.code, event.cell, event.message)

    def report(self, code: str, cell: Cell, message: str) -> None:
        if (code, cell) not in self._reported:
            self._reported.add((code, cell))
            self.findings.setdefault(code, []).append(Finding(cell.span, message))


def run_preview(
    program: Program, limits: Limits, cancelled: Callable[[], bool], given: RunInput | None
) -> Preview:
    watchdog, preview = work_budget(limits.preview_work, cancelled), Preview()
    console = MemoryConsole(given.stdin if given else b"", more_to_come=given is None)
    with suppress(Interrupted):
        if given:
            machine = given.start(program, limits, watchdog)
        else:
            machine = program.start(None, limits, watchdog)
        _observe(machine, console, preview)
    preview.output = bytes(console.output)
    ending = preview.ending
    if ending and ending.code and ending.cell and ending.file is None:
        inside = f" It happens in {ending.calls[0]}." if ending.calls else ""
        preview.report(ending.code, ending.cell, ending.message + inside)
    return preview


def _observe(machine: Machine, console: MemoryConsole, preview: Preview) -> None:
    preview.results = machine.results
    while not machine.ending:
        machine.watchdog(machine.work)
        events: list[Event] = []
        try:
            machine.step(console, events)
        except InputNeeded as need:
            preview.wants = str(need) or "input"
            preview.wanted_at = need.cell
            return
        finally:
            preview.record(events)
            preview.ticks = machine.ticks
    preview.ending = machine.ending
