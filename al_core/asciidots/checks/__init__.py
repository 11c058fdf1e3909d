"""Every check of AsciiDots, in the order of the reference page."""

from al_core.asciidots.checks import (
    imports,
    operators,
    paths,
    run_time,
    spacing,
    starts,
    strings,
    unknown_directive,
    unpaired_warp,
    unportable_spelling,
)

CHECKS = (
    imports.MISSING_LIBRARY,
    imports.IMPORT_CYCLE,
    imports.MALFORMED_DIRECTIVE,
    imports.UNUSABLE_IMPORT,
    starts.NO_START,
    starts.STRANDED_START,
    starts.AMBIGUOUS_START,
    paths.BROKEN_PATH,
    paths.UNREACHABLE,
    strings.DOT_IN_STRING,
    strings.UNCLOSED_STRING,
    operators.UNKNOWN_OPERATOR,
    operators.STARVED_OPERATOR,
    unpaired_warp.CHECK,
    unportable_spelling.CHECK,
    unknown_directive.CHECK,
    spacing.TAB_CHARACTER,
    spacing.AMBIGUOUS_WIDTH,
    run_time.DIVISION_BY_ZERO,
    run_time.INVALID_OPERAND,
    run_time.INVALID_CHARACTER,
    run_time.DEADLOCK,
)
