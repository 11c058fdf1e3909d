"""Following the beam's paths from a cell."""

from collections.abc import Callable

from al_core.interface.language import Highlight
from al_core.languages.single_beam.analysis.paths import spread
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.geometry import Cell, spans_of


def highlight(static: BeamAnalysis, cell: Cell) -> Highlight:
    """The paths from the branches before a cell to the branches after it."""
    paths = static.paths
    here = paths.at(cell)
    if not any(map(static.kind_in_use, here)):
        return Highlight()

    def as_far_as_forks(neighbours: Callable[[BeamState], list[BeamState]]) -> set[Cell]:
        nearest = (each for beam in here for each in neighbours(beam))
        beams = spread(nearest, lambda beam: () if paths.forks(beam) else neighbours(beam))
        return set(map(static.field.cell, beams)) - {cell}

    outgoing = as_far_as_forks(paths.after)
    incoming = as_far_as_forks(paths.before) - outgoing
    return Highlight([cell.span], spans_of(incoming), spans_of(outgoing))
