"""A single blank in what is otherwise an unbroken run of commands."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write
from al_core.text.geometry import Cell

# The commands that count by being repeated.
_COUNTING = "-'><"
_MIN_RUN_LENGTH = 4


def find(static: StaticAnalysis) -> Iterator[Finding]:
    gaps = {
        (beam.row, beam.column): beam
        for beam in static.paths.successors
        if static.field.symbol(beam) == " " and _is_gap(static, beam)
    }
    # Several gaps are a style: the author counts in groups, or spaces the commands out.
    if len(gaps) != 1:
        return
    [beam] = gaps.values()
    before, after = _run(static, beam, -1), _run(static, beam, 1)
    if len(before + after) >= _MIN_RUN_LENGTH:
        cell, symbol = static.field.cell(beam), max(before, after, key=len)[0]
        yield Finding(
            cell.span,
            f"This run of {quote(symbol)} has a gap, and no other run has one. "
            "A command may have been erased here.",
            fixes=partial(_fixes, cell, symbol),
        )


def _is_gap(static: StaticAnalysis, beam: BeamState) -> bool:
    """Whether it lies between two equal commands, and is not left open for a beam to cross."""
    symbol = _along(static, beam, -1)
    if symbol not in _COUNTING or symbol != _along(static, beam, 1):
        return False
    others = static.paths.at(static.field.cell(beam))
    return all(other.heading in (beam.heading, beam.heading.opposite) for other in others)


def _along(static: StaticAnalysis, beam: BeamState, distance: int) -> str:
    return static.sketch.symbol(*Cell(beam.row, beam.column).moved(beam.heading, distance))


def _run(static: StaticAnalysis, gap: BeamState, sense: int) -> str:
    """The equal commands on one side of the gap, as far as it matters."""
    symbols = "".join(_along(static, gap, sense * n) for n in range(1, _MIN_RUN_LENGTH + 1))
    return symbols.removesuffix(symbols.lstrip(symbols[0]))


def _fixes(cell: Cell, symbol: str) -> Iterator[Fix]:
    yield Fix(f"Fill the gap with {quote(symbol)}", (Write(cell, symbol),))


CHECK = Check(
    "gap-in-run",
    Severity.WARNING,
    "One run of equal commands has a blank in it, and no other run has.",
    "A run such as `------` counts by its length, so an erased command changes the number. A gap "
    "that another beam crosses is not reported, nor are gaps in a program that has several.",
    faulty='--- --v\n      "\n',
    mended='------v\n      "\n',
    find=find,
)
