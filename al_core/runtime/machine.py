"""What every language's interpreter looks like from outside.

A *context* is one place where things happen: the main board, one live call, or one instance
of a library. An event in a library has that `file`.
"""

from collections.abc import Sequence, Set
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol, Self

from al_core.base.work import Watchdog
from al_core.runtime.console import Console
from al_core.text.geometry import Cell, Span

if TYPE_CHECKING:
    from al_core.runtime.inspection import Inspector

Status = Literal["finished", "error", "limit"]

MAIN_CONTEXT = 0
ERROR_EXIT = 1
LIMIT_EXIT = 124
FOREVER = 1 << 62
"""A tick that no run reaches."""


class Ending(NamedTuple):
    status: Status
    exit_code: int = 0
    message: str = ""
    """Why the run failed or was stopped."""
    cell: Cell | None = None
    code: str = ""
    """The check that explains this error."""
    context: int = MAIN_CONTEXT
    file: str | None = None
    """The library that this is in, or None for the program's own text."""
    calls: tuple[str, ...] = ()
    """The chain of calls that led here, innermost first."""

    @classmethod
    def at_limit(cls, message: str) -> "Ending":
        return cls("limit", LIMIT_EXIT, message)

    @classmethod
    def over_limit(cls, name: str, limit: int, things: str) -> "Ending":
        return cls.at_limit(f"Stopped at more than {limit:,} {things} (the limit {name}).")


class Firing(NamedTuple):
    """A cell did its work."""

    context: int
    cell: Cell
    effect: str
    """Such as `10 × 10 → 100`."""
    printed: bytes = b""
    exit_code: int | None = None
    file: str | None = None
    travellers: tuple[int, ...] = ()
    """Those of the `Arrival`s that it used up."""


class Arrival(NamedTuple):
    """A value came to a cell that fires only when it has one for each of several roles."""

    context: int
    cell: Cell
    value: str
    sender: str
    """Such as "`7` at 1:4"."""
    role: str
    """Such as "the first operand"."""
    roles: tuple[str, ...]
    traveller: int | None = None
    """Set where several values can wait in one role."""
    file: str | None = None


class BeamSegment(NamedTuple):
    """A value travelled in a straight line."""

    context: int
    start: Cell
    end: Cell
    value: str
    lost: bool = False
    """It hit nothing, and `end` is just a cell further on."""
    file: str | None = None


class Flip(NamedTuple):
    context: int
    cell: Cell
    symbol: str


class Current(NamedTuple):
    """Wires were live."""

    context: int
    spans: tuple[Span, ...]


class RunWarning(NamedTuple):
    """Something that does not stop the program but is probably a mistake."""

    context: int
    cell: Cell
    code: str
    message: str
    file: str | None = None


class WarningSite(NamedTuple):
    code: str
    cell: Cell
    file: str | None = None


Warnings = dict[WarningSite, RunWarning]
Event = Firing | Arrival | BeamSegment | Flip | Current | RunWarning


class SparseEvents(list[Event]):
    """For a caller that follows only what fired. It does without the segments before that."""


def wants_segment(events: list[Event]) -> bool:
    return bool(events) or type(events) is not SparseEvents


class Machine(Protocol):
    ticks: int
    work: int
    """Grows with the time spent, however much happens in each tick."""
    watchdog: Watchdog
    ending: Ending | None
    """Set as soon as there is nothing more to do, with no extra tick to find that out."""
    warnings: Warnings
    """The first at each site, of the ticks that were stepped."""
    compiled_warnings: set[WarningSite]
    """The sites at which compiled code may have passed a warning without noting it."""
    stepping_work: int
    """Until the end, stepping would have counted at least this much for the ticks of `run`."""

    @property
    def results(self) -> Sequence[int]:
        """What a function that runs alone has returned so far. A whole program has none."""

    def charge(self, work: int) -> None:
        """Announce work before doing it, so that the watchdog can stop a long tick."""

    def step(self, console: Console, events: list[Event] | None = None) -> None:
        """Run one tick, and tell what happened in `events` if that is given."""

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        """Do what one or more calls of `step` would, as fast as possible.

        It never passes `last_tick`, and stops soon after `last_work`. After its first tick it
        runs none in which a `watched` cell, of any file, fires. It may stop sooner.
        """

    def copy(self) -> Self:
        """A machine in the same state that shares nothing changeable with this one."""

    def scout(self) -> Self:
        """A copy that does the same until this one would lack input, and may then guess."""

    def repeats(self, earlier: Self, *, in_faults_only: bool = False) -> bool:
        """Whether all that decides the next ticks is as in this copy. Neither may have `run`.

        It is asked after every step, so it is quick, and may say no if the state is large.
        With `in_faults_only` it may ignore values that cannot lead to a new warning or error.
        """

    def inspector(self) -> "Inspector": ...
