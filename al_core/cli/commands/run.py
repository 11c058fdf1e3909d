"""`al run`."""

import gc
import sys
import time
from argparse import Namespace

from al_core.analysis.analysis import Analysis
from al_core.base.wording import printable
from al_core.cli.loading import STDIN
from al_core.cli.output.streams import StandardStreams
from al_core.cli.output.terminal import Painter, print_line
from al_core.cli.starting import load_program, refuse, run_input
from al_core.interface.language import grid_of
from al_core.interface.run_input import RunInput
from al_core.runtime.machine import ERROR_EXIT, Ending, Machine
from al_core.runtime.running import drive


def main(arguments: Namespace) -> int:
    gc.disable()  # Loading makes many objects and no garbage.
    input, _, analysis = load_program(arguments)
    file = str(STDIN) if input.path is STDIN else arguments.file
    if not arguments.force and analysis.load_errors:
        refuse(analysis, file, "Mend the errors, or use --force to run it anyway.")
        return ERROR_EXIT
    gc.freeze()
    gc.enable()

    if not analysis.program.grid.text.isascii():
        _note_undecodable(analysis, file)
    given = run_input(analysis, arguments)
    machine = given.start(analysis.program, analysis.options.limits)
    started = time.perf_counter()
    if arguments.animate:
        from al_core.cli.tui.animation import animate

        ending, machine, console = animate(machine, analysis, given, arguments)
    else:
        ending, console = _run(machine, analysis, arguments, given)
    seconds = time.perf_counter() - started

    if ending.message:
        _report(ending, analysis, file)
    elif given.call:
        from al_core.testing.running import shown_return

        print_line(shown_return(given, machine.results), sys.stderr)
    elif analysis.program.entry is None:
        reason = "it has no start" if analysis.program.grid.text.strip() else "the file is empty"
        print_line(f"{printable(file)}: nothing ran, because {reason}", sys.stderr)
    elif not console.has_printed and not ending.exit_code:
        from al_core.cli.output.stuck import note_stuck

        note_stuck(machine.inspector(), analysis, file, console.all_read)
    if arguments.stats:
        figures = f"status={ending.status} exit={ending.exit_code} seconds={seconds:.3f}"
        print_line(f"ticks={machine.ticks} {figures}", sys.stderr)
    if arguments.record:
        from al_core.cli.recording import save_record

        save_record(arguments.record, given._replace(stdin=console.all_read or b""), input)
    return ending.exit_code & 0xFF


def _run(
    machine: Machine, analysis: Analysis, arguments: Namespace, given: RunInput
) -> tuple[Ending, StandardStreams]:
    stdin, records = None if arguments.test is None else given.stdin, bool(arguments.record)
    program, max_ticks = analysis.program, arguments.max_ticks
    console = StandardStreams(stdin, records=records)
    try:
        if arguments.trace:
            from al_core.cli.output.trace import trace

            ending = trace(machine, program, console, max_ticks)
        else:
            ending = drive(machine, console, max_ticks=max_ticks, between_slices=console.flush)
    finally:
        console.flush()
    return ending, console


def _note_undecodable(analysis: Analysis, file: str) -> None:
    from al_core.analysis.checks import undecodable

    if undecodable.has_undecodable(analysis.program.grid.text):
        finding = next(undecodable.find(analysis.program))
        print_line(
            f"warning: {printable(file)}:{finding.span.start}: {finding.message}", sys.stderr
        )


def _report(ending: Ending, analysis: Analysis, file: str) -> None:
    from al_core.cli.output.excerpt import report

    if ending.cell is None:
        print_line(f"{printable(file)}: {ending.message}", sys.stderr)
        return
    heading = f"error[{ending.code}]" if ending.code else ending.status
    notes = [f"in {call}" for call in ending.calls]
    file, span = ending.file or file, ending.cell.span
    grid = grid_of(analysis.program, ending.file)
    paint = Painter(sys.stderr)
    print_line(
        report(paint, heading, "error", ending.message, file, grid, span, (), notes), sys.stderr
    )
