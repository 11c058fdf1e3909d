"""`al run --trace`: a list of what happens in each tick."""

import sys
from pathlib import PurePath

from al_core.analysis.screen import visible
from al_core.base.wording import printable
from al_core.cli.output.streams import StandardStreams
from al_core.cli.output.terminal import Painter, print_line
from al_core.interface.language import Program, grid_of
from al_core.runtime.machine import MAIN_CONTEXT, Ending, Event, Firing, Flip, Machine, RunWarning
from al_core.runtime.running import drive


def trace(
    machine: Machine, program: Program, console: StandardStreams, max_ticks: int | None
) -> Ending:
    paint = Painter(sys.stderr)

    def line(event: Firing | Flip | RunWarning, text: str, file: str | None = None) -> str:
        symbol = visible(grid_of(program, file).at(event.cell))
        where = printable(PurePath(file).name) if file else f"call {event.context}"
        suffix = "" if event.context == MAIN_CONTEXT else paint(f"  ({where})", "dim")
        return f"  {event.cell!s:<7} {symbol}  {text}{suffix}"

    def list_tick(events: list[Event]) -> None:
        lines = [paint(f"tick {machine.ticks - 1}", "bold")]
        for event in events:
            match event:
                case Firing():
                    lines.append(line(event, printable(event.effect), event.file))
                case Flip():
                    lines.append(line(event, f"flips to {event.symbol}"))
                case RunWarning():
                    lines.append(line(event, paint(event.message, "warning"), event.file))
        print_line("\n".join(lines), sys.stderr)
        console.flush()

    return drive(machine, console, max_ticks=max_ticks, after_tick=list_tick)
