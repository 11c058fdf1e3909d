"""laserLANG, a language by andlrc: one beam works a tape until it shatters or leaves the grid."""

from al_core.language import Language
from al_core.laserlang.blocks import HELP, PATTERNS
from al_core.laserlang.checks import CHECKS
from al_core.laserlang.foreign import is_foreign
from al_core.laserlang.program import LaserLangProgram
from al_core.on_demand import later

LANGUAGE = Language(
    "laserlang",
    "laserLANG",
    LaserLangProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.drafter", "LaserLangDrafter"),
    "# {}",
    is_foreign=is_foreign,
)
