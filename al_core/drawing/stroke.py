"""A run of typing: where the pen is, what it has written, and how to take each key back."""

from collections.abc import Iterable

from al_core.drawing.canvas import Canvas
from al_core.drawing.pen_state import PenState, Step
from al_core.interface.pen_rules import PenRules
from al_core.text.geometry import RIGHT, Cell, Direction

_MAX_TRAIL_LENGTH = 500


class Stroke:
    def __init__(
        self, canvas: Canvas, rules: PenRules, state: PenState, trail: Iterable[Step]
    ) -> None:
        self.canvas = canvas
        self.rules = rules
        self.state = state
        self.trail = list(trail)
        """The latest keys. While a key is being drawn, it is the last of them."""

    def restart(self, cell: Cell, heading: Direction) -> None:
        self.state, self.trail = PenState(cell, heading, forks=self.state.forks), []

    def begin_step(self, key: str) -> None:
        state = self.state
        step = Step(key, state, len(self.canvas.rows), [], [])
        self.trail = [*self.trail[1 - _MAX_TRAIL_LENGTH :], step]
        self.state = state._replace(stroke_start=state.stroke_start or state.cell)

    def move_to(self, cell: Cell) -> None:
        self.state = self.state._replace(cell=cell)

    def write(self, cell: Cell, symbol: str) -> None:
        self.trail[-1].covered.append((cell, self.canvas.at(cell)))
        self.canvas.write(cell, symbol)

    def replace_text(self, text: str) -> None:
        self.trail[-1].room.append(self.canvas.replace(text))
        self.trail[-1] = self.trail[-1]._replace(height=len(self.canvas.rows))

    def take_back_step(self) -> None:
        step = self.trail.pop()
        for cell, symbol in reversed(step.covered):
            self.canvas.write(cell, symbol)
        self.canvas.trim_to(step.height)
        if all(map(self.canvas.take_back, reversed(step.room))):
            self.state = step.before
        else:
            self.restart(self.state.cell, step.before.heading)

    def is_in_text(self) -> bool:
        """Whether the next symbol is part of a comment, a name or a literal."""
        if self.state.heading is not RIGHT:
            return bool(self.rules.in_literal.search("".join(step.key for step in self.trail)))
        row, column = self.state.cell
        return bool(self.rules.in_text.search(self.canvas.row(row)[:column].ljust(column)))


def ahead(cell: Cell, direction: Direction) -> Cell:
    """The next cell, or the same one at the board's edge."""
    return moved if min(moved := cell.moved(direction)) >= 0 else cell
