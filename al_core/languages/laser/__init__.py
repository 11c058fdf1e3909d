"""Laser, a language by Quintec: one beam wraps round a grid and works a list of stacks.

It knows no other language, and not who is asking.
"""

from typing import TYPE_CHECKING

from al_core.interface.language import Language
from al_core.languages.laser.blocks import HELP, PATTERNS
from al_core.languages.laser.checks import LOAD_CHECKS, all_checks
from al_core.languages.laser.program import LaserProgram

if TYPE_CHECKING:
    from al_core.interface.drawing_rules import DrawingRules
    from al_core.interface.generator import Generator


def _drawing_rules() -> "type[DrawingRules]":
    from al_core.languages.laser.ide.drawing_rules import LaserDrawingRules

    return LaserDrawingRules


def _generator() -> "type[Generator]":
    from al_core.languages.laser.generation.generator import LaserGenerator

    return LaserGenerator


# No new row is a safe place for a comment: the beam may wrap through it, and an `i` in it counts.
LANGUAGE = Language(
    "laser",
    "Laser",
    LaserProgram,
    HELP,
    LOAD_CHECKS,
    all_checks,
    PATTERNS,
    _drawing_rules,
    _generator,
    comment="",
    takes_arguments=True,
)
