"""AsciiLaser, a language by Prokop Randáček: lasers bounce between mirrors and blocks."""

from typing import TYPE_CHECKING

from al_core.asciilaser.blocks import DIALECTS, HELP, PATTERNS
from al_core.asciilaser.checks import CHECKS
from al_core.asciilaser.program import AsciiLaserProgram
from al_core.language import Language
from al_core.on_demand import later, on_demand

if TYPE_CHECKING:
    from al_core.asciilaser import foreign
else:
    [foreign] = on_demand(__name__, "foreign")

LANGUAGE = Language(
    "asciilaser",
    "AsciiLaser",
    AsciiLaserProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.drafter", "AsciiLaserDrafter"),
    "[{}]",
    DIALECTS,
    is_foreign=lambda text: foreign.is_foreign(text),
    traveller="laser",
)
