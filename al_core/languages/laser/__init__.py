"""Laser, a language by Quintec: one beam wraps round a grid and works a list of stacks."""

from typing import TYPE_CHECKING

from al_core.interface.language import Language
from al_core.languages.laser.blocks import HELP, PATTERNS
from al_core.languages.laser.checks import LOAD_CHECKS, all_checks
from al_core.languages.laser.program import LaserProgram

if TYPE_CHECKING:
    from al_core.interface.drawing_rules import Drafter


def _drafter() -> "type[Drafter]":
    from al_core.languages.laser.ide.drawing_rules import LaserDrafter

    return LaserDrafter


# No new row is a safe place for a comment: the beam may wrap through it, and an `i` in it counts.
LANGUAGE = Language(
    "laser",
    "Laser",
    LaserProgram,
    HELP,
    LOAD_CHECKS,
    all_checks,
    PATTERNS,
    _drafter,
    comment="",
    takes_arguments=True,
)
