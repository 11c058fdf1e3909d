"""Why a run that finished printed nothing, if something was left waiting."""

import sys

from al_core.analysis.analysis import Analysis
from al_core.base.wording import listed, number_text, plural, quote
from al_core.cli.output.excerpt import report
from al_core.cli.output.terminal import Painter, print_line
from al_core.interface.language import grid_of
from al_core.interface.problems import Related
from al_core.runtime.inspection import Inspector

_MAX_MARKED = 5


def note_stuck(inspector: Inspector, analysis: Analysis, file: str) -> None:
    if any(inspector.ready()):
        return  # The program chose to end.
    # The outermost context first: a library may keep something waiting on purpose.
    for id in sorted(inspector.context_ids()):
        if waiting := list(inspector.waiting(id)):
            break
    else:
        return

    context, traveller = inspector.context(id), analysis.language.traveller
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
