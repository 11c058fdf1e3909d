"""laserLANG, a language by andlrc: one beam works a tape until it shatters or leaves the grid.

It knows no other language, and not who is asking.
"""

from typing import TYPE_CHECKING

from al_core.interface.language import Language
from al_core.languages.laserlang.blocks import HELP, PATTERNS
from al_core.languages.laserlang.checks import LOAD_CHECKS, all_checks
from al_core.languages.laserlang.program import LaserLangProgram

if TYPE_CHECKING:
    from al_core.interface.drawing_rules import DrawingRules
    from al_core.interface.generator import Generator


def _drawing_rules() -> "type[DrawingRules]":
    from al_core.languages.laserlang.ide.drawing_rules import LaserLangDrawingRules

    return LaserLangDrawingRules


def _generator() -> "type[Generator]":
    from al_core.languages.laserlang.generation.generator import LaserLangGenerator

    return LaserLangGenerator


def _is_foreign(text: str) -> bool:
    from al_core.languages.laserlang.syntax.foreign import is_foreign

    return is_foreign(text)


LANGUAGE = Language(
    "laserlang",
    "laserLANG",
    LaserLangProgram,
    HELP,
    LOAD_CHECKS,
    all_checks,
    PATTERNS,
    _drawing_rules,
    _generator,
    "# {}",
    is_foreign=_is_foreign,
)
