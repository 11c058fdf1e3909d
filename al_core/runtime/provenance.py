"""Following values through a replay, to tell where each came from.

A *tracker* is a copy of a machine whose values are tagged with their source. A tagged value is an
ordinary number or string to the machine, so the language's own rules move it about. An ordinary
run has no tracker, and pays nothing.
"""

from collections.abc import Hashable, Iterable, Set
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from al_core.base.work import Watchdog
from al_core.runtime.console import Console
from al_core.runtime.machine import Ending
from al_core.text.geometry import Cell

T = TypeVar("T")

Kind = Literal[
    "constant", "input", "argument", "set", "computed", "printed", "held", "passed", "jumped"
]
PASSING: tuple[Kind, ...] = ("passed", "jumped")
"""These leave the value as it is. After a jump it is in a cell that it reached by no path."""


class Site(NamedTuple):
    tick: int
    context: int
    cell: Cell
    file: str | None = None


class Held(NamedTuple):
    """The value was already there when the tracker began, in the variable with this key."""

    tick: int
    key: Hashable


class Step:
    """One firing's part in making a value. `inputs` are only what the value depends on."""

    __slots__ = ("inputs", "kind", "site", "value")

    def __init__(self, kind: Kind, site: Site, value: Any, inputs: Iterable[object] = ()) -> None:
        self.kind = kind
        self.site = site
        self.value = _untagged(value)
        self.inputs = [source for each in inputs if (source := source_of(each))]


Source = Step | Held

_TAGGED: dict[type, Any] = {
    kind: type(f"Tagged{kind.__name__.title()}", (kind,), {"plain": kind})
    for kind in (int, float, complex, str)
}
_TAGGED |= {tagged: tagged for tagged in _TAGGED.values()}


def tagged(value: T, source: Source) -> T:
    twin = _TAGGED[type(value)](value)
    twin.source = source
    result: T = twin
    return result


def made(kind: Kind, site: Site, value: T, inputs: Iterable[object] = ()) -> T:
    return tagged(value, Step(kind, site, value, inputs))


def passed(site: Site, value: T, *, by_jump: bool = False) -> T:
    """A value whose source is unknown stays so."""
    return (
        made("jumped" if by_jump else "passed", site, value, [value]) if source_of(value) else value
    )


def source_of(value: object) -> Source | None:
    return getattr(value, "source", None)


def _untagged(value: Any) -> Any:
    return value.plain(value) if hasattr(value, "plain") else value


class Tracker(Protocol):
    ticks: int
    work: int
    watchdog: Watchdog
    ending: Ending | None
    printed: list[tuple[int, Step]]
    """Each piece of output so far, with its length in bytes."""
    fired: list[Step]
    """What was made, printed or taken to a waiting place. The reader may empty it."""

    def step(self, console: Console) -> None: ...

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        """As `Machine.run`. A value that is only moved keeps its tag; any other may lose it."""

    def first_source(self, key: Hashable) -> Step | None:
        """In tick 0: where a value that the run starts with comes from."""

    def value_at(self, key: Hashable) -> object:
        """The value of a variable, by the key that the inspector gives it."""


def converted(machine: object, tracker_class: type[T]) -> T:
    """A tracker that takes over all the state of a machine, which must be a copy."""
    tracker = object.__new__(tracker_class)
    vars(tracker).update(vars(machine), printed=[], fired=[])
    return tracker
