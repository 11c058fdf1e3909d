"""`al run --trace`: a list of what happens in each tick."""

import sys

from al_core.cli.excerpt import visible
from al_core.cli.streams import StandardStreams
from al_core.cli.terminal import Painter, say
from al_core.grid import Grid
from al_core.machine import MAIN_CONTEXT, Ending, Event, Firing, Flip, Machine, Mishap
from al_core.running import drive


def trace(machine: Machine, grid: Grid, console: StandardStreams, max_ticks: int | None) -> Ending:
    paint = Painter(sys.stderr)

    def list_tick(events: list[Event]) -> None:
        lines = [paint(f"tick {machine.ticks - 1}", "bold")]
        for event in events:
            match event:
                case Firing():
                    text = event.effect
                case Flip():
                    text = f"flips to {event.symbol}"
                case Mishap():
                    text = paint(event.message, "warning")
                case _:
                    continue
            where = (
                "" if event.context == MAIN_CONTEXT else paint(f"  (call {event.context})", "dim")
            )
            lines.append(f"  {event.cell!s:<7} {visible(grid.at(event.cell))}  {text}{where}")
        say("\n".join(lines), sys.stderr)
        console.flush()

    return drive(machine, console, max_ticks=max_ticks, after_tick=list_tick)
