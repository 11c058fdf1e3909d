"""The shared check for a broken path, with what is surer than its guess in Laser."""

from al_core.interface.problems import board
from al_core.languages.laser.checks import (
    mistyped_command,
    needless_wrap,
    pasted_text,
    swallowed_mirror,
    unclosed_literal,
)
from al_core.languages.single_beam.checks.broken_path import broken_path_check
from al_core.languages.single_beam.checks.spacing import spacing_checks

CHECK = broken_path_check(
    faulty=board(r"""
    67\
       ×
      #
    """),
    mended=board(r"""
    67\
      ×
      #
    """),
    unless=(
        mistyped_command.STRAY_CHARACTER,
        needless_wrap.CHECK,
        swallowed_mirror.CHECK,
        unclosed_literal.CHECK,
        pasted_text.STRAY_HEADER,
        pasted_text.LOOK_ALIKE,
        *spacing_checks("#"),
    ),
)
