"""A short run, which shows values and faults while the author types."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from al_core.analysis.short_run import Findings, ShortRun, start
from al_core.base.limits import Limits
from al_core.base.wording import plural
from al_core.base.work import Interrupted
from al_core.interface.language import Program
from al_core.interface.run_input import RunInput
from al_core.runtime.cycles import Cycle, earliest
from al_core.runtime.history import CellHistory, Recording, record
from al_core.runtime.machine import Ending
from al_core.runtime.waits import WaitHistory
from al_core.text.geometry import Cell


class Preview:
    def __init__(self) -> None:
        self.cells: Mapping[Cell, CellHistory] = {}
        self.findings: Findings = {}
        self.output = b""
        self.ticks = 0
        self.ending: Ending | None = None
        self.cycle: Cycle | None = None
        """Set if the program can never end. The preview went round at least once."""
        self.wants = ""
        """What it stopped for lack of, if anything."""
        self.wanted_at: Cell | None = None
        """The cell that cannot go on without it. None if the program may well need nothing."""
        self.results: Sequence[int] = ()
        self._recording: Recording | None = None

    @property
    def cut_short(self) -> str:
        """Why the preview did not see the program end; empty if it did."""
        if self.cycle:
            period = plural(self.cycle.period, "tick")
            return f"loops for ever from tick {self.cycle.start:,}, {period} a lap"
        if self.wants and not self.wanted_at:
            return f"if it is given no {self.wants}"
        if self.wants:
            return f"preview stopped for {self.wants} in tick {self.ticks:,}"
        if self.ending is None or self.ending.status == "limit":
            return f"preview cut short after {plural(self.ticks, 'tick')}"
        return ""

    def waits_at(self, cell: Cell) -> dict[int, WaitHistory]:
        """By context, in the order in which values first came."""
        return self._recording.waits_at(cell) if self._recording else {}

    def follow(self, run: ShortRun) -> None:
        step, self._recording = record(run.machine)
        run.advance(step)
        self.cells, self.findings = self._recording.histories(), run.findings()
        self.output, self.results = bytes(run.console.output), run.machine.results
        self.ticks, self.ending, self.cycle = run.machine.ticks, run.ending, run.cycle
        if run.need:
            self.wants, self.wanted_at = str(run.need) or "input", run.need.cell
            self.ticks = run.need_tick


def run_preview(
    program: Program, limits: Limits, cancelled: Callable[[], bool], given: RunInput | None
) -> Preview:
    preview = Preview()
    with suppress(Interrupted):
        preview.follow(run := ShortRun(program, limits, cancelled, given))
        if run.cycle:
            fresh = start(program, given, limits, run.machine.watchdog)
            preview.cycle = earliest(run.cycle, fresh, run.console.stdin)
    return preview
