"""The rectangle in which a beam moves, and the way back from it to the file."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Cell, Direction

FILLER = "\0"
"""What lies past the end of a short row."""

SLASH = {UP: RIGHT, LEFT: DOWN, RIGHT: UP, DOWN: LEFT}
BACKSLASH = {UP: LEFT, LEFT: UP, RIGHT: DOWN, DOWN: RIGHT}

_STEPS = [heading.step for heading in DIRECTIONS]


class BeamState(NamedTuple):
    """The beam on one cell. Its row and column are the field's, which need not be the file's."""

    row: int
    column: int
    heading: Direction
    mode: str = ""
    """The symbol that has changed how cells are read, such as an opening quote."""

    def turned(self, heading: Direction) -> "BeamState":
        return (
            self
            if heading is self.heading
            else BeamState(self.row, self.column, heading, self.mode)
        )

    def in_mode(self, mode: str) -> "BeamState":
        return BeamState(self.row, self.column, self.heading, mode)


class Field:
    """The beam's rectangle, as wide as the longest row. Filler is not stored, to save memory."""

    def __init__(self, rows: Sequence[str], file_rows: Sequence[int], *, wraps: bool) -> None:
        self.rows = rows
        self.file_rows = file_rows
        """Where in the file each row begins."""
        self.wraps = wraps
        self.width = max(map(len, rows), default=0)
        self.height = len(rows)
        self.start = BeamState(0, 0, RIGHT) if self.width else None
        # Editors begin a new line after a carriage return, even where a language does not.
        self._line_breaks = {
            index: [match.start() for match in re.finditer("\r", row)]
            for index, row in enumerate(rows)
            if "\r" in row
        }

    def symbol(self, beam: BeamState) -> str:
        row = self.rows[beam.row]
        return row[beam.column] if beam.column < len(row) else FILLER

    def cell(self, beam: BeamState) -> Cell:
        """The beam's place in the file."""
        if not (breaks := self._line_breaks.get(beam.row)):
            return Cell(self.file_rows[beam.row], beam.column)
        passed = bisect_left(breaks, beam.column)
        line_start = breaks[passed - 1] + 1 if passed else 0
        return Cell(self.file_rows[beam.row] + passed, beam.column - line_start)

    def beam_at(self, cell: Cell, heading: Direction) -> BeamState | None:
        """The opposite of `cell`. None for a place that is not on the field."""
        row = bisect_right(self.file_rows, cell.row) - 1
        starts = [0, *(at + 1 for at in self._line_breaks.get(row, ()))]
        line = cell.row - self.file_rows[row] if row >= 0 else len(starts)
        if line >= len(starts) or not 0 <= (column := starts[line] + cell.column) < self.width:
            return None
        return BeamState(row, column, heading)

    def moved(self, beam: BeamState) -> BeamState | None:
        """One cell further on, or None if that is off the field."""
        down, across = _STEPS[beam.heading]
        row, column = beam.row + down, beam.column + across
        if self.wraps or (0 <= row < self.height and 0 <= column < self.width):
            return BeamState(row % self.height, column % self.width, beam.heading, beam.mode)
        return None

    def next_written(self, beam: BeamState) -> tuple[BeamState | None, int]:
        """The beam on the next cell that the file has, and how much filler it crossed."""
        row, column, heading, mode = beam
        down, across = _STEPS[heading]
        if 0 <= row + down < self.height and 0 <= column + across < len(self.rows[row + down]):
            return BeamState(row + down, column + across, heading, mode), 0
        is_level = heading in (LEFT, RIGHT)
        written = range(len(self.rows[row])) if is_level else self._rows_by_column.get(column, ())
        here, size = (column, self.width) if is_level else (row, self.height)
        sense = 1 if heading in (RIGHT, DOWN) else -1
        index = bisect_left(written, here + 1) if sense > 0 else bisect_left(written, here) - 1
        if not (written and (self.wraps or 0 <= index < len(written))):
            return None, 0
        there = written[index % len(written)]
        row, column = (row, there) if is_level else (there, column)
        return BeamState(row, column, heading, mode), ((there - here) * sense - 1) % size

    @cached_property
    def _rows_by_column(self) -> dict[int, list[int]]:
        rows: defaultdict[int, list[int]] = defaultdict(list)
        for index, row in enumerate(self.rows):
            for column in range(len(row)):
                rows[column].append(index)
        return rows


def has_wrapped(before: BeamState, after: BeamState) -> bool:
    """Whether a straight move crossed the field's edge."""
    down, across = after.heading.step
    return (after.row - before.row) * down + (after.column - before.column) * across <= 0
