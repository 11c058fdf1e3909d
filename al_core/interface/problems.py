"""What a check is, and what it reports."""

from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import Generic, NamedTuple, TypeVar

from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span

ProgramT = TypeVar("ProgramT")


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    HINT = "hint"


class Fix(NamedTuple):
    title: str
    writes: tuple[Write, ...]
    safe: bool = False
    """No other answer is right, so it may be applied without asking."""
    aim: Cell | None = None
    """The block that it leads a path to. Once one fix does that, others are no longer safe."""


class Related(NamedTuple):
    span: Span
    label: str


class Finding(NamedTuple):
    """One mistake as its check reports it, before the user's levels are applied."""

    span: Span
    message: str
    related: tuple[Related, ...] = ()
    dead: tuple[Span, ...] = ()
    """Cells that do nothing because of this mistake. Editors fade them."""
    fixes: Callable[[], Iterable[Fix]] = tuple
    """Worked out on demand, since most are never asked for."""
    file: str | None = None
    """The tests file that `span` is in, or None for the program. All else is in the program."""


class Check(NamedTuple, Generic[ProgramT]):
    """The one definition of a check, from which its docs and its tests are made."""

    code: str
    severity: Severity
    summary: str
    explanation: str
    faulty: str
    """Empty, like `mended`, where any example would be too large to show."""
    mended: str
    find: Callable[[ProgramT], Iterable[Finding]] | None
    """None where only the preview run reports problems with this code."""
    saved_as: str = ""
    """The name of the file that the examples are in, if the problem depends on it."""

    @property
    def faulty_heading(self) -> str:
        return f"Faulty, in a file named `{self.saved_as}`:" if self.saved_as else "Faulty:"


class Problem(NamedTuple):
    """A finding with its code and its final severity. `line` and `column` count from 1."""

    code: str
    severity: Severity
    finding: Finding

    @property
    def message(self) -> str:
        return self.finding.message

    @property
    def file(self) -> str | None:
        """None, unless the problem is in the program's tests file."""
        return self.finding.file

    @property
    def line(self) -> int:
        return self.finding.span.row + 1

    @property
    def column(self) -> int:
        return self.finding.span.column + 1


def board(drawing: str) -> str:
    """A board written as an indented block of source code, without that indentation."""
    *lines, margin = drawing.removeprefix("\n").split("\n")
    return "".join(line.removeprefix(margin) + "\n" for line in lines)
