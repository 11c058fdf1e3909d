"""The findings of a preview without its live values, for far less work.

Most loops meet no fault. So a copy of the machine looks ahead on the fast path, at least as far as
the preview would step. Only if it may have met one does the machine itself step there, which gives
the message and shows whether the preview's budget reaches it.
"""

from collections.abc import Callable
from copy import copy

from al_core.analysis.short_run import Findings, ShortRun, site_of
from al_core.base.limits import Limits
from al_core.base.work import Interrupted, work_budget
from al_core.interface.language import Program
from al_core.interface.run_input import RunInput
from al_core.runtime import compiling
from al_core.runtime.console import InputNeeded
from al_core.runtime.machine import FOREVER, WarningSite

# Short, since the copy learns only between slices that it has gone far enough.
_WORK_PER_SLICE = 100
# Searching and compiling add work of their own. Past this many budgets, stepping is the safer bet.
_MAX_BUDGETS = 3


def preview_findings(
    program: Program, limits: Limits, cancelled: Callable[[], bool], given: RunInput | None
) -> Findings:
    try:
        run = ShortRun(program, limits, cancelled, given, for_faults_only=True)
    except Interrupted:
        return {}
    machine = run.machine
    # Nothing would be compiled yet, and most programs end or repeat a state by then.
    run.advance(machine.step, until=lambda: machine.work >= compiling.WARM_UP_WORK)
    if run.has_stopped:
        return run.findings()
    try:
        suspects, last_tick = _look_ahead(run, limits.preview_work, cancelled)
    except Interrupted:
        run.advance(machine.step)
    else:
        met = machine.warnings.keys()
        run.advance(machine.step, until=lambda: machine.ticks >= last_tick or suspects <= met)
    return run.findings()


def _look_ahead(
    run: ShortRun, budget: int, cancelled: Callable[[], bool]
) -> tuple[set[WarningSite], int]:
    """Every site at which the rest of the run may meet a fault, and a tick that it comes before."""
    scout, console = run.machine.scout(), copy(run.console)
    console.output, console.warnings = bytearray(), []
    scout.watchdog = work_budget(_MAX_BUDGETS * budget, cancelled)
    left = budget - scout.work
    try:
        while left > 0 and not scout.ending:
            scout.watchdog(scout.work)
            ticks, work = scout.ticks, scout.stepping_work
            # Stepping counts at least one unit of work in every tick.
            scout.run(console, ticks + left, scout.work + _WORK_PER_SLICE, frozenset())
            left -= max(scout.ticks - ticks, scout.stepping_work - work)
        last_tick = scout.ticks
    except InputNeeded:
        last_tick = FOREVER  # Compiled code that is left in mid-tick has not set the clock.
    suspects = {*scout.warnings, *scout.compiled_warnings}
    if scout.ending and (site := site_of(scout.ending)):
        suspects.add(site)
    return {site for site in suspects if site.file is None}, last_tick
