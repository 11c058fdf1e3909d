"""What a debugger can see of a machine between two ticks."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple, Protocol

from al_core.text.geometry import Cell, Direction

Value = int | float | str

MAX_CHILDREN = 500
MAX_MEMORY_WINDOWS = 8
MAX_WINDOW_VALUES = 32


class Context(NamedTuple):
    """One place where things happen: the main board, or a live call."""

    id: int
    label: str
    caller: int | None = None
    call_site: Cell | None = None
    """In the caller's file."""
    depth: int = 0
    file: str | None = None
    """The library that its cells are in, or None for the program's own text."""


class CellState(NamedTuple):
    """A cell and the values that it holds."""

    context: int
    cell: Cell
    values: tuple[Value, ...]
    returns: bool = False
    """Firing hands a result to the caller."""
    reads: bool = False
    """Firing takes input."""
    traveller: int | None = None
    """Names a thing that moves from cell to cell, such as a dot, so that steps can follow it."""
    keys: tuple[Hashable, ...] = ()
    """Those of the variables that hold its values, so that their origins can be found."""


class Stuck(NamedTuple):
    """The cells of one context that wait for a value that never comes."""

    context: Context
    waiting: Sequence[CellState]


class Junction(NamedTuple):
    """A place where values wait for each other."""

    cell: Cell
    """The one that fires."""
    held: int
    """How many values are there."""


class Variable(NamedTuple):
    name: str
    value: Value | None = None
    note: str = ""
    children: Sequence["Variable"] = ()
    key: Hashable = None
    """Set if the value can be changed: what to give to `assign`."""


class MemoryWindow(NamedTuple):
    """The part of a stack or a tape that is in use."""

    name: str
    first: int
    """The index of the first of `values`. A stack's bottom has index 0."""
    length: int
    values: Sequence[Value]
    pointer: int | None = None
    is_current: bool = True


class Inspector(Protocol):
    """A live view of one machine."""

    def ready(self) -> Iterable[CellState]:
        """What fires in the next tick, in order."""

    def waiting(self, context: int) -> Iterable[CellState]:
        """Cells that hold values but cannot fire yet."""

    def junction(self, context: int, cell: Cell) -> Junction | None:
        """The junction that this cell is part of, if any."""

    def changed_cells(self, context: int) -> Mapping[Cell, str]:
        """Cells that are not as written, and what they have become."""

    def context_ids(self) -> Collection[int]: ...

    def context(self, id: int) -> Context: ...

    def scopes(self, context: int) -> Sequence[Variable]:
        """The state, as a few named groups of variables."""

    def memory(self) -> Sequence[MemoryWindow]:
        """The values that are not on the board. The cost does not grow with their number."""

    def assign(self, key: Hashable, value: Value) -> None:
        """Raises `UsageError` for a value that the language does not have."""

    def inject(self, context: int, cell: Cell, heading: Direction, value: Value) -> Hashable:
        """Drop in a laser or a dot, or move the one beam there. Returns the value's key.

        Raises `UsageError`, before changing anything, if it cannot be done.
        """

    def estimated_bytes(self) -> int:
        """At least what a copy of the machine takes."""


def capped(variables: Iterable[Variable], count: int) -> list[Variable]:
    """The first few of `count` variables, and a last entry that counts the rest."""
    shown = list(islice(variables, MAX_CHILDREN))
    if count > len(shown):
        shown.append(Variable("…", note=f"{count - len(shown):,} more"))
    return shown


def window_around(index: int, length: int, size: int) -> range:
    """Up to `size` indexes below `length`, with `index` as near the middle as can be."""
    first = max(0, min(index - size // 2, length - size))
    return range(first, min(first + size, length))
