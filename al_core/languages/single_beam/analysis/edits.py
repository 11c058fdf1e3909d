"""The one-place edits near the beam's path that could lead it into dead code."""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from al_core.languages.single_beam.analysis.sketch import Arrival, Leg, Place, Sketch, sideways
from al_core.text.geometry import DOWN, UP, Direction

_MAX_LOOK_BACK = 16


class Change(IntEnum):
    """From the likeliest to the least likely, where two edits do equally well."""

    SHIFT_ROW = 0
    SHIFT_REST = 1
    MOVE = 2
    REPLACE = 3
    INSERT = 4


class Edit(NamedTuple):
    change: Change
    place: Place
    """The cell that is written, or the command that a shift lines up."""
    text: str
    """The new text of that row."""
    symbol: str = ""
    """What is written."""
    step: int = 0
    """How many columns a shift moves to the right."""
    origin: Place | None = None
    """Where a shift begins, or where a moved command was."""
    adds_branch: bool = False

    @property
    def is_invented(self) -> bool:
        """Whether it writes a symbol of its own, and does not just move what is there."""
        return self.change in (Change.REPLACE, Change.INSERT)


class Edits:
    def __init__(self, sketch: Sketch, dead: set[Place], steering: str) -> None:
        self._sketch = sketch
        self._dead = dead
        self._steering = steering
        self._shifted: set[tuple[Place, int]] = set()

    def near(self, arrival: Arrival) -> Iterator[Edit | None]:
        """The edits to a mark and the legs after it. None stands for a blank looked at."""
        row, column, heading, mode = arrival
        yield from self._steer((row, column), heading, mode)
        legs = list(self._sketch.legs_from(arrival))
        if not legs and heading in (UP, DOWN):
            # The command that stops the beam may have slid into its way.
            for step in (-1, 1):
                yield from self._shift((row, column), step)
        for leg in legs:
            for place in self._sketch.blanks_on(leg):
                yield None
                yield from self._line_up(place, leg)
                yield from self._steer(place, leg.heading, mode)
            if leg.end and leg.heading in (UP, DOWN):
                yield from self._line_up(leg.end, leg)

    def _steer(self, place: Place, heading: Direction, mode: str) -> Iterator[Edit]:
        sketch, (row, column) = self._sketch, place
        ways = (heading, *sideways(heading))
        old, text = sketch.symbol(row, column), sketch.rows[row].text
        taken = {way for way, _ in sketch.turns(old, heading, mode)}
        goals = {way for way in ways if sketch.next_mark(row, column, way) in self._dead} - taken
        if not goals:
            return
        before = text[:column].ljust(column)
        for symbol in " " + self._steering:
            turns = sketch.turns(symbol, heading, mode)
            if not any(way in goals for way, _ in turns):
                continue
            adds_branch = len(turns) > max(1, len(taken))
            edit = Edit(Change.REPLACE, place, "", symbol, adds_branch=adds_branch)
            # A branch in place of a command would wake whatever happens to lie beside it.
            if not (adds_branch and sketch.is_command(old)):
                yield edit._replace(text=before + symbol + text[column + 1 :])
            if symbol != " " and text[column:].strip():
                yield edit._replace(change=Change.INSERT, text=before + symbol + text[column:])

    def _line_up(self, place: Place, leg: Leg) -> Iterator[Edit]:
        """The edits that bring a dead command beside `place` and the beam together."""
        row, column = place
        for side in sideways(leg.heading):
            down, across = side.step
            if (missed := (row + down, column + across)) not in self._dead:
                continue
            if across:
                yield from self._shift(missed, -across)
                yield from self._shift(self._last_turn(leg), across)
            if place != leg.end:
                symbol, cells = self._sketch.symbol(*missed), self._cells(row, column)
                cells[column] = symbol
                if across:
                    cells[column + across] = " "
                yield Edit(Change.MOVE, place, "".join(cells), symbol, origin=missed)

    def _cells(self, row: int, column: int) -> list[str]:
        return list(self._sketch.rows[row].text.ljust(column + 1))

    def _last_turn(self, leg: Leg) -> Place:
        """The mark that sent the beam along this column."""
        sketch, place = self._sketch, leg.start
        straight = ((leg.heading, ""),)
        for _ in range(_MAX_LOOK_BACK):
            if sketch.symbol(*place) in self._steering:
                break
            if sketch.turns(sketch.symbol(*place), leg.heading, "") != straight:
                break
            place = sketch.next_mark(*place, leg.heading.opposite) or place
        return place

    def _shift(self, command: Place, step: int) -> Iterator[Edit]:
        """Each way to move a command by one column, together with the rest of its row."""
        if (command, step) in self._shifted:
            return
        self._shifted.add((command, step))
        row, column = command
        text, marks, _ = self._sketch.rows[row]
        for cut in marks:
            if cut > column:
                break
            if step > 0 and (cut == marks[0] or text[cut - 1] != text[cut] or cut == column):
                moved = text[:cut] + " " + text[cut:]
            elif step < 0 and cut and text[cut - 1] == " ":
                moved = text[: cut - 1] + text[cut:]
            else:
                continue
            change = Change.SHIFT_ROW if cut == marks[0] else Change.SHIFT_REST
            yield Edit(change, command, moved, step=step, origin=(row, cut))
