"""`al why`."""

import sys
from argparse import Namespace
from io import BufferedReader
from typing import cast

from al_core.base.errors import UsageError
from al_core.base.work import Interrupted, time_limit
from al_core.cli.loading import STDIN
from al_core.cli.output.origin import as_json, as_text
from al_core.cli.output.terminal import Painter, note, print_line
from al_core.cli.starting import load_program, refuse, run_input
from al_core.debugging.origin_tree import OriginNode
from al_core.debugging.origins import Origins
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.runtime.console import InputNeeded
from al_core.runtime.machine import ERROR_EXIT, FOREVER

_MAX_NODES = {"text": 40, "json": 1_000}
_MAX_DEPTH = 100
_READ_BYTES = 65_536


def main(arguments: Namespace) -> int:
    loaded = load_program(arguments)
    analysis, limits = loaded.analysis, loaded.analysis.options.limits
    if analysis.load_errors:
        refuse(analysis, loaded.name)
        return ERROR_EXIT
    given = run_input(analysis, arguments)
    has_stdin = arguments.test is None and loaded.input.text_from is not STDIN and bool(sys.stdin)
    console = ReplayConsole(given.stdin, more_to_come=has_stdin)
    console.mute()
    timeline = Timeline(given.start(analysis.program, limits), console, limits.history_bytes)
    try:
        _run_until_printed(timeline, arguments.byte, limits.run_seconds)
        origins = Origins(analysis.program, timeline, limits.history_bytes)
        watchdog = time_limit(limits.run_seconds)
        root = OriginNode(origins, origins.of_byte(arguments.byte, watchdog))
    except Interrupted as reason:
        raise UsageError(
            f"{loaded.name}: byte {arguments.byte:,} is out of reach. {reason}"
        ) from None
    except UsageError as error:
        raise UsageError(f"{loaded.name}: {error}") from None

    max_nodes = arguments.max_nodes or _MAX_NODES[arguments.format]
    cut_short = root.open_nearest(max_nodes, _MAX_DEPTH, watchdog)
    if arguments.format == "json":
        print_line(as_json(root, analysis.program), sys.stdout)
    else:
        print_line(as_text(Painter(sys.stdout), root, analysis.program), sys.stdout)
    if cut_short:
        note(cut_short)
    return 0


def _run_until_printed(timeline: Timeline, byte: int, seconds: int) -> None:
    """Read only the input that the program asks for. Waiting for it does not count as time."""
    console = timeline.console
    timeline.watchdog = time_limit(seconds)
    while console.written <= byte and not timeline.machine.ending:
        tick = timeline.tick
        try:
            timeline.run(FOREVER)
        except InputNeeded:
            if console.written > byte:
                return
            data = cast(BufferedReader, sys.stdin.buffer).read1(_READ_BYTES)
            console.stdin, console.more_to_come = console.stdin + data, bool(data)
            timeline.watchdog = time_limit(seconds)
            for _ in timeline.seek(tick):
                pass
        timeline.watchdog(timeline.machine.work)
