"""The cells at which a breakpoint stops."""

from al_core.interface.language import BreakpointLocations
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.text.geometry import Cell, Span

_NO_COMMAND = "The beam reaches no command in this row."


def breakpoint_locations(static: BeamAnalysis, row: int, column: int | None) -> BreakpointLocations:
    if static.paths.is_too_large:
        if column is not None:
            return [Cell(row, column)]
        return [token.span.start for token in static.commands_in(row)] or _NO_COMMAND
    if column is not None:
        beams = static.paths.at(cell := Cell(row, column))
        if any(map(static.takes_a_tick, beams)):
            return [cell]
        if beams:
            return "This cell acts in the tick of the one before it."
        return static.why_no_arrival
    width = len(static.grid.rows[row]) if 0 <= row < len(static.grid.rows) else 0
    cells = [
        cell
        for cell in Span(row, 0, width).cells()
        if any(
            static.takes_a_tick(each) and static.kind_in_use(each) for each in static.paths.at(cell)
        )
    ]
    return cells or _NO_COMMAND
