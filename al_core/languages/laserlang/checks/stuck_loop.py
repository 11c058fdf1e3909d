"""A loop whose junction can never lead out, because nothing changes the cell that it tests."""

from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.blocks import Effect
from al_core.languages.single_beam.syntax.field import BeamState

_PRINTING = {Effect.WRITE_BYTE, Effect.WRITE_NUMBER, Effect.REPORT}
_SIGN_WORDS = {-1: "negative", 0: "zero", 1: "positive"}


def find(static: StaticAnalysis) -> Iterator[Finding]:
    paths = static.paths
    if not paths.can_loop:
        return
    for sign, word in _SIGN_WORDS.items():
        seen: set[BeamState] = set()
        for beam, state in static.abstract_states.items():
            if not (paths.forks(beam) and sign in state.signs):
                continue
            if junction := next(filter(paths.forks, _loop_from(static, beam, sign, seen)), None):
                yield Finding(
                    static.span_of(junction),
                    f"If the cell is {word} here, the beam comes back with the cell unchanged, so "
                    "it goes round for ever. The loop may have lost the `'` or `-` that counts.",
                )


def _loop_from(
    static: StaticAnalysis, beam: BeamState, sign: int, seen: set[BeamState]
) -> list[BeamState]:
    """The loop that the beam enters without touching the tape, unless it was `seen` before."""
    way: list[BeamState] = []
    while beam not in seen:
        seen.add(beam)
        way.append(beam)
        onward = next(
            (each.to for each in static.paths.successors[beam] if sign in each.signs), None
        )
        if onward is None or static.effect_at(beam) not in (Effect.NONE, *_PRINTING):
            return []
        beam = onward
    return way[way.index(beam) :] if beam in way else []


CHECK = Check(
    "stuck-loop",
    Severity.WARNING,
    "Nothing in a loop changes the cell that its junction tests.",
    "The junction then sends the beam the same way every time, and the code on its other ways "
    "never runs.",
    faulty=board("""
    --v \\
      "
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
