"""AsciiDots, a language by Aaron Janse: dots carry numbers along paths of ASCII art.

It knows no other language, and not who is asking.
"""

from typing import TYPE_CHECKING

from al_core.interface.language import Language
from al_core.languages.asciidots.blocks import DIALECTS, HELP, PATTERNS
from al_core.languages.asciidots.checks import LOAD_CHECKS, all_checks
from al_core.languages.asciidots.program import AsciiDotsProgram

if TYPE_CHECKING:
    from al_core.interface.drawing_rules import DrawingRules
    from al_core.interface.generator import Generator


def _drawing_rules() -> "type[DrawingRules]":
    from al_core.languages.asciidots.ide.drawing_rules import AsciiDotsDrawingRules

    return AsciiDotsDrawingRules


def _generator() -> "type[Generator]":
    from al_core.languages.asciidots.generation.generator import AsciiDotsGenerator

    return AsciiDotsGenerator


LANGUAGE = Language(
    "asciidots",
    "AsciiDots",
    AsciiDotsProgram,
    HELP,
    LOAD_CHECKS,
    all_checks,
    PATTERNS,
    _drawing_rules,
    _generator,
    "`` {}",
    DIALECTS,
    traveller="dot",
)
