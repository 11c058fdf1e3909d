"""Draw mode: each key writes over a cell, and the pen moves on the way the beam would."""

from collections.abc import Iterable
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.interface.drawing_rules import DrawingRules
from al_core.text.edits import Write
from al_core.text.geometry import DIRECTIONS, DOWN, RIGHT, Cell, Direction
from al_core.text.grid import Grid

_MAX_TRAIL_LENGTH = 500
_MOVES = {f"move-{direction.word}": direction for direction in DIRECTIONS}
_TURNS = {f"turn-{direction.word}": direction for direction in DIRECTIONS}


class Mark(NamedTuple):
    """The state before a key was typed, so that backspace can restore it."""

    cell: Cell
    heading: Direction
    symbol: str


class Pen:
    def __init__(
        self,
        grid: Grid,
        drawing_rules: type[DrawingRules],
        cell: Cell,
        heading: Direction = RIGHT,
        trail: Iterable[Mark] = (),
    ) -> None:
        self.cell = cell
        self.heading = heading
        self.trail = list(trail)
        self._grid = grid
        self._drawing_rules = drawing_rules
        self._written: dict[Cell, str] = {}

    @property
    def writes(self) -> list[Write]:
        changed = (item for item in self._written.items() if self._grid.at(item[0]) != item[1])
        return [Write(cell, symbol) for cell, symbol in changed]

    def press(self, key: str) -> None:
        """A character, `backspace`, `delete`, `enter`, or `move-` or `turn-` and a direction."""
        if len(key) == 1 and key not in "\r\n\t":
            self._type(key)
        elif key == "backspace":
            self._retrace()
        elif key == "delete":
            self._written[self.cell] = " "
        elif key == "enter":
            self._start_next_row()
        elif key in _MOVES:
            self.trail = []
            self._move(_MOVES[key])
        elif key in _TURNS:
            self.heading = _TURNS[key]
        else:
            raise UsageError(f"{quote(key)} is not a key of draw mode.")

    def _at(self, cell: Cell) -> str:
        return self._written.get(cell) or self._grid.at(cell)

    def _move(self, direction: Direction) -> None:
        if min(ahead := self.cell.moved(direction)) >= 0:
            self.cell = ahead

    def _type(self, symbol: str) -> None:
        self.trail = [
            *self.trail[1 - _MAX_TRAIL_LENGTH :],
            Mark(self.cell, self.heading, self._at(self.cell)),
        ]
        self._written[self.cell] = symbol
        if symbol in self._drawing_rules.turns and not self._is_in_text():
            self.heading = self._drawing_rules.turns[symbol].get(self.heading, self.heading)
        self._move(self.heading)

    def _is_in_text(self) -> bool:
        row, column = self.cell
        before = "".join(self._at(Cell(row, each)) for each in range(column))
        return self.heading is RIGHT and bool(self._drawing_rules.in_text.search(before))

    def _retrace(self) -> None:
        """Take back the last key. With none to take back, erase the cell behind the pen."""
        if self.trail:
            self.cell, self.heading, symbol = self.trail.pop()
            self._written[self.cell] = symbol
        elif min(behind := self.cell.moved(self.heading.opposite)) >= 0:
            self.cell = behind
            self._written[behind] = " "

    def _start_next_row(self) -> None:
        """Move the pen below where this run of typing began, as on a typewriter."""
        column = self.trail[0].cell.column if self.trail else self.cell.column
        self.cell, self.heading, self.trail = Cell(self.cell.row, column), RIGHT, []
        self._move(DOWN)
