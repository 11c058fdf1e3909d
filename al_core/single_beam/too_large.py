"""The check that says when the others could not look."""

from collections.abc import Iterator

from al_core.geometry import Span
from al_core.problems import Check, Finding, Severity
from al_core.single_beam.paths import MOST_ARRIVALS
from al_core.single_beam.program import BeamProgram


def find(program: BeamProgram) -> Iterator[Finding]:
    if program.paths.is_too_large:
        yield Finding(
            Span(0, 0),
            f"The beam's paths cover more than {MOST_ARRIVALS:,} cells, so the checks that follow "
            "them were skipped. The program can still be run and debugged.",
        )


CHECK = Check(
    "too-large-to-check",
    Severity.WARNING,
    "The beam's paths are too long for the deeper checks.",
    f"They are followed for up to {MOST_ARRIVALS:,} cells, and a cell counts once for each way "
    "in which the beam can arrive. Beyond that, only the text and the preview run are checked, "
    "and an editor cannot tell commands from prose.",
    faulty="",
    mended="",
    find=find,
)
