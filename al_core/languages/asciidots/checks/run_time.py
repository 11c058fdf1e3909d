"""Errors that the preview run meets. The machine words each message."""

from al_core.interface.problems import Check, Severity, board
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis

DIVISION_BY_ZERO: Check[StaticAnalysis] = Check(
    "division-by-zero",
    Severity.WARNING,
    "`/` or `%` is certain to get a zero divisor, or `^` a negative power of zero.",
    "The preview run reached this error without reading input, so every run does. The divisor is "
    "the partner: the dot that comes vertically to `{ }`, or horizontally to `[ ]`.",
    faulty=".-#8-{/}-$#\n.-#0--/\n",
    mended=".-#0-{/}-$#\n.-#8--/\n",
    find=None,
)
INVALID_OPERAND: Check[StaticAnalysis] = Check(
    "invalid-operand",
    Severity.WARNING,
    "An operator or `$` is certain to get a number that it cannot take.",
    "`&`, `o` and `x` take only integers, and the result of `/` is a float even when it is whole. "
    "A float cannot pass about 10 to the 308, and a complex number cannot be ordered or printed.",
    faulty=board("""
    .-#6-{/}-{&}-$#
    .-#2--/   |
    .-#1------/
    """),
    mended=board("""
    .-#6-{/}-{%}-$#
    .-#2--/   |
    .-#2------/
    """),
    find=None,
)
INVALID_CHARACTER: Check[StaticAnalysis] = Check(
    "invalid-character",
    Severity.WARNING,
    "`$a` is certain to get a number that is no character.",
    "It prints a Unicode code point. A fraction, a negative number, one above 1114111 or one from "
    "55296 to 57343 stops the run.",
    faulty=".-#2000000-$a#\n",
    mended=".-#2000000-$#\n",
    find=None,
)
DEADLOCK: Check[StaticAnalysis] = Check(
    "deadlock",
    Severity.WARNING,
    "Two keepers block an operator or `~` for good.",
    "The keeper that has waited longest pairs first, but each counts on its own turn. If two are "
    "at the head of the queue, and the younger dot came exactly one tick before the older, each "
    "finds the other ahead of it, and nothing pairs there again.",
    faulty=board("""
    .---{+}--.
    .----/
    """),
    mended=board("""
    .---{+}---.
    .----/
    """),
    find=None,
)
