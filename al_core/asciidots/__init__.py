"""AsciiDots, a language by Aaron Janse: dots carry numbers along paths of ASCII art."""

from al_core.asciidots.blocks import DIALECTS, HELP, PATTERNS
from al_core.asciidots.checks import CHECKS
from al_core.asciidots.program import AsciiDotsProgram
from al_core.language import Language
from al_core.on_demand import later

LANGUAGE = Language(
    "asciidots",
    "AsciiDots",
    AsciiDotsProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.drafter", "AsciiDotsDrafter"),
    "`` {}",
    DIALECTS,
    traveller="dot",
)
