"""The check that says when the others could not look, in any language."""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from al_core.interface.problems import Check, Finding, Severity
from al_core.text.geometry import Span


class Bounded(Protocol):
    @property
    def is_too_large(self) -> bool:
        """Following its paths would pass the limit checked-cells."""


def unless_too_large(check: Check[Any]) -> Check[Any]:
    find_all = check.find
    if find_all is None:
        return check

    def find(program: Bounded) -> Iterable[Finding]:
        return () if program.is_too_large else find_all(program)

    return check._replace(find=find)


def _find(program: Bounded) -> Iterator[Finding]:
    if program.is_too_large:
        message = (
            "This program is too large to follow its paths, so the deeper checks were skipped. "
            "It can still be run. To check it all, raise the limit checked-cells."
        )
        yield Finding(Span(0, 0), message)


CHECK = Check(
    "too-large-to-check",
    Severity.WARNING,
    "The program is too large for the deeper checks.",
    "Following its paths would take too much time and memory. What stops a program from loading "
    "is still reported, but editors know less about its cells. The limit is `checked-cells`.",
    faulty="",
    mended="",
    find=_find,
)
