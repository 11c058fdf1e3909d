"""Errors that the preview run meets. The machine words each message."""

from al_core.interface.problems import Check, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis

DIVISION_BY_ZERO: Check[StaticAnalysis] = Check(
    "division-by-zero",
    Severity.WARNING,
    "`n` or `l` is certain to get a zero divisor.",
    "The preview run reached this error without reading input, so every run does. The divisor is "
    "the laser that arrives second; of two that arrive together, top comes before left, right "
    "and bottom.",
    faulty=board("""
    {> 8>    v
    {> 0> *> n> $
    """),
    mended=board("""
    {> 0>    v
    {> 8> *> n> $
    """),
    find=None,
)
INVALID_CHARACTER: Check[StaticAnalysis] = Check(
    "invalid-character",
    Severity.WARNING,
    "`&` is certain to get a value that is no character.",
    "In the core dialect `&` prints a Unicode code point. A value above 0x10FFFF, or from 0xD800 "
    "to 0xDFFF, stops the run. A huge value is usually a subtraction that wrapped below zero.",
    faulty="{> 0> d> &\n",
    mended="{> 0> d> $\n",
    find=None,
)
DROPPED_LASER: Check[StaticAnalysis] = Check(
    "dropped-laser",
    Severity.WARNING,
    "A laser arrives at a full queue and is lost.",
    "Most blocks, mirrors included, hold one laser. Of those that arrive in one tick, the first "
    "in the order top, left, right, bottom is kept. Delay the other with a `*` or a detour.",
    faulty=board("""
    {> 3>    v
    {> 4> *> $
    """),
    mended=board("""
    {> 3> v
    {> 4> $
    """),
    find=None,
)
