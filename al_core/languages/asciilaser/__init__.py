"""AsciiLaser, a language by Prokop Randáček: lasers bounce between mirrors and blocks.

It knows no other language, and not who is asking.
"""

from typing import TYPE_CHECKING

from al_core.interface.language import Language, Source
from al_core.languages.asciilaser.blocks import DIALECTS, HELP, PATTERNS
from al_core.languages.asciilaser.checks import LOAD_CHECKS, all_checks
from al_core.languages.asciilaser.program import AsciiLaserProgram

if TYPE_CHECKING:
    from al_core.interface.drawing_rules import DrawingRules
    from al_core.interface.generator import Generator


def _parse(source: Source) -> AsciiLaserProgram:
    if source.memo is None:
        return AsciiLaserProgram(source)
    from al_core.languages.asciilaser.incremental.program import parse_in_parts

    return parse_in_parts(source, source.memo)


def _drawing_rules() -> "type[DrawingRules]":
    from al_core.languages.asciilaser.ide.drawing_rules import AsciiLaserDrawingRules

    return AsciiLaserDrawingRules


def _generator() -> "type[Generator]":
    from al_core.languages.asciilaser.generation.generator import AsciiLaserGenerator

    return AsciiLaserGenerator


def _is_foreign(text: str) -> bool:
    from al_core.languages.asciilaser.syntax.foreign import is_foreign

    return is_foreign(text)


LANGUAGE = Language(
    "asciilaser",
    "AsciiLaser",
    _parse,
    HELP,
    LOAD_CHECKS,
    all_checks,
    PATTERNS,
    _drawing_rules,
    _generator,
    "[{}]",
    DIALECTS,
    is_foreign=_is_foreign,
    traveller="laser",
)
