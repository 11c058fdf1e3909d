"""A problem shown on its piece of the board."""

from collections.abc import Iterator, Sequence

from al_core.analysis.screen import visible
from al_core.base.wording import printable
from al_core.cli.output.terminal import Painter
from al_core.interface.problems import Related
from al_core.text.geometry import Span
from al_core.text.grid import Grid

_WIDTH = 100


def report(
    paint: Painter,
    heading: str,
    style: str,
    message: str,
    file: str,
    grid: Grid,
    span: Span,
    related: Sequence[Related] = (),
    notes: Sequence[str] = (),
) -> str:
    place = f"{printable(file)}:{span.start}"
    title = paint(heading, style) + paint(f": {message}", "bold")
    if not grid.text.strip():
        return f"{place}: {title}"

    marks = [(span, "^", "", style), *((each.span, "-", each.label, "margin") for each in related)]
    last = max(len(grid.rows) - 1 - (not grid.rows[-1]), span.row)
    rows = {row for mark, *_ in marks for row in range(mark.row - 1, mark.row + 2)}
    shown = sorted(row for row in rows if 0 <= row <= last)
    gutter = len(str(shown[-1] + 1))
    margin = paint(" " * gutter + " |", "margin")
    first_column = max(0, span.column - _WIDTH // 2) if span.end > _WIDTH else 0

    def body() -> Iterator[str]:
        for index, row in enumerate(shown):
            if index and shown[index - 1] != row - 1:
                yield paint("...", "margin")
            cells = visible(grid.rows[row][first_column : first_column + _WIDTH])
            yield f"{paint(f'{row + 1:>{gutter}} |', 'margin')} {cells}".rstrip()
            for mark, symbol, label, mark_style in marks:
                if mark.row == row and 0 <= (indent := mark.column - first_column) < _WIDTH:
                    underline = f"{symbol * min(mark.width, _WIDTH - indent)} {label}".rstrip()
                    yield f"{margin} {' ' * indent}{paint(underline, mark_style)}"

    lines = [title, f"{' ' * gutter}{paint('-->', 'margin')} {place}", margin, *body(), margin]
    lines += (f"{' ' * gutter} {paint('=', 'margin')} {printable(note)}" for note in notes)
    return "\n".join(lines) + "\n"
