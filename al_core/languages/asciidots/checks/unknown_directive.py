from collections.abc import Callable, Sequence
from typing import Any

from al_core.analysis.checks.unknown_directive import directive_check
from al_core.interface.problems import Check
from al_core.languages.asciidots.blocks import DIALECTS


def check(all_checks: Callable[[], Sequence[Check[Any]]]) -> Check[Any]:
    return directive_check(
        all_checks,
        DIALECTS,
        "A comment that says `al: async` or `al: sync` chooses the dialect, and "
        "`al: allow CODE, CODE` silences checks.",
        faulty=".-$#  `` al: asinc\n",
        mended=".-$#  `` al: async\n",
    )
