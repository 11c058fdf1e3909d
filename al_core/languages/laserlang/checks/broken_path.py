"""The shared check for a broken path, and its rank among laserLANG's other checks."""

from collections.abc import Iterable
from typing import Any

from al_core.analysis.directives import allowed_codes
from al_core.interface.problems import Check, Finding, board
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.checks import comment_in_grid, pasted_text
from al_core.languages.single_beam.checks.broken_path import broken_path_check
from al_core.languages.single_beam.checks.spacing import spacing_checks

CHECK = broken_path_check(
    faulty=board("""
    --v
       '
      "
    """),
    mended=board("""
    --v
      '
      "
    """),
    unless=(
        comment_in_grid.CHECK,
        pasted_text.STRAY_HEADER,
        pasted_text.INDENTED_COMMENT,
        pasted_text.LOOK_ALIKE,
        *spacing_checks('"'),
    ),
)


def as_consequence(check: Check[Any]) -> Check[Any]:
    """`check`, silent while the path is broken: what a stray beam meets is not the mistake."""

    def find(static: StaticAnalysis) -> Iterable[Finding]:
        is_allowed = any(CHECK.code in allowed_codes(text) for text in static.comment_rows.values())
        is_broken = static.likely_slip and not is_allowed
        return check.find(static) if check.find and not is_broken else ()

    return check._replace(find=find)
