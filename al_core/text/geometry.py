"""Places and directions on a board. Rows and columns count from 0, and from 1 when printed."""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

_STEPS = ((-1, 0), (0, -1), (0, 1), (1, 0))


class Direction(IntEnum):
    UP = 0
    LEFT = 1
    RIGHT = 2
    DOWN = 3

    @property
    def opposite(self) -> "Direction":
        return DIRECTIONS[3 - self]

    @property
    def step(self) -> tuple[int, int]:
        """The change in row and column of one move."""
        return _STEPS[self]

    @property
    def word(self) -> str:
        return ("up", "left", "right", "down")[self]

    @property
    def side(self) -> str:
        return ("top", "left", "right", "bottom")[self]


DIRECTIONS = UP, LEFT, RIGHT, DOWN = tuple(Direction)
DIRECTION_WORDS = {direction.word: direction for direction in DIRECTIONS}
CLOCKWISE = (UP, RIGHT, DOWN, LEFT)


class Cell(NamedTuple):
    row: int
    column: int

    def __str__(self) -> str:
        return f"{self.row + 1}:{self.column + 1}"

    def moved(self, direction: Direction, distance: int = 1) -> "Cell":
        rows, columns = _STEPS[direction]
        # This is called for nearly every cell, and `Cell(...)` would take twice as long.
        return tuple.__new__(Cell, (self.row + rows * distance, self.column + columns * distance))

    @property
    def span(self) -> "Span":
        return Span(self.row, self.column)


class Span(NamedTuple):
    """Cells side by side in one row."""

    row: int
    column: int
    width: int = 1

    @property
    def start(self) -> Cell:
        return Cell(self.row, self.column)

    @property
    def end(self) -> int:
        """The column after the last."""
        return self.column + self.width

    def covers(self, cell: Cell) -> bool:
        return cell.row == self.row and self.column <= cell.column < self.end

    def cells(self) -> Iterator[Cell]:
        return (Cell(self.row, column) for column in range(self.column, self.end))


def spans_of(cells: Iterable[Cell]) -> list[Span]:
    """The same cells as the fewest spans, in reading order."""
    spans: list[Span] = []
    for row, column in sorted(set(cells)):
        if spans and spans[-1].row == row and spans[-1].end == column:
            spans[-1] = Span(row, spans[-1].column, spans[-1].width + 1)
        else:
            spans.append(Span(row, column))
    return spans


def by_row(spans: Iterable[Span]) -> dict[int, list[Span]]:
    rows: dict[int, list[Span]] = {}
    for span in spans:
        rows.setdefault(span.row, []).append(span)
    return rows


def cells_between(start: Cell, end: Cell) -> Iterator[Cell]:
    """The cells of a straight line, without its two ends."""
    if start.row == end.row:
        low, high = sorted((start.column, end.column))
        return (Cell(start.row, column) for column in range(low + 1, high))
    low, high = sorted((start.row, end.row))
    return (Cell(row, start.column) for row in range(low + 1, high))
