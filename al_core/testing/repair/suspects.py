"""Where a slip may be: near a diagnostic, or where the failing run went or just missed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.work import Interrupted, Watchdog
from al_core.interface.problems import Problem, Severity
from al_core.runtime.machine import BeamSegment, Current, Event, Firing
from al_core.testing.model import ProgramTest
from al_core.testing.running import JudgedConsole, OutputSettled
from al_core.text.geometry import DIRECTIONS, Cell, cells_between
from al_core.text.grid import Grid

# Weights of a cell, which add up.
_ANYWHERE, _PASSED, _BESIDE_PATH, _JUST_MISSED, _LATE = 0.02, 1.0, 0.1, 1.5, 4.0
_DIAGNOSED = {Severity.ERROR: 300.0, Severity.WARNING: 60.0, Severity.HINT: 2.0}
_LATE_CELLS = 12
MAX_PROBLEMS = 12
_LOST_BEAM_CELLS = 30


class FailingRun(NamedTuple):
    cells: list[Cell]
    """In the order in which the run first came to them."""
    work: int
    """Until it last printed, or came to a new cell. A mended run needs at least about as much."""


def record_failing_run(analysis: Analysis, test: ProgramTest, watchdog: Watchdog) -> FailingRun:
    """As far as the first wrong byte, since nothing after that can be its cause."""
    limits = analysis.options.limits
    console = JudgedConsole(test, limits.run_output_bytes, stops_when_wrong=True)
    cells: dict[Cell, None] = {}
    seen: set[Event] = set()
    work = 0
    with suppress(Interrupted, OutputSettled):
        machine = test.run_input.start(analysis.program, limits, watchdog)
        while not machine.ending:
            watchdog(machine.work)
            events: list[Event] = []
            before = len(cells), len(console.output)
            try:
                machine.step(console, events)
            finally:
                cells.update(dict.fromkeys(c for e in events for c in _cells_of(e, seen)))
                work = work if before == (len(cells), len(console.output)) else machine.work
        if machine.ending.cell and machine.ending.file is None:
            cells[machine.ending.cell] = None
    return FailingRun(list(cells), work)


def _cells_of(event: Event, seen: set[Event]) -> Iterator[Cell]:
    if isinstance(event, Firing) and event.file is None:
        yield event.cell
    elif isinstance(event, BeamSegment | Current) and getattr(event, "file", None) is None:
        shape = event._replace(context=0)
        shape = shape._replace(value="") if isinstance(shape, BeamSegment) else shape
        if shape not in seen:
            seen.add(shape)
            yield from _along(shape)


def _along(event: BeamSegment | Current) -> Iterator[Cell]:
    if isinstance(event, Current):
        yield from (cell for span in event.spans for cell in span.cells())
        return
    start, end = event.start, event.end
    yield from (start, *cells_between(start, end), end)
    if event.lost and sum(abs(a - b) for a, b in zip(start, end, strict=True)) > 1:
        down, across = ((a < b) - (a > b) for a, b in zip(start, end, strict=True))
        for distance in range(1, _LOST_BEAM_CELLS):
            yield Cell(end.row + down * distance, end.column + across * distance)


def suspicion(grid: Grid, problems: list[Problem], run: FailingRun) -> dict[Cell, float]:
    weights: defaultdict[Cell, float] = defaultdict(float)
    for row, text in enumerate(grid.rows):
        weights.update((Cell(row, at), _ANYWHERE) for at, char in enumerate(text) if char != " ")
    passed = set(run.cells)
    written = [cell for cell in run.cells if grid.at(cell) != " "]
    for cell in run.cells:
        weights[cell] += _PASSED
    for cell in {near for each in run.cells for near in _around(each)} - passed:
        weights[cell] += _BESIDE_PATH if grid.at(cell) == " " else _JUST_MISSED
    for age, cell in enumerate(reversed(written[-_LATE_CELLS:])):
        for each in (cell, *_around(cell)):
            weights[each] += _LATE / (1 + age) * (1 if each in passed else 0.3)
    problems = problems[:MAX_PROBLEMS]
    for problem in problems:
        share = _DIAGNOSED[problem.severity] / len(problems)
        places = [problem.finding.span, *(each.span for each in problem.finding.related[:3])]
        for rank, span in enumerate(places):
            for cell, distance in _within_two(list(span.cells())[:20]).items():
                weights[cell] += share / (1 + 2 * distance**2) / (2 if rank else 1)
    width = max(map(len, grid.rows))
    return {
        cell: weight
        for cell, weight in weights.items()
        if 0 <= cell.row < len(grid.rows) and 0 <= cell.column <= width
    }


def _around(cell: Cell) -> Iterator[Cell]:
    return (cell.moved(direction) for direction in DIRECTIONS)


def _within_two(cells: Iterable[Cell]) -> dict[Cell, int]:
    distances: dict[Cell, int] = {}
    for row, column in cells:
        for down in range(-2, 3):
            for across in range(-2, 3):
                cell, distance = Cell(row + down, column + across), abs(down) + abs(across)
                distances[cell] = min(distance, distances.get(cell, distance))
    return distances
