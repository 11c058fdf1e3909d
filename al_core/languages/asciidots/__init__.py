"""AsciiDots, a language by Aaron Janse: dots carry numbers along paths of ASCII art."""

from al_core.base.on_demand import later
from al_core.interface.language import Language
from al_core.languages.asciidots.blocks import DIALECTS, HELP, PATTERNS
from al_core.languages.asciidots.checks import CHECKS
from al_core.languages.asciidots.program import AsciiDotsProgram

LANGUAGE = Language(
    "asciidots",
    "AsciiDots",
    AsciiDotsProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.ide.drawing_rules", "AsciiDotsDrafter"),
    "`` {}",
    DIALECTS,
    traveller="dot",
)
