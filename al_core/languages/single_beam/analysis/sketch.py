"""The beam's paths from mark to mark, light enough to trace again for each edit of a row."""

import re
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from typing import NamedTuple

from al_core.languages.single_beam.syntax.field import Field
from al_core.text.geometry import DOWN, LEFT, RIGHT, UP, Direction

Place = tuple[int, int]
"""A row and a column of the field."""
Arrival = tuple[int, int, Direction, str]
"""A `BeamState` as a plain tuple, which is quicker to make."""
Turns = Callable[[str, Direction, str], tuple[tuple[Direction, str], ...]]
"""From a symbol and the heading and mode on arrival, to each heading and mode on leaving."""

_MARK = re.compile(r"\S")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"[^\W\d_]{2,}")


class Row(NamedTuple):
    text: str
    marks: list[int]
    """The columns that are not blank."""
    code: set[int]
    """The columns of commands, except those that are just part of some prose."""


class Leg(NamedTuple):
    """A straight move over blanks."""

    start: Place
    heading: Direction
    end: Place | None
    """None if the beam leaves the field."""


class Sketch:
    def __init__(self, field: Field, turns: Turns, is_command: Callable[[str], bool]) -> None:
        self.field = field
        self.turns = turns
        self.is_command = is_command
        self.rows = [self._read(text) for text in field.rows]
        self._columns: defaultdict[int, list[int]] = defaultdict(list)
        for index, row in enumerate(self.rows):
            for column in row.marks:
                self._columns[column].append(index)

    def with_rows(self, texts: Mapping[int, str]) -> "Sketch":
        """The same drawing with some rows changed. It shares the columns that stay the same."""
        edited = copy(self)
        edited.rows = self.rows.copy()
        edited._columns = self._columns.copy()
        for index, text in texts.items():
            edited.rows[index] = self._read(text)
            for column in set(self.rows[index].marks) ^ set(edited.rows[index].marks):
                marked = edited._columns[column] = edited._columns[column].copy()
                if self.symbol(index, column).isspace():
                    insort(marked, index)
                else:
                    marked.remove(index)
        return edited

    def symbol(self, row: int, column: int) -> str:
        text = self.rows[row].text if 0 <= row < len(self.rows) else ""
        return text[column] if 0 <= column < len(text) else " "

    def trace(self) -> list[Arrival]:
        """The start and each arrival at a mark, nearest first."""
        start: Arrival = (0, 0, RIGHT, "")
        arrivals, seen = [start], {start}
        for row, column, heading, mode in arrivals:
            for leaving, new_mode in self.turns(self.symbol(row, column), heading, mode):
                if (to := self.next_mark(row, column, leaving)) is None:
                    continue
                is_after_blank = new_mode and abs(to[0] - row) + abs(to[1] - column) > 1
                kept = self.turns(" ", leaving, new_mode)[0][1] if is_after_blank else new_mode
                arrival = (to[0], to[1], leaving, kept)
                if arrival not in seen:
                    seen.add(arrival)
                    arrivals.append(arrival)
        return arrivals

    def code_at(self, arrivals: list[Arrival]) -> set[Place]:
        return {(row, column) for row, column, _, _ in arrivals if column in self.rows[row].code}

    def legs_from(self, arrival: Arrival) -> Iterator[Leg]:
        row, column, heading, mode = arrival
        for leaving, _ in self.turns(self.symbol(row, column), heading, mode):
            yield Leg((row, column), leaving, self.next_mark(row, column, leaving))

    def blanks_on(self, leg: Leg) -> Iterator[Place]:
        (row, column), (down, across) = leg.start, leg.heading.step
        height, width = self.field.height, self.field.width
        for _ in range(height if down else width):
            row, column = row + down, column + across
            if self.field.wraps:
                row, column = row % height, column % width
            if (row, column) == leg.end or not (0 <= row < height and 0 <= column < width):
                return
            yield row, column

    def next_mark(self, row: int, column: int, heading: Direction) -> Place | None:
        if heading is RIGHT or heading is LEFT:
            found = self._next(self.rows[row].marks, column, heading is RIGHT)
            return None if found is None else (row, found)
        found = self._next(self._columns.get(column, []), row, heading is DOWN)
        return None if found is None else (found, column)

    def _next(self, marks: list[int], here: int, is_forward: bool) -> int | None:
        index = bisect_right(marks, here) if is_forward else bisect_left(marks, here) - 1
        if 0 <= index < len(marks):
            return marks[index]
        return marks[index % len(marks)] if marks and self.field.wraps else None

    def _read(self, text: str) -> Row:
        marks = [match.start() for match in _MARK.finditer(text)]
        code = {column for column in marks if self.is_command(text[column])}
        for phrase in _PHRASE.finditer(text) if len(code) < len(marks) else ():
            if not all(map(self.is_command, "".join(_WORD.findall(phrase[0])))):
                code.difference_update(range(*phrase.span()))
        return Row(text, marks, code)


def sideways(heading: Direction) -> tuple[Direction, Direction]:
    return (UP, DOWN) if heading in (LEFT, RIGHT) else (LEFT, RIGHT)
