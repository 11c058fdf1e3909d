from collections.abc import Callable, Sequence
from typing import Any

from al_core.analysis.checks.unknown_directive import directive_check
from al_core.interface.problems import Check
from al_core.languages.asciilaser.blocks import DIALECTS


def check(all_checks: Callable[[], Sequence[Check[Any]]]) -> Check[Any]:
    return directive_check(
        all_checks,
        DIALECTS,
        "`[al: classic]` and `[al: core]` choose the dialect, and `[al: allow CODE, CODE]` "
        "silences checks.",
        faulty="{> $  [al: clasic]\n",
        mended="{> $  [al: classic]\n",
    )
