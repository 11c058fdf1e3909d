"""laserLANG, a language by andlrc: one beam works a tape until it shatters or leaves the grid."""

from al_core.base.on_demand import later
from al_core.interface.language import Language
from al_core.languages.laserlang.blocks import HELP, PATTERNS
from al_core.languages.laserlang.checks import CHECKS
from al_core.languages.laserlang.program import LaserLangProgram
from al_core.languages.laserlang.syntax.foreign import is_foreign

LANGUAGE = Language(
    "laserlang",
    "laserLANG",
    LaserLangProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.ide.drawing_rules", "LaserLangDrafter"),
    "# {}",
    is_foreign=is_foreign,
)
