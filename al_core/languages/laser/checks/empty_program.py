from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.operations.error_codes import EMPTY_PROGRAM, NO_CELLS
from al_core.text.geometry import Span


def find(static: StaticAnalysis) -> Iterator[Finding]:
    if static.entry is None:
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
