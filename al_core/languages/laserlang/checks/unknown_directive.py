from collections.abc import Callable, Sequence
from typing import Any

from al_core.analysis.checks.unknown_directive import directive_check
from al_core.interface.problems import Check


def check(all_checks: Callable[[], Sequence[Check[Any]]]) -> Check[Any]:
    return directive_check(
        all_checks,
        (),
        "`# al: allow CODE, CODE` silences checks.",
        faulty="# al: allow silent-lop\n~=\n",
        mended="# al: allow silent-loop\n~=\n",
    )
