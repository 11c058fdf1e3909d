"""Every check of laserLANG, grouped by subject into modules, in the order of the reference page.

A check reads the static analysis, and knows nothing of machines or editors.
"""

from functools import cache
from typing import Any

from al_core.interface.problems import Check

LOAD_CHECKS: tuple[Check[Any], ...] = ()


@cache
def all_checks() -> tuple[Check[Any], ...]:
    from al_core.analysis.checks import tests, too_large, undecodable
    from al_core.languages.laserlang.checks import (
        broken_path,
        comment_in_grid,
        gap_in_run,
        left_of_tape,
        open_loop,
        pasted_text,
        silent_loop,
        stuck_loop,
        unknown_directive,
    )
    from al_core.languages.laserlang.checks.broken_path import as_consequence
    from al_core.languages.single_beam.checks.spacing import spacing_checks
    from al_core.languages.single_beam.checks.stray_character import stray_character_check

    return (
        *LOAD_CHECKS,
        comment_in_grid.CHECK,
        broken_path.CHECK,
        stray_character_check('-_-v\n   "\n', '---v\n   "\n'),
        as_consequence(gap_in_run.CHECK),
        left_of_tape.CHECK,
        as_consequence(silent_loop.CHECK),
        as_consequence(stuck_loop.CHECK),
        as_consequence(open_loop.CHECK),
        unknown_directive.check(all_checks),
        pasted_text.STRAY_HEADER,
        pasted_text.INDENTED_COMMENT,
        pasted_text.LOOK_ALIKE,
        *spacing_checks('"'),
        undecodable.CHECK,
        too_large.CHECK,
        *tests.checks_of_tests('---v\n   "', "# {}", "3"),
    )
