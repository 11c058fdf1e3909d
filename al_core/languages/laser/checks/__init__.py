"""Every check of Laser, grouped by subject into modules, in the order of the reference page.

A check reads the static analysis, and knows nothing of machines or editors.
"""

from functools import cache
from typing import Any

from al_core.interface.problems import Check
from al_core.languages.laser.checks import empty_program, pasted_text

LOAD_CHECKS: tuple[Check[Any], ...] = (
    empty_program.CHECK,
    pasted_text.UNDECODABLE_COMMAND,
)


@cache
def all_checks() -> tuple[Check[Any], ...]:
    from al_core.analysis.checks import tests, too_large
    from al_core.languages.laser.checks import (
        broken_path,
        filler_in_string,
        idle_operand,
        invalid_number,
        mistyped_command,
        needless_wrap,
        no_halt,
        run_time,
        stray_input_letter,
        swallowed_mirror,
        unclosed_literal,
    )
    from al_core.languages.single_beam.checks.spacing import spacing_checks

    return (
        *LOAD_CHECKS,
        broken_path.CHECK,
        needless_wrap.CHECK,
        no_halt.NO_HALT,
        no_halt.ENDLESS_OUTPUT,
        unclosed_literal.CHECK,
        invalid_number.CHECK,
        swallowed_mirror.CHECK,
        filler_in_string.CHECK,
        mistyped_command.STRAY_CHARACTER,
        mistyped_command.MISSING_COMMAND,
        run_time.ENDLESS_LOOP,
        run_time.STACK_UNDERFLOW,
        stray_input_letter.CHECK,
        idle_operand.CHECK,
        pasted_text.STRAY_HEADER,
        pasted_text.INDENTED_PROGRAM,
        pasted_text.LOOK_ALIKE,
        *spacing_checks("#"),
        pasted_text.UNDECODABLE_BYTE,
        run_time.MISSING_STACK,
        run_time.WRONG_TYPE,
        run_time.DIVISION_BY_ZERO,
        run_time.INVALID_CHARACTER,
        too_large.CHECK,
        *tests.checks_of_tests(),
    )
