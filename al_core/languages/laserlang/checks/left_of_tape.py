from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.blocks import LEFT_OF_TAPE, Effect


def find(static: StaticAnalysis) -> Iterator[Finding]:
    failing = {
        static.span_of(beam): beam
        for beam, state in static.abstract_states.items()
        if state.upper_bound == 0 and static.effect_at(beam) is Effect.PREVIOUS_CELL
    }
    for span, beam in failing.items():
        yield Finding(
            span,
            f"The pointer is on cell 0 whenever the beam comes here heading {beam.heading.word}, "
            "so `<` moves it off the tape. To turn the beam and nothing else, use a mirror.",
        )


CHECK = Check(
    LEFT_OF_TAPE,
    Severity.WARNING,
    "`<` is certain to move the pointer left of cell 0.",
    "The tape begins at cell 0, and a move left of it stops the run with an error. `<` moves the "
    "pointer even where it is only meant to turn the beam.",
    faulty=board("""
    ~v
    =<
    """),
    mended=board("""
    ~v
    =/
    """),
    find=find,
)
