from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.blocks import Effect
from al_core.languages.single_beam.analysis.paths import Paths, spread
from al_core.languages.single_beam.syntax.field import BeamState

# A read counts because the end of input ends the run.
_NOTICEABLE = {Effect.WRITE_BYTE, Effect.WRITE_NUMBER, Effect.REPORT, Effect.READ}


def find(static: StaticAnalysis) -> Iterator[Finding]:
    paths = static.paths
    if not paths.can_loop:
        return
    outlets = (
        beam
        for beam, successors in paths.successors.items()
        if not (successors and all(successor.to for successor in successors))
        or static.effect_at(beam) in _NOTICEABLE
    )
    settled = spread(outlets, paths.before)

    def unsettled_before(beam: BeamState) -> Iterator[BeamState]:
        return (each for each in paths.before(beam) if each not in settled)

    for beam in static.abstract_states:
        if beam in settled:
            continue
        way = _way_round(paths, beam, settled)
        settled.update(spread(way[-1:], unsettled_before), way)
        loop = way[way.index(way[-1]) : -1]
        effects = [static.effect_at(each) for each in loop]
        runs_off_the_tape = effects.count(Effect.PREVIOUS_CELL) > effects.count(Effect.NEXT_CELL)
        if loop and not runs_off_the_tape:
            yield Finding(
                static.span_of(loop[0]),
                "From here the beam goes round for ever, and neither prints nor reads. "
                "Give the loop a junction that leads out.",
            )


def _way_round(paths: Paths, beam: BeamState, settled: set[BeamState]) -> list[BeamState]:
    """One way on from `beam`, until it meets itself or a loop that is already known."""
    way: dict[BeamState, None] = {}
    while beam not in way and beam not in settled:
        way[beam] = None
        beam = paths.after(beam)[0]
    return [*way, beam]


CHECK = Check(
    "silent-loop",
    Severity.WARNING,
    "A loop has no way out and no output.",
    "Whichever way its junctions turn, a beam in this loop never shatters, leaves the grid, "
    "prints or reads. An endless loop that prints is not reported.",
    faulty=board("""
    --v \\
      '
      \\ /
    """),
    mended=board("""
    --v \\
      '
      # /
      "
    """),
    find=find,
)
