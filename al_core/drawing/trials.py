"""Running a changed text for a moment, to check an edit."""

from collections.abc import Iterator
from contextlib import suppress

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.work import Interrupted, work_budget
from al_core.interface.capabilities import Refusal
from al_core.interface.run_input import RunInput
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Event


def trial_run(analysis: Analysis, given: RunInput, text: str) -> Iterator[list[Event]]:
    """The events of each tick, for as long as a preview may run."""
    limits = analysis.options.limits
    try:
        machine = given.start(analysis.of_changed(text).program, limits)
    except UsageError as error:
        raise Refusal(str(error)) from None
    machine.watchdog = work_budget(limits.preview_work, lambda: False)
    console = MemoryConsole(given.stdin)
    with suppress(Interrupted):
        while machine.ending is None:
            events: list[Event] = []
            machine.step(console, events)
            yield events
