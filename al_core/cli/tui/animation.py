"""`al run --animate`: the debugger's screen, playing from the start to the end."""

import sys
from argparse import Namespace
from pathlib import Path

from al_core.analysis.analysis import Analysis
from al_core.cli.output.streams import StandardStreams
from al_core.cli.tui import require_terminal
from al_core.cli.tui.session import Session
from al_core.interface.run_input import RunInput
from al_core.runtime.machine import Ending, Machine


class _HeldStreams(StandardStreams):
    """Keeps the output off the terminal until the picture is gone. A pipe gets it at once."""

    def pass_on(self, data: bytes) -> None:
        self.write(data)
        if not sys.stdout.isatty():
            self.flush()

    def note_read(self, data: bytes) -> None:
        if self._kept is not None:
            self._keep(self._kept, data)


def animate(
    machine: Machine, analysis: Analysis, given: RunInput, arguments: Namespace
) -> tuple[Ending, Machine, StandardStreams]:
    """Going back in time replaces the machine, so this returns the one that ended."""
    require_terminal("--animate", "--trace")
    from al_core.cli.tui.app import show

    streams = _HeldStreams(b"", records=bool(arguments.record))
    session = Session(
        analysis,
        given,
        machine,
        reads_stdin=arguments.test is None and sys.stdin is not None,
        speed=arguments.speed,
        is_animation=True,
        max_ticks=arguments.max_ticks,
    )
    session.on_output = streams.pass_on
    session.play()
    try:
        show(session, Path(arguments.file).name)
    finally:
        streams.flush()
    if session.ending is None:
        raise KeyboardInterrupt  # The user quit before the end.
    console = session.timeline.console
    streams.note_read(console.stdin[: console.position])
    return session.ending, session.timeline.machine, streams
