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
        comment_in_grid,
        gap_in_run,
        left_of_tape,
        pasted_text,
        silent_loop,
        unknown_directive,
    )
    from al_core.languages.single_beam.checks.broken_path import broken_path_check
    from al_core.languages.single_beam.checks.spacing import spacing_checks
    from al_core.languages.single_beam.checks.stray_character import stray_character_check

    layout = (
        pasted_text.STRAY_HEADER,
        pasted_text.INDENTED_COMMENT,
        pasted_text.LOOK_ALIKE,
        *spacing_checks('"'),
    )
    return (
        *LOAD_CHECKS,
        comment_in_grid.CHECK,
        left_of_tape.CHECK,
        silent_loop.CHECK,
        unknown_directive.check(all_checks),
        broken_path_check('--v\n   "\n', '--v\n  "\n', unless=(comment_in_grid.CHECK, *layout)),
        stray_character_check('-_-v\n   "\n', '---v\n   "\n'),
        gap_in_run.CHECK,
        *layout,
        undecodable.CHECK,
        too_large.CHECK,
        *tests.checks_of_tests('---v\n   "', "# {}", "3"),
    )
