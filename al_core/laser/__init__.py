"""Laser, a language by Quintec: one beam wraps round a grid and works a list of stacks."""

from al_core.language import Language
from al_core.laser.blocks import HELP, PATTERNS
from al_core.laser.checks import CHECKS
from al_core.laser.program import LaserProgram
from al_core.on_demand import later

# No new row is a safe place for a comment: the beam may wrap through it, and an `i` in it counts.
LANGUAGE = Language(
    "laser",
    "Laser",
    LaserProgram,
    HELP,
    CHECKS,
    PATTERNS,
    later(f"{__name__}.drafter", "LaserDrafter"),
    comment="",
    takes_arguments=True,
)
