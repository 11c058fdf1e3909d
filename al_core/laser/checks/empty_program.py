from collections.abc import Iterator

from al_core.geometry import Span
from al_core.laser.faults import EMPTY_PROGRAM, NO_CELLS
from al_core.laser.survey import Survey
from al_core.problems import Check, Finding, Severity


def find(survey: Survey) -> Iterator[Finding]:
    if survey.entry is None:
        yield Finding(Span(0, 0), NO_CELLS)


CHECK = Check(
    EMPTY_PROGRAM,
    Severity.ERROR,
    "The file has no cells.",
    "The beam starts on the first cell of the first row. The shortest program is `#`.",
    faulty="\n",
    mended="#\n",
    find=find,
)
