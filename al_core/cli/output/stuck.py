"""Why a run that finished printed nothing, if something was left waiting."""

import sys

from al_core.analysis.analysis import Analysis
from al_core.base.wording import listed, number_text, plural, quote
from al_core.base.work import work_budget
from al_core.cli.output.excerpt import report
from al_core.cli.output.terminal import Painter, print_line
from al_core.interface.capabilities import HasFunctions
from al_core.interface.language import grid_of
from al_core.interface.problems import Related
from al_core.runtime.inspection import Inspector, Stuck

_MAX_MARKED = 5
_MAX_REPLAY_WORK = 20_000


def note_stuck(inspector: Inspector, analysis: Analysis, file: str, stdin: bytes | None) -> None:
    """`stdin` is all that the run read, or None if that was too much to keep."""
    if any(inspector.ready()):
        return  # The program chose to end.
    stuck = _still_waiting(inspector) or _lost_with_a_call(analysis, stdin)
    if stuck is None:
        return

    (context, waiting), traveller = stuck, analysis.language.traveller
    grid = grid_of(analysis.program, context.file)
    first, *others = waiting
    values = [quote(v) if isinstance(v, str) else number_text(v) for v in first.values]
    who = f"a {traveller} is" if len(values) == 1 else f"{plural(len(values), traveller)} are"
    message = (
        f"Nothing was printed, and {who} stuck at {quote(grid.at(first.cell))} ({first.cell}), "
        f"holding {listed(values)} and waiting for a {traveller} that never came."
    )
    related = [Related(each.cell.span, "also stuck") for each in others[:_MAX_MARKED]]
    notes = [] if context.caller is None else [f"in {context.label}"]
    paint, file, span = Painter(sys.stderr), context.file or file, first.cell.span
    print_line(report(paint, "note", "note", message, file, grid, span, related, notes), sys.stderr)


def _still_waiting(inspector: Inspector) -> Stuck | None:
    # The outermost context first: a library may keep something waiting on purpose.
    for id in sorted(inspector.context_ids()):
        if waiting := list(inspector.waiting(id)):
            return Stuck(inspector.context(id), waiting)
    return None


def _lost_with_a_call(analysis: Analysis, stdin: bytes | None) -> Stuck | None:
    """A call that has ended leaves no trace, so the start of the run is replayed."""
    program = analysis.program
    if stdin is None or not isinstance(program, HasFunctions):
        return None
    watchdog = work_budget(_MAX_REPLAY_WORK, lambda: False)
    return program.stuck_in_call(stdin, analysis.options.limits, watchdog)
