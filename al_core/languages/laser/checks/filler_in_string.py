from collections.abc import Iterator
from functools import partial

from al_core.base.wording import plural
from al_core.interface.problems import Check, Finding, Fix, Severity, board
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.blocks import NUMBER_QUOTE, QUOTES
from al_core.languages.laser.checks.consequences import has_likely_cause
from al_core.languages.single_beam.analysis.paths import spread
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write

# Filling a tall gap far to the right would add width × height spaces.
_MAX_SPACES = 100_000


def find(static: SlipAnalysis) -> Iterator[Finding]:
    paths = static.paths
    if has_likely_cause(static):
        return
    openers = (opener for opener in static.literals if static.field.symbol(opener) != NUMBER_QUOTE)
    for beam in sorted(
        spread(openers, lambda at: (b for b in paths.after(at) if b.mode in QUOTES))
    ):
        to, _, filler = paths.successors[beam][0]
        if filler and to and to.mode in QUOTES:
            yield Finding(
                static.span_of(beam),
                f"Heading {to.heading.word} from here, the string crosses {plural(filler, 'cell')} "
                "past the end of a row, and collects U+0000 there, not a space.",
                fixes=partial(_fill, static, beam.turned(to.heading), filler),
            )


def _fill(static: SlipAnalysis, beam: BeamState, count: int) -> Iterator[Fix]:
    if count * static.field.width <= _MAX_SPACES:
        writes = []
        for _ in range(count):
            beam = static.field.moved(beam) or beam
            writes.append(Write(static.field.cell(beam), " "))
        yield Fix("Fill the gap with spaces", tuple(writes))


CHECK = Check(
    "filler-in-string",
    Severity.WARNING,
    "A string crosses cells past the end of a short row.",
    "Short rows are filled with U+0000. That looks like a space in an editor, but a string "
    "collects it as it is.",
    faulty=board("""
    "a\\

      b
      "
      #
    """),
    mended=board("""
    "a\\
      b
      "
      #
    """),
    find=find,
)
