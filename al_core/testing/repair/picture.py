"""A repair drawn as two small pieces of the board, side by side."""

from itertools import zip_longest

from al_core.analysis.screen import visible
from al_core.testing.repair.search import Repair
from al_core.text.grid import Grid

_CONTEXT_ROWS = 2
_MAX_ROWS = 15
_WIDTH = 34


def before_and_after(grid: Grid, repair: Repair) -> list[str]:
    """The marks stand at the edges, since a row of them would cut the board in two."""
    old, new = grid.rows, Grid(repair.text, grid.tab_width).rows
    pairs = [(a.rstrip(), b.rstrip()) for a, b in zip_longest(old, new, fillvalue="")]
    changed = [row for row, (a, b) in enumerate(pairs) if a != b] or [repair.cell.row]
    first, last = max(0, changed[0] - _CONTEXT_ROWS), changed[-1] + _CONTEXT_ROWS
    rows = list(range(first, min(last + 1, len(pairs), first + _MAX_ROWS)))
    while rows[-1] > changed[-1] and not any(pairs[rows[-1]]):
        rows.pop()
    column = repair.cell.column
    left = 0 if column < _WIDTH - 4 else column - _WIDTH // 2
    pieces = [[visible(side[left : left + _WIDTH]) for side in pairs[row]] for row in rows]
    width = max(len("before"), column - left + 1, *(len(before) for before, _ in pieces))
    gutter = len(str(rows[-1] + 1)) + 2

    def line(label: str, before: str, after: str) -> str:
        return f"{label:>{gutter}} | {before:<{width}} | {after}".rstrip()

    mark = " " * (column - left) + "^"
    return [
        line("", "before", "after"),
        *(
            line(f"{'>' if row in changed else ' '}{row + 1:>{gutter - 1}}", before, after)
            for row, (before, after) in zip(rows, pieces, strict=True)
        ),
        line("", mark, mark),
    ]
