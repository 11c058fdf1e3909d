"""What a program offers so that one slip is reported once, at its cause."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol, runtime_checkable

from al_core.interface.problems import Finding, Fix
from al_core.text.geometry import Cell, Span


class Guess(NamedTuple):
    """A slip that may have been made, and the edit that would undo it."""

    span: Span
    message: str
    fix: Fix


class Diagnosis(Protocol):
    @property
    def symptoms(self) -> Sequence[str]:
        """The codes of the checks that a slip sets off, those nearest to the cause first."""

    def cut_off_by(self, code: str, finding: Finding) -> Iterable[Cell]:
        """Cells that go short because of this finding. A finding on one is its consequence."""

    def guesses(self, code: str, finding: Finding) -> Iterable[Guess]:
        """Slips that could have led to this finding, the likeliest first."""

    def count_loose_ends(self) -> int:
        """How untidy the drawing is. Of two edits that mend as much, the tidier one wins."""


@runtime_checkable
class Diagnosable(Protocol):
    def diagnosis(self) -> Diagnosis: ...
