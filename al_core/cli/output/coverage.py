"""`al test --coverage`: the board, with a mark under each cell that no test reached."""

from collections.abc import Iterator

from al_core.analysis.screen import visible
from al_core.cli.output.terminal import Painter
from al_core.testing.coverage import Coverage
from al_core.text.geometry import Span, by_row, spans_of
from al_core.text.grid import Grid

_MAX_ROWS = 200
_WIDTH = 160


def percentage(reached: int, total: int) -> int:
    """Rounded down, so that 100 means every cell."""
    return 100 * reached // total if total else 100


def coverage_board(paint: Painter, grid: Grid, coverage: Coverage) -> Iterator[str]:
    """Of a tall board, only the first rows that have marks are drawn."""
    missed = by_row(spans_of(coverage.missed))
    if not missed:
        return
    code_rows = {cell.row for cell in coverage.reached} | missed.keys()
    rows = list(range(min(code_rows), max(code_rows) + 1))
    if len(rows) > _MAX_ROWS:
        rows = list(missed)
    gutter = len(str(rows[-1] + 1))
    for row in rows[:_MAX_ROWS]:
        spans = missed.get(row, [])
        left = spans[0].column if spans and spans[0].column >= _WIDTH else 0
        cells, marks = _marked(paint, visible(grid.rows[row][left : left + _WIDTH]), spans, left)
        yield f"{paint(f'{row + 1:>{gutter}} |', 'margin')} {'...' * bool(left)}{cells}".rstrip()
        if marks:
            indent = "   " * bool(left)
            yield f"{paint(' ' * gutter + ' |', 'margin')} {indent}{paint(marks, 'error')}"
    if len(rows) > _MAX_ROWS:
        yield paint("...", "margin")


def _marked(paint: Painter, cells: str, spans: list[Span], left: int) -> tuple[str, str]:
    """The cells with the missed ones coloured, and the row of marks to go under them."""
    painted = marks = ""
    for span in spans:
        start, end = span.column - left, span.end - left
        if missed := cells[start:end]:
            painted += cells[len(marks) : start] + paint(missed, "error")
            marks = marks.ljust(start) + "^" * len(missed)
    return painted + cells[len(marks) :], marks
