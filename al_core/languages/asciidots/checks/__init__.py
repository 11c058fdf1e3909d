"""Every check of AsciiDots, grouped by subject into modules, in the order of the reference page.

A check reads the static analysis, and knows nothing of machines or editors.
"""

from functools import cache
from typing import Any

from al_core.interface.problems import Check
from al_core.languages.asciidots.checks import imports

LOAD_CHECKS: tuple[Check[Any], ...] = (
    imports.MISSING_LIBRARY,
    imports.IMPORT_CYCLE,
    imports.MALFORMED_DIRECTIVE,
)


@cache
def all_checks() -> tuple[Check[Any], ...]:
    from al_core.analysis.checks import tests, too_large
    from al_core.languages.asciidots.checks import (
        commands,
        operators,
        pasted_text,
        paths,
        run_time,
        spacing,
        starts,
        strings,
        unknown_directive,
        unpaired_warp,
        unportable_spelling,
    )
    from al_core.languages.asciidots.checks.decoration import unless_decoration

    of_paths = (
        starts.STRANDED_START,
        starts.AMBIGUOUS_START,
        paths.BROKEN_PATH,
        paths.UNREACHABLE,
        commands.INCOMPLETE_COMMAND,
        commands.UNMATCHED_BRACKET,
    )
    deeper: tuple[Check[Any], ...] = (
        imports.UNUSABLE_IMPORT,
        starts.NO_START,
        *map(unless_decoration, of_paths),
        strings.DOT_IN_STRING,
        strings.UNCLOSED_STRING,
        operators.UNKNOWN_OPERATOR,
        unless_decoration(operators.STARVED_OPERATOR),
        unpaired_warp.CHECK,
        unportable_spelling.CHECK,
        unknown_directive.check(all_checks),
        pasted_text.INDENTED_DIRECTIVE,
        pasted_text.LOOK_ALIKE,
        spacing.TAB_CHARACTER,
        spacing.AMBIGUOUS_WIDTH,
        run_time.DIVISION_BY_ZERO,
        run_time.INVALID_OPERAND,
        run_time.INVALID_CHARACTER,
        run_time.DEADLOCK,
    )
    return (
        *LOAD_CHECKS,
        *map(too_large.unless_too_large, deeper),
        pasted_text.UNDECODABLE_BYTE,
        too_large.CHECK,
        *tests.checks_of_tests(".-#7-$#", "`` {}", r"7\n"),
    )
