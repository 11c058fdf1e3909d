"""A dot, and all that it carries."""

from typing import NamedTuple

from al_core.languages.asciidots.runtime.instances import Instance
from al_core.languages.asciidots.runtime.numbers import Number, weight_of
from al_core.languages.asciidots.syntax.rules import TRAVELLING, Mode, Move, move_at
from al_core.text.geometry import Cell, Direction


class WayBack(NamedTuple):
    """A return stack. Copies of a dot share it."""

    alias_cell: Cell
    rest: "WayBack | None"


class Dot:
    __slots__ = ("cell", "heading", "id", "instance", "mode", "rank", "since", "value", "way_back")

    def __init__(self, rank: int, instance: Instance, cell: Cell, heading: Direction) -> None:
        self.rank = rank
        """Dots are ranked by birth, and take their turns in that order."""
        self.instance = instance
        self.cell = cell
        self.heading = heading
        self.value: Number = 0
        self.id: Number = 0
        self.mode: Mode = TRAVELLING
        self.way_back: WayBack | None = None
        self.since = 0
        """The round in which it began to wait."""

    def copy(self) -> "Dot":
        twin = Dot(self.rank, self.instance, self.cell, self.heading)
        twin.value, twin.id, twin.mode = self.value, self.id, self.mode
        twin.way_back, twin.since = self.way_back, self.since
        return twin

    def next_move(self) -> Move:
        return move_at(self.instance.module, self.cell, self.heading, self.mode)

    @property
    def operand(self) -> Number:
        """The number that the dot gives to an operator, a `~` or a filter."""
        return self.id if self.mode.selects_id else self.value

    @property
    def cell_in_main(self) -> Cell | None:
        """Its cell, or in a library the one that it came in by, if it did."""
        cell, way_back, depth = self.cell, self.way_back, self.instance.depth
        while way_back:
            (cell, way_back), depth = way_back, depth - 1
        return None if depth else cell

    @property
    def weight(self) -> int:
        return weight_of(self.value) + weight_of(self.id)

    def put(self, number: Number, *, as_id: bool) -> None:
        if as_id:
            self.id = number
        else:
            self.value = number
