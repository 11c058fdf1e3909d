"""A loop that lacks its last mirror, so that the beam leaves though no code is dead."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Related, Severity, board
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.blocks import BLOCKS
from al_core.languages.single_beam.analysis.paths import spread
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write

_MIRRORS = "/\\"
_ARROWS = "^v><"
# Each costs a walk over the program.
_MAX_EXITS = 4


def find(static: StaticAnalysis) -> Iterator[Finding]:
    exits = (beam for beam in static.abstract_states if _leads_out(static, beam))
    for beam in islice(exits, _MAX_EXITS):
        upstream = spread([beam], static.paths.before)
        if any(map(static.paths.forks, upstream)):
            yield from islice(_closings(static, beam, upstream), 1)


def _leads_out(static: StaticAnalysis, beam: BeamState) -> bool:
    """Whether this is a mirror with nothing after it, and so of no use as it is."""
    is_mirror = static.field.symbol(beam) in _MIRRORS
    return is_mirror and not any(leg.end for leg in static.sketch.legs_from(beam))


def _closings(
    static: StaticAnalysis, beam: BeamState, upstream: set[BeamState]
) -> Iterator[Finding]:
    """The mirrors that would lead the beam to an arrow that it has passed before."""
    sketch = static.sketch
    arrows = {(each.row, each.column) for each in upstream if static.field.symbol(each) in _ARROWS}
    [leg] = sketch.legs_from(beam)
    places = [(leg.start, beam.heading), *((place, leg.heading) for place in sketch.blanks_on(leg))]
    for place, heading in places:
        for mirror in _MIRRORS:
            turned = BLOCKS[mirror].turns[heading]
            arrow = sketch.next_mark(*place, turned)
            if arrow in arrows and turned in BLOCKS[sketch.symbol(*arrow)].turns:
                cell = static.field.cell(BeamState(*place, heading))
                goal = static.span_of(BeamState(*arrow, turned))
                fix = Fix(f"Write {quote(mirror)}", (Write(cell, mirror),))
                yield Finding(
                    cell.span,
                    "The beam leaves the grid, though it seems to be on its way round a loop. "
                    f"A {quote(mirror)} here would close the loop.",
                    related=(Related(goal, "The loop would begin again here."),),
                    fixes=partial(list, [fix]),
                )


CHECK = Check(
    "open-loop",
    Severity.WARNING,
    "A mirror after a junction sends the beam off the grid, one mirror short of a loop.",
    "Leaving the grid ends the run, and needs no mirror. Where one more mirror, or the same one "
    "turned, would lead back to an arrow before the junction, a loop was probably meant.",
    faulty=board("""
    --v
      '
      # /
      "
    """),
    mended=board("""
    --v \\
      '
      # /
      "
    """),
    find=find,
)
