"""`al run`."""

import gc
import sys
import time
from argparse import Namespace
from pathlib import Path

from al_core.analysis import Analysis
from al_core.cli.loading import load, options_from
from al_core.cli.streams import StandardStreams
from al_core.cli.terminal import Painter, say
from al_core.language import grid_of
from al_core.machine import ERROR_EXIT, Ending, Machine
from al_core.running import drive
from al_core.wording import printable


def main(arguments: Namespace) -> int:
    gc.disable()  # Loading makes many objects and no garbage.
    path, options = Path(arguments.file), options_from(arguments)
    analysis, _ = load(path, arguments.language, options, arguments.text_from)
    if not arguments.force and analysis.load_errors:
        _refuse(analysis, arguments.file)
        return ERROR_EXIT
    gc.freeze()
    gc.enable()

    machine = analysis.program.start(arguments.program_arguments, analysis.options.limits)
    started = time.perf_counter()
    ending = _run(machine, analysis, arguments)
    seconds = time.perf_counter() - started

    if ending.message:
        _report(ending, analysis, arguments.file)
    elif analysis.program.entry is None:
        reason = "it has no start" if analysis.program.grid.text.strip() else "the file is empty"
        say(f"{printable(arguments.file)}: nothing ran, because {reason}", sys.stderr)
    if arguments.stats:
        figures = f"status={ending.status} exit={ending.exit_code} seconds={seconds:.3f}"
        say(f"ticks={machine.ticks} {figures}", sys.stderr)
    return ending.exit_code & 0xFF


def _run(machine: Machine, analysis: Analysis, arguments: Namespace) -> Ending:
    if arguments.animate:
        from al_core.cli.animate import animate

        return animate(machine, analysis.program.grid, arguments.max_ticks, arguments.speed)
    console = StandardStreams()
    try:
        if arguments.trace:
            from al_core.cli.trace import trace

            return trace(machine, analysis.program, console, arguments.max_ticks)
        return drive(machine, console, max_ticks=arguments.max_ticks, between_slices=console.flush)
    finally:
        console.flush()


def _refuse(analysis: Analysis, file: str) -> None:
    from al_core.cli.formats import as_text

    for problem in analysis.load_errors:
        say(as_text(Painter(sys.stderr), file, analysis.program.grid, problem), sys.stderr)
    say("The program was not run. Mend the errors, or use --force to run it anyway.", sys.stderr)


def _report(ending: Ending, analysis: Analysis, file: str) -> None:
    from al_core.cli.excerpt import report

    if ending.cell is None:
        say(f"{printable(file)}: {ending.message}", sys.stderr)
        return
    heading = f"error[{ending.code}]" if ending.code else ending.status
    notes = [f"in {call}" for call in ending.calls]
    file, span = ending.file or file, ending.cell.span
    grid = grid_of(analysis.program, ending.file)
    paint = Painter(sys.stderr)
    say(report(paint, heading, "error", ending.message, file, grid, span, (), notes), sys.stderr)
