"""Stepping a program under the limit preview-work, and the faults that this meets."""

from collections.abc import Callable

from al_core.base.limits import Limits
from al_core.base.work import Interrupted, Watchdog, work_budget
from al_core.interface.language import Program
from al_core.interface.problems import Finding
from al_core.interface.run_input import RunInput
from al_core.runtime.console import Console, InputNeeded, MemoryConsole
from al_core.runtime.cycles import Cycle, CycleDetector
from al_core.runtime.machine import Ending, Machine, WarningSite

Findings = dict[str, list[Finding]]
"""By the code of the check that they belong to."""


def start(program: Program, given: RunInput | None, limits: Limits, watchdog: Watchdog) -> Machine:
    """With nothing `given`, the arguments are unknown."""
    if given:
        return given.start(program, limits, watchdog)
    return program.start(None, limits, watchdog)


class ShortRun:
    """It stops when the program ends, lacks input, repeats a state or has used up the budget.

    Setting the machine up counts as work, so even creating a run can raise `Interrupted`.
    """

    def __init__(
        self,
        program: Program,
        limits: Limits,
        cancelled: Callable[[], bool],
        given: RunInput | None,
        *,
        for_faults_only: bool = False,
    ) -> None:
        self.machine = start(program, given, limits, work_budget(limits.preview_work, cancelled))
        self.console = MemoryConsole(given.stdin if given else b"", more_to_come=given is None)
        self.need: InputNeeded | None = None
        self.need_tick = 0
        """The tick that lacked it. Some machines have counted that tick by then."""
        self.cycle: Cycle | None = None
        self.is_interrupted = False
        self._cycles = CycleDetector(self.machine, self.console, in_faults_only=for_faults_only)

    @property
    def has_stopped(self) -> bool:
        return bool(self.machine.ending or self.need or self.cycle or self.is_interrupted)

    @property
    def ending(self) -> Ending | None:
        return None if self.need or self.is_interrupted else self.machine.ending

    def advance(
        self, step: Callable[[Console], None], until: Callable[[], bool] = lambda: False
    ) -> None:
        """Take each tick with `step`, until the run stops or `until` says to pause."""
        machine = self.machine
        try:
            while not (machine.ending or self.cycle or until()):
                machine.watchdog(machine.work)
                tick = machine.ticks
                step(self.console)
                if not machine.ending:
                    self.cycle = self._cycles.after_step()
        except InputNeeded as need:
            self.need, self.need_tick = need.with_traceback(None), tick
        except Interrupted:
            self.is_interrupted = True

    def findings(self) -> Findings:
        """The first of each kind at each cell of the program's own text."""
        messages = {site: warning.message for site, warning in self.machine.warnings.items()}
        if (ending := self.ending) and (site := site_of(ending)):
            inside = f" It happens in {ending.calls[0]}." if ending.calls else ""
            messages.setdefault(site, ending.message + inside)
        findings: Findings = {}
        for (code, cell, file), message in messages.items():
            if file is None:
                findings.setdefault(code, []).append(Finding(cell.span, message))
        return findings


def site_of(ending: Ending) -> WarningSite | None:
    """None unless the run ended with an error that some check explains."""
    if ending.code and ending.cell:
        return WarningSite(ending.code, ending.cell, ending.file)
    return None
