from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.blocks import NUMBER_QUOTE
from al_core.languages.laser.checks.consequences import has_slip_in_drawing
from al_core.languages.laser.operations.error_codes import INVALID_NUMBER
from al_core.languages.laser.operations.values import NUMBER_RULE, parse_number


def find(static: SlipAnalysis) -> Iterator[Finding]:
    if static.broken_openers or has_slip_in_drawing(static):
        return
    # The start of a long literal is enough: if that is no number, neither is the whole.
    invalid = {
        static.span_of(closer): text
        for opener, (closer, text) in static.literals.items()
        if closer and closer.mode == NUMBER_QUOTE and parse_number(text) is None
        if opener in static.state_graph.at or not static.state_graph.is_complete
    }
    for span, text in invalid.items():
        found = quote(text) if text else "nothing"
        yield Finding(span, f"The number that closes here holds {found}. {NUMBER_RULE}")


CHECK = Check(
    INVALID_NUMBER,
    Severity.WARNING,
    "The text between two `'` is not a number.",
    "The run stops with an error at the closing quote. Spaces count, and so does the filler past "
    "the end of a short row.",
    faulty="'10 000'#\n",
    mended="'10000'#\n",
    find=find,
)
