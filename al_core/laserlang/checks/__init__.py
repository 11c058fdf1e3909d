"""Every check of laserLANG, in the order of the reference page."""

from al_core import too_large
from al_core.laserlang.checks import comment_in_grid, left_of_tape, silent_loop, unknown_directive

CHECKS = (
    comment_in_grid.CHECK,
    left_of_tape.CHECK,
    silent_loop.CHECK,
    unknown_directive.CHECK,
    too_large.CHECK,
)
