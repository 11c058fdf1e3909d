"""`al debug`."""

import os
import sys
from argparse import Namespace
from functools import partial

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.cli.loading import STDIN
from al_core.cli.starting import load_program, refuse, run_input
from al_core.cli.tui import require_terminal
from al_core.cli.tui.session import Session
from al_core.runtime.machine import ERROR_EXIT


def main(arguments: Namespace) -> int:
    require_terminal("al debug", "`al run --trace` or `al why`")
    if os.environ.get("TERM") == "dumb":
        raise UsageError("al debug needs a terminal that can move its cursor, and TERM is dumb")
    input, _, analysis = load_program(arguments)
    if analysis.load_errors:
        refuse(analysis, str(input.path))
        return ERROR_EXIT
    given = run_input(analysis, arguments)
    session = Session(
        analysis,
        given,
        given.start(analysis.program, analysis.options.limits),
        reads_stdin=arguments.test is None and sys.stdin is not None,
        speed=arguments.speed,
    )
    from al_core.cli.tui.app import show

    read_again = None if input.text_from is STDIN else partial(_read_again, arguments)
    show(session, input.path.name, read_again)
    return 0


def _read_again(arguments: Namespace) -> Analysis:
    analysis = load_program(arguments).analysis
    for problem in analysis.load_errors:
        raise UsageError(f"{problem.finding.span.start}: {problem.message}")
    return analysis
