"""Programs in which the beam reaches no `#`: by mistake, or perhaps to print for ever."""

from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.checks.consequences import has_likely_cause
from al_core.text.geometry import Cell, Span


def find_no_halt(static: SlipAnalysis) -> Iterator[Finding]:
    if not _lacks_halt(static):
        return
    if missed := _first_halt(static):
        message = "The beam never runs this `#` or any other, so only an error can end the run."
        yield Finding(missed.span, message)
    elif not _prints(static):
        yield Finding(Span(0, 0), "This program neither halts nor prints. End its path with `#`.")


def find_endless_output(static: SlipAnalysis) -> Iterator[Finding]:
    if _lacks_halt(static) and not _first_halt(static) and _prints(static):
        yield Finding(
            Span(0, 0), "No `#` is on the path, so this runs until it fails or is stopped."
        )


def _lacks_halt(static: SlipAnalysis) -> bool:
    """Whether no `#` is reached. False where the likely cause has its own report."""
    if static.entry is None or static.paths.is_too_large or static.running("#"):
        return False
    return not has_likely_cause(static)


def _first_halt(static: SlipAnalysis) -> Cell | None:
    """The first `#` that is not just part of some text."""
    for row, text in enumerate(static.grid.rows):
        for column, symbol in enumerate(text if "#" in text else ""):
            cell = Cell(row, column)
            if symbol == "#" and not any(map(static.takes_a_tick, static.paths.at(cell))):
                return cell
    return None


def _prints(static: SlipAnalysis) -> bool:
    return bool(static.running("oO")) or "o" in map(static.field.symbol, static.operands)


NO_HALT = Check(
    "no-halt",
    Severity.WARNING,
    "The beam can reach no `#`.",
    "The beam wraps round all four edges, so only `#` or an error ends a run. This allows for "
    "both ways of every branch.",
    faulty="7p\n",
    mended="7p#\n",
    find=find_no_halt,
)
ENDLESS_OUTPUT = Check(
    "endless-output",
    Severity.HINT,
    "A program that prints has no `#` at all.",
    "That is right for an endless sequence. Any other program starts over when its beam wraps "
    "round the edge.",
    faulty="7o\n",
    mended="7o#\n",
    find=find_endless_output,
)
