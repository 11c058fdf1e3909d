"""What is certain to go wrong in a run. The preview run reports under the same codes."""

from collections.abc import Iterator
from functools import partial

from al_core.interface.problems import Check, Finding, Related, Severity, board
from al_core.languages.laser.analysis import dead_ends
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.checks.consequences import complaint, has_likely_cause
from al_core.languages.laser.operations import error_codes


def _find(code: str, static: SlipAnalysis) -> Iterator[Finding]:
    if has_likely_cause(static):
        return
    ends = {static.span_of(end.beam): end for end in static.dead_ends if end.failure.code == code}
    for span, end in ends.items():
        message, related = complaint(static, end), []
        if end.since:
            message += ", on one of the ways here. Every run that passes "
            message += f"{static.field.cell(end.since)} ends in an error"
            related.append(Related(static.span_of(end.since), "no run halts after this"))
        elif code != dead_ends.ENDLESS_LOOP:
            message += f" whenever the beam comes here heading {end.beam.heading.word}"
        yield Finding(span, message + ".", tuple(related))


STACK_UNDERFLOW: Check[SlipAnalysis] = Check(
    error_codes.STACK_UNDERFLOW,
    Severity.WARNING,
    "A block is certain to find too few values on the stack.",
    "The run stops there with an error, whatever the arguments are. Where arguments could supply "
    "the values, nothing is reported.",
    faulty="i+#\n",
    mended="ii+#\n",
    find=partial(_find, error_codes.STACK_UNDERFLOW),
)
ENDLESS_LOOP: Check[SlipAnalysis] = Check(
    dead_ends.ENDLESS_LOOP,
    Severity.WARNING,
    "A beam that enters this loop can never reach a `#`.",
    "Either no branch leads out, or the value that the branch tests never becomes what it waits "
    "for. A loop that prints is left alone if some other way halts.",
    faulty=board(r"""
    i>⌝)\
     \  /
      #
    """),
    mended=board(r"""
    i>⌝(\
     \  /
      #
    """),
    find=partial(_find, dead_ends.ENDLESS_LOOP),
)
MISSING_STACK: Check[SlipAnalysis] = Check(
    error_codes.MISSING_STACK,
    Severity.WARNING,
    "A block is certain to need a stack that does not exist.",
    "There is nothing below stack 0 for `D` or `w`. After `P` on the only stack there is no stack "
    "at all, even for `#`, until `U` makes one.",
    faulty="7D#\n",
    mended="7UD#\n",
    find=partial(_find, error_codes.MISSING_STACK),
)
WRONG_TYPE: Check[SlipAnalysis] = Check(
    error_codes.WRONG_TYPE,
    Severity.WARNING,
    "A block is certain to get text for a number, or a number for text.",
    "Of the operators, only `+ g l = ( )` take both, and `L(` and `L)` take only numbers. A branch "
    'needs a number and `n` needs text. Digits between backticks or `"` are text.',
    faulty='"21"2×#\n',
    mended="'21'2×#\n",
    find=partial(_find, error_codes.WRONG_TYPE),
)
DIVISION_BY_ZERO: Check[SlipAnalysis] = Check(
    error_codes.DIVISION_BY_ZERO,
    Severity.WARNING,
    "`÷` or `%` is certain to get a zero divisor.",
    "The run stops there with an error, whatever the arguments are. The divisor is the top value.",
    faulty="80÷#\n",
    mended="08÷#\n",
    find=partial(_find, error_codes.DIVISION_BY_ZERO),
)
INVALID_CHARACTER: Check[SlipAnalysis] = Check(
    error_codes.INVALID_CHARACTER,
    Severity.WARNING,
    "A block is certain to make a character from a code that has none.",
    "`b`, `B`, `(` and `)` work on Unicode code points. One that is negative, above 0x10FFFF, or "
    "from 0xD800 to 0xDFFF stops the run.",
    faulty="'-65'b#\n",
    mended="'65'b#\n",
    find=None,
)
