"""What the drawing tools need to know about a language."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from enum import Enum
from typing import Any, ClassVar, NamedTuple, Protocol, runtime_checkable

from al_core.interface.pen_rules import PenRules
from al_core.runtime.machine import Event
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Direction, Span

TOO_LARGE = "The program is too large to make sure that this edit keeps its meaning."


class Transform(Enum):
    LEFT_RIGHT = "flipped from left to right"
    TOP_BOTTOM = "flipped from top to bottom"
    CLOCKWISE = "rotated clockwise"
    COUNTERCLOCKWISE = "rotated counterclockwise"

    @property
    def is_flip(self) -> bool:
        return self in (Transform.LEFT_RIGHT, Transform.TOP_BOTTOM)

    @property
    def inverse(self) -> "Transform":
        if self.is_flip:
            return self
        return Transform.COUNTERCLOCKWISE if self is Transform.CLOCKWISE else Transform.CLOCKWISE


class Change(NamedTuple):
    text: str
    notice: str = ""
    """What the author should know about the result."""


Place = Callable[[Cell], Cell]
Aspects = Mapping[str, Hashable]
Wiring = Mapping[Cell, Aspects]
"""For each cell that matters, its part in the program, by aspect: "the outputs of", say."""


class DrawingRules(ABC):
    """Made from a program. The class variables need none, so typing never waits for a parse."""

    pen: ClassVar[PenRules]
    images: ClassVar[Mapping[Transform, Mapping[str, str]]]
    """What symbols become. One that has no counterpart becomes the empty string."""
    distance_is_time: ClassVar[bool] = True
    tab_width: ClassVar[int | None] = None

    @abstractmethod
    def __init__(self, program: Any) -> None: ...

    @abstractmethod
    def notes(self, row: int) -> Sequence[Span]:
        """The comments and prose in a row, which the drawing tools never take apart."""

    @abstractmethod
    def wiring(self, place: Place) -> Wiring:
        """All that stretching the board must keep, with every cell put through `place`."""

    def bridge(self, before: Cell, direction: Direction) -> str:
        """What goes in a new cell between `before` and its neighbour. Raises `Refusal`."""
        return " "

    def is_stretch(self, cell: Cell, direction: Direction) -> bool:
        """Whether the cell only carries a path on in this direction, so it can be deleted."""
        return False

    def is_literal(self, cell: Cell) -> bool:
        """Whether the cell is text, which a flip must not change even if it looks like a mirror."""
        return False

    def is_loose_code(self, note: str) -> bool:
        """Whether a note is really code that no path reaches yet, and so turns cell by cell."""
        return False

    def can_move_note(self, text: str) -> bool:
        return True

    def notice_on_turning(self, cells: Collection[Cell]) -> str:
        return ""


@runtime_checkable
class Router(Protocol):
    """A set of drawing rules that can find a way between two cells."""

    def connections(self, start: Cell, end: Cell) -> Sequence[str]:
        """The kinds of connection that these two could have, likeliest first."""

    def route(self, start: Cell, end: Cell, kind: str) -> Sequence[Write]:
        """Raises `Refusal`."""


@runtime_checkable
class Resizer(Protocol):
    """A set of drawing rules for a language with frames."""

    def frame_at(self, cell: Cell) -> str | None:
        """The name of the frame that holds a cell."""

    def resize_frame(self, cell: Cell, columns: int, rows: int) -> Change:
        """Move its right and bottom walls out, or in. Raises `Refusal`."""


TrialRun = Callable[[str], Iterable[Sequence[Event]]]
"""Runs a text for a while, and gives the events of each tick."""


@runtime_checkable
class Retimer(Protocol):
    """A set of drawing rules for a language where order of arrival matters."""

    def can_delay(self, cell: Cell) -> bool: ...

    def can_swap(self, cell: Cell) -> bool: ...

    def delay_beam(self, cell: Cell, ticks: int, run: TrialRun) -> Change:
        """Raises `Refusal`."""

    def swap_operands(self, cell: Cell, run: TrialRun) -> Change:
        """Raises `Refusal`."""


def images(
    *, left_right: str, top_bottom: str, clockwise: str, stuck: tuple[str, str, str]
) -> dict[Transform, dict[str, str]]:
    """What each symbol becomes under each transform.

    In cycles such as `^>v< -|`, each symbol becomes the next. `stuck` lists, for the three
    transforms in order, the symbols that have no counterpart.
    """

    def table(cycles: str, without: str, step: int = 1) -> dict[str, str]:
        return dict.fromkeys(without, "") | {
            symbol: cycle[(index + step) % len(cycle)]
            for cycle in cycles.split()
            for index, symbol in enumerate(cycle)
        }

    return {
        Transform.LEFT_RIGHT: table(left_right, stuck[0]),
        Transform.TOP_BOTTOM: table(top_bottom, stuck[1]),
        Transform.CLOCKWISE: table(clockwise, stuck[2]),
        Transform.COUNTERCLOCKWISE: table(clockwise, stuck[2], step=-1),
    }


def first_difference(before: Wiring, after: Wiring) -> tuple[Cell, str] | None:
    """A cell whose part in the program is not the same, and the aspect that differs."""
    for cell in sorted(before.keys() | after.keys()):
        old, new = before.get(cell, {}), after.get(cell, {})
        if old != new:
            aspects = (aspect for aspect in old if new and old[aspect] != new[aspect])
            return cell, next(aspects, "the meaning of")
    return None
