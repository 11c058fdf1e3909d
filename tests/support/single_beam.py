"""What must hold of every program in a language with one beam."""

import tracemalloc

from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options
from al_core.base.limits import DEFAULT_LIMITS
from al_core.interface.language import Source, TokenKind
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import BeamSegment, Firing
from al_core.runtime.running import drive
from al_core.testing.review import review
from al_core.text.geometry import Cell

_SMALL = DEFAULT_LIMITS._replace(held_values=2000, value_bytes=2000, preview_work=500)


def grids(alphabet):
    return st.lists(st.text(alphabet, max_size=9), min_size=1, max_size=6).map("\n".join)


def parsed(language, text):
    return language_named(language).parse(Source(text))


def analysed(language, text, **limits):
    return Analysis(language_named(language), text, Options(limits=_SMALL._replace(**limits)))


def traced(program, args=(), stdin=b"", max_ticks=200):
    """The ending of a short run, and all its events."""
    events = []
    machine, console = program.start(args, _SMALL), MemoryConsole(stdin)
    return drive(machine, console, max_ticks=max_ticks, after_tick=events.extend), events


def check_nothing_raises(language, text, **limits):
    analysis = analysed(language, text, **limits)
    program, rows = analysis.program, analysis.program.grid.rows
    for problem in review(analysis).problems:
        assert problem.finding.span.row < len(rows)
        list(problem.finding.fixes())
    coloured = [cell for token in program.tokens(range(len(rows))) for cell in token.span.cells()]
    assert len(coloured) == len(set(coloured))
    for row, cells in enumerate(rows):
        program.breakpoint_locations(None, row, None)
        for column in range(len(cells) + 1):
            program.describe(Cell(row, column))
            program.highlight(Cell(row, column))
            program.breakpoint_locations(None, row, column)
    for event in traced(program, ["1", "x"], b"ab")[1]:
        if isinstance(event, BeamSegment):
            assert (event.start.row == event.end.row) != (event.start.column == event.end.column)


def check_only_the_path_fires(program, args=(), stdin=b""):
    tokens = program.tokens(range(len(program.grid.rows)))
    idle = (each for each in tokens if each.dead or each.kind is TokenKind.COMMENT)
    off_the_path = {cell for token in idle for cell in token.span.cells()}
    for event in traced(program, args, stdin)[1]:
        if isinstance(event, Firing) and program.grid.at(event.cell) != " ":
            assert event.cell not in off_the_path
            assert program.breakpoint_locations(None, *event.cell) == [event.cell]


def peak_bytes_of_check(language, text):
    tracemalloc.start()
    try:
        al_core.check(text, language=language, limits={"preview-work": 1})
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def check_too_large_is_not_judged(language, row):
    """`row` has over 40 cells, and would have problems if its paths were followed."""
    analysis = analysed(language, row, checked_cells=30)
    assert [each.code for each in analysis.static_problems] == ["too-large-to-check"]
    program = analysis.program
    assert not any(token.dead for token in program.tokens(range(1)))
    assert program.breakpoint_locations(None, 0, 35) == [Cell(0, 35)]
    assert "too large" in program.describe(Cell(0, 40)).facts[0]
