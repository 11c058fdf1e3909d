"""What a user can do to a paused run. Each edit is part of the history, and is replayed."""

from collections.abc import Hashable
from typing import NamedTuple

from al_core.runtime.inspection import Inspector, Value
from al_core.text.geometry import Cell, Direction


class Assignment(NamedTuple):
    key: Hashable
    value: Value
    context: int
    cell: Cell
    """Where the user was, which is given as the value's origin."""

    def apply(self, inspector: Inspector) -> Hashable:
        inspector.assign(self.key, self.value)
        return self.key


class Injection(NamedTuple):
    context: int
    cell: Cell
    heading: Direction
    value: Value

    def apply(self, inspector: Inspector) -> Hashable:
        return inspector.inject(*self)


Edit = Assignment | Injection
