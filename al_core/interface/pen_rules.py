"""What the pen needs to know about a language. None of it needs a parse, so typing never waits."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol, runtime_checkable

from al_core.text.geometry import Cell, Direction


class Label(NamedTuple):
    """A kind of text that is read from the left, whichever way the beam runs: a name, say."""

    unfinished: re.Pattern[str]
    """Matches the whole of its first symbol, and all that is typed until it has ended."""
    closing: str = " "
    """The symbol that ends it, if any does."""
    lead: int = 0
    """How many of its cells lie left of the beam. If negative, it stands clear on the right."""
    returns: bool = True
    """Whether the pen goes back to the beam afterwards."""
    only_at_edge: bool = False

    @property
    def is_name(self) -> bool:
        return self.closing == " "


class Walls(NamedTuple):
    """The rows and columns of a frame's border."""

    top: int
    left: int
    bottom: int
    right: int

    def covers(self, cell: Cell) -> bool:
        return self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right

    def encloses(self, cell: Cell) -> bool:
        return self.top < cell.row < self.bottom and self.left < cell.column < self.right

    def is_border(self, cell: Cell) -> bool:
        return self.covers(cell) and not self.encloses(cell)


class PenRules(NamedTuple):
    turns: Mapping[str, Mapping[Direction, Direction]]
    """How typing a symbol turns the pen."""
    in_text: re.Pattern[str]
    """Matches at the end of a row's beginning if the next symbol is mere text."""
    in_literal: re.Pattern[str] = re.compile("(?!)")
    """The same for the keys of a stroke, since a literal is read along the beam."""
    labels: Sequence[Label] = ()
    senders: str = ""
    """The blocks that send through a mirror that touches them."""
    fires_right: str = ""
    """The blocks that need no such mirror to send to the right."""
    forks: str = ""
    """The symbols that a second path may leave."""
    ends: str = ""
    """The symbols that no path leaves."""
    leaves_sideways: bool = True
    """Whether a path can leave sideways from a symbol that is no mirror and no fork."""
    border: str = ""
    """The symbols with which a frame is drawn."""
    walls: Callable[[list[str]], Sequence[Walls]] = lambda rows: ()

    def is_pivot(self, symbol: str) -> bool:
        """Whether a path may turn off here. Anywhere else, a turn of the pen begins another."""
        if self.is_mirror(symbol) or symbol in self.ends:
            return False
        return self.leaves_sideways or symbol in self.forks

    def is_mirror(self, symbol: str) -> bool:
        return any(old is not new for old, new in self.turns.get(symbol, {}).items())


@runtime_checkable
class Crossings(Protocol):
    """A set of drawing rules for a language whose beams cross empty cells."""

    def is_crossed(self, cell: Cell) -> bool:
        """Whether a beam runs up or down through this empty cell, and on to a block."""
