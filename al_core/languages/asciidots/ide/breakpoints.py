"""The cells at which a breakpoint stops."""

from al_core.interface.language import BreakpointLocations
from al_core.languages.asciidots.analysis.flow import Flow
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.geometry import Cell

_UNEVENTFUL = {Action.PASS, Action.BEGIN, Action.FLAG, Action.DIGIT, Action.OPEN_TEXT, Action.TEXT}


def locations_at(flow: Flow, cell: Cell) -> BreakpointLocations:
    if cell in flow.visits:
        return [cell]
    return "There is no path here." if flow.module.is_blank(cell) else "No dot steps on this cell."


def locations_in_row(flow: Flow, row: int) -> BreakpointLocations:
    """The cells of a row where something happens, or else where dots come into it."""
    width = len(flow.module.rows[row]) if 0 <= row < len(flow.module.rows) else 0
    reached = [cell for column in range(width) if (cell := Cell(row, column)) in flow.visits]
    eventful = [cell for cell in reached if not _UNEVENTFUL.issuperset(flow.actions_at(cell))]
    arrivals = [cell for cell in reached if _is_arrival(flow, cell)]
    return eventful or arrivals or reached or "No dot can reach this row."


def _is_arrival(flow: Flow, cell: Cell) -> bool:
    return any(
        not sources or any(each.cell.row != cell.row for each in sources)
        for sources in map(flow.before, flow.visits[cell])
    )
