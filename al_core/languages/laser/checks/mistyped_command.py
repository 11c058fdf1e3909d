"""A cell on the beam's path that does nothing, where a command seems to be meant."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import listed, quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.analysis.typos import Typo
from al_core.languages.laser.checks.consequences import complaint, consequences, has_slip_in_drawing
from al_core.text.edits import Write

_MAX_GUESSES = 3


def _find_unknown(static: SlipAnalysis) -> Iterator[Finding]:
    for typo in static.stray_characters:
        guess = f"It may be a slip for {_guesses(typo)}." if typo.meant else "It may be a slip."
        yield Finding(
            static.span_of(typo.beam),
            f"{quote(static.field.symbol(typo.beam))} is not a command, so the beam passes over "
            f"it. {guess}",
            consequences(static),
            fixes=partial(_fixes, static, typo),
        )


def _find_missing(static: SlipAnalysis) -> Iterator[Finding]:
    is_explained = static.broken_openers or has_slip_in_drawing(static)
    if not is_explained and (gap := static.telling_gap):
        end = static.dead_ends[0]
        yield Finding(
            static.span_of(gap.beam),
            f"A command seems to be missing in this gap, perhaps {_guesses(gap)}. At "
            f"{static.field.cell(end.beam)}, {complaint(static, end)}.",
            consequences(static),
            fixes=partial(_fixes, static, gap),
        )


def _guesses(typo: Typo) -> str:
    return listed([quote(symbol) for symbol in typo.meant[:_MAX_GUESSES]], "or")


def _fixes(static: SlipAnalysis, typo: Typo) -> Iterator[Fix]:
    for symbol in typo.meant[:_MAX_GUESSES]:
        yield Fix(f"Write {quote(symbol)}", (Write(static.field.cell(typo.beam), symbol),))


STRAY_CHARACTER = Check(
    "stray-character",
    Severity.WARNING,
    "The beam passes a character that is not a command, and that stands among commands.",
    "Such a character does nothing, so a typing slip goes unnoticed. Prose that the beam crosses "
    "is left alone. The commands on offer are guesses from the keyboard.",
    faulty="67x#\n",
    mended="67×#\n",
    find=_find_unknown,
)
MISSING_COMMAND = Check(
    "missing-command",
    Severity.WARNING,
    "A run is certain to go wrong, and a command in a gap before that place would mend it.",
    "The failure is certain, but the gap and the commands on offer are guesses. A gap is a single "
    "blank between two commands.",
    faulty="i ×#\n",
    mended="ir×#\n",
    find=_find_missing,
)
