"""Laser, a language by Quintec: one beam wraps round a grid and works a list of stacks."""

from al_core.base.on_demand import later
from al_core.interface.language import Language
from al_core.languages.laser.blocks import HELP, PATTERNS
from al_core.languages.laser.checks import CHECKS
from al_core.languages.laser.program import LaserProgram

# No new row is a safe place for a comment: the beam may wrap through it, and an `i` in it counts.
LANGUAGE = Language(
    "laser",
    "Laser",
    LaserProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.ide.drawing_rules", "LaserDrafter"),
    comment="",
    takes_arguments=True,
)
