"""Every check of AsciiLaser, grouped by subject into modules, in the order of the reference page.

A check reads the static analysis, and knows nothing of machines or editors.
"""

from functools import cache
from typing import Any

from al_core.interface.problems import Check
from al_core.languages.asciilaser.checks import (
    brackets,
    function_definitions,
    malformed_call,
    malformed_frame,
    unknown_block,
    unknown_function,
)

LOAD_CHECKS: tuple[Check[Any], ...] = (
    unknown_block.CHECK,
    malformed_frame.CHECK,
    function_definitions.DUPLICATE_FUNCTION,
    function_definitions.FUNCTION_WITHOUT_INPUT,
    function_definitions.START_IN_FUNCTION,
    unknown_function.CHECK,
    malformed_call.CHECK,
    brackets.UNCLOSED_COMMENT,
    brackets.STRAY_BRACKET,
)


@cache
def all_checks() -> tuple[Check[Any], ...]:
    from al_core.analysis.checks import tests, too_large, undecodable
    from al_core.languages.asciilaser.checks import (
        block_on_frame,
        dangling_wire,
        no_output,
        no_start,
        run_time,
        spacing,
        starved_block,
        unconnected_mirror,
        unknown_directive,
        unreachable,
        unused_function,
    )

    return (
        *LOAD_CHECKS,
        no_start.CHECK,
        unconnected_mirror.CHECK,
        no_output.CHECK,
        starved_block.CHECK,
        unreachable.CHECK,
        dangling_wire.CHECK,
        block_on_frame.CHECK,
        unused_function.CHECK,
        brackets.RUNAWAY_COMMENT,
        unknown_directive.check(all_checks),
        spacing.TAB_CHARACTER,
        spacing.AMBIGUOUS_WIDTH,
        undecodable.CHECK,
        too_large.CHECK,
        run_time.DIVISION_BY_ZERO,
        run_time.INVALID_CHARACTER,
        run_time.DROPPED_LASER,
        *tests.checks_of_tests("{> 7> $", "[{}]", r"7\n"),
    )
