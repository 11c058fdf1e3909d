"""Errors that the preview run meets. The machine words each message."""

from al_core.interface.problems import Check, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.operations import error_codes

MISSING_STACK: Check[StaticAnalysis] = Check(
    error_codes.MISSING_STACK,
    Severity.WARNING,
    "A block is certain to need a stack that does not exist.",
    "There is nothing below stack 0 for `D` or `w`. After `P` on the only stack there is no stack "
    "at all, even for `#`, until `U` makes one.",
    faulty="7D#\n",
    mended="7UD#\n",
    find=None,
)
WRONG_TYPE: Check[StaticAnalysis] = Check(
    error_codes.WRONG_TYPE,
    Severity.WARNING,
    "A block is certain to get text for a number, or a number for text.",
    "Of the operators, only `+ g l = ( )` take both, and `L(` and `L)` take only numbers. A branch "
    'needs a number and `n` needs text. Digits between backticks or `"` are text.',
    faulty='"21"2×#\n',
    mended="'21'2×#\n",
    find=None,
)
DIVISION_BY_ZERO: Check[StaticAnalysis] = Check(
    error_codes.DIVISION_BY_ZERO,
    Severity.WARNING,
    "`÷` or `%` is certain to get a zero divisor.",
    "The preview run reached this error without using an argument, so every run does. The divisor "
    "is the top value.",
    faulty="80÷#\n",
    mended="08÷#\n",
    find=None,
)
INVALID_CHARACTER: Check[StaticAnalysis] = Check(
    error_codes.INVALID_CHARACTER,
    Severity.WARNING,
    "A block is certain to make a character from a code that has none.",
    "`b`, `B`, `(` and `)` work on Unicode code points. One that is negative, above 0x10FFFF, or "
    "from 0xD800 to 0xDFFF stops the run.",
    faulty="'-65'b#\n",
    mended="'65'b#\n",
    find=None,
)
