"""AsciiLaser, a language by Prokop Randáček: lasers bounce between mirrors and blocks."""

from typing import TYPE_CHECKING

from al_core.base.on_demand import later, on_demand
from al_core.interface.language import Language
from al_core.languages.asciilaser.blocks import DIALECTS, HELP, PATTERNS
from al_core.languages.asciilaser.checks import CHECKS
from al_core.languages.asciilaser.program import AsciiLaserProgram

if TYPE_CHECKING:
    from al_core.languages.asciilaser.syntax import foreign
else:
    [foreign] = on_demand(f"{__name__}.syntax", "foreign")

LANGUAGE = Language(
    "asciilaser",
    "AsciiLaser",
    AsciiLaserProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.ide.drawing_rules", "AsciiLaserDrafter"),
    "[{}]",
    DIALECTS,
    is_foreign=lambda text: foreign.is_foreign(text),
    traveller="laser",
)
