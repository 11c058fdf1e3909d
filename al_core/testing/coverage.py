"""Which cells a program's tests reach."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.work import WORK_PER_SLICE, Interrupted, time_limit
from al_core.interface.language import Program, TokenKind
from al_core.runtime.machine import FOREVER
from al_core.testing.model import ProgramTest
from al_core.testing.running import JudgedConsole, OutputSettled
from al_core.text.geometry import Cell


class Coverage(NamedTuple):
    """Cells that never fire by themselves, such as output mirrors and wires, are in neither set."""

    reached: set[Cell]
    missed: set[Cell]


def measure_coverage(
    analysis: Analysis, tests: Iterable[ProgramTest], cancelled: Callable[[], bool] = lambda: False
) -> Coverage:
    triggers = _triggers(analysis.program)
    unfired = {each for cells in triggers.values() for each in cells}
    for test in () if analysis.load_errors else tests:
        if not test.mistake:
            with suppress(Interrupted, OutputSettled):
                _strike_off(analysis, test, unfired, cancelled)
    missed = {cell for cell, cells in triggers.items() if unfired.issuperset(cells)}
    return Coverage(triggers.keys() - missed, missed)


def _triggers(program: Program) -> dict[Cell, tuple[Cell, ...]]:
    """For each cell of code, the cells whose firing counts for it. Dead code has none."""
    triggers = {}
    for token in program.tokens(range(len(program.grid.rows))):
        for cell in token.span.cells() if token.kind is not TokenKind.COMMENT else ():
            locations = program.breakpoint_locations(None, *cell)
            if not isinstance(locations, str):
                triggers[cell] = tuple(locations)
            elif token.dead:
                triggers[cell] = ()
    return triggers


def _strike_off(
    analysis: Analysis, test: ProgramTest, unfired: set[Cell], cancelled: Callable[[], bool]
) -> None:
    """Watching only what has not fired yet lets the hot loops run compiled."""
    limits = analysis.options.limits
    watchdog = time_limit(limits.run_seconds, cancelled)
    machine = test.run_input.start(analysis.program, limits, watchdog)
    console = JudgedConsole(test, limits.run_output_bytes, stops_when_wrong=False)
    while unfired and not machine.ending:
        inspector = machine.inspector()
        unfired -= {
            each.cell
            for each in inspector.ready()
            if each.cell in unfired and inspector.context(each.context).file is None
        }
        machine.run(console, FOREVER, machine.work + WORK_PER_SLICE, unfired)
        watchdog(machine.work)
