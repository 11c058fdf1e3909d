"""Where the stacks' values are while compiled code runs.

Commands change only this model, and code changes the real lists when it must: where paths join,
and at a side exit. A value that is taken and put back, or a copy that is soon deleted, therefore
costs no more than reading what it uses.

A loop that keeps to the same stacks *pins* them: they are looked up once, and known by their
distance from the one that is selected at the start. A small pinned stack whose size is the same
whenever the beam comes to the same place is *unpacked* into variables.
"""

from typing import NamedTuple

from al_core.languages.laser.runtime.profile import Layout
from al_core.runtime.folding import Sum

MAX_UNPACKED = 16

Operand = Sum | str
"""A number, or the name of a value that may be text."""


def common_layout(one: Layout, other: Layout) -> Layout:
    return {
        stack: tuple(map(min, kinds, other[stack]))
        for stack, kinds in one.items()
        if stack in other and len(other[stack]) == len(kinds)
    }


def list_name(stack: int) -> str:
    return f"up{stack}" if stack >= 0 else f"down{-stack}"


def slot_name(stack: int, position: int) -> str:
    return f"{list_name(stack)}_{position}"


def place_of(stack: int) -> str:
    """Where `StackList` keeps the stack at this distance from the selected one."""
    return f"above[{-1 - stack}]" if stack >= 0 else f"below[{stack}]"


class End(NamedTuple):
    """The top or the bottom of a list, where `values` stand in for what has been `taken`."""

    taken: list[str]
    """The variables that the list's outermost items have been read into, the outermost first."""
    values: list[Operand]
    """The outermost is last."""

    def copy(self) -> "End":
        return End(self.taken.copy(), self.values.copy())

    def forget_unchanged(self) -> None:
        while self.taken and self.values and self.taken[-1] == str(self.values[0]):
            del self.taken[-1], self.values[0]


class StackView:
    """A stack, as changes to both ends of a list. Copies of a stack share that list."""

    def __init__(self, source: str | None, values: list[Operand] | None = None) -> None:
        self.source = source
        """The variable that holds the list. Without one, `top.values` is the whole stack."""
        self.top, self.bottom = End([], values or []), End([], [])

    @property
    def values(self) -> list[Operand]:
        return self.bottom.values[::-1] + self.top.values

    @property
    def taken(self) -> int:
        return len(self.top.taken) + len(self.bottom.taken)

    @property
    def surplus(self) -> int:
        """How many more values the stack has than its list."""
        return len(self.values) - self.taken

    def copy(self) -> "StackView":
        twin = StackView(self.source)
        twin.top, twin.bottom = self.top.copy(), self.bottom.copy()
        return twin


class Stacks:
    """The stacks around the selected one, as far as the code has looked them up."""

    def __init__(self) -> None:
        self.views: list[StackView] = []
        """The lowest first."""
        self.selected = 0
        """An index of `views`."""
        self.found: dict[int, str] = {}
        """The variable for each list that has been looked up, by the distance for `place_of`."""
        self.has_highest = False
        """There is known to be no stack above the views."""
        self.growth = 0
        """The values that have been added, and are not yet subtracted from the code's `room`."""
        self.computed: dict[Sum, Sum] = {}
        """The variables that already hold sums, cut to 64 bits."""
        self.weights: dict[str, str] = {}
        """The variable that holds what a list weighs, until that list is written to."""

    @classmethod
    def laid_out(cls, selected: int, pinned: range, layout: Layout) -> "Stacks":
        state = cls()
        state.selected = selected - pinned.start
        for stack in pinned:
            state.found[stack] = list_name(stack)
            view = StackView(None if stack in layout else list_name(stack))
            for position, is_number in enumerate(layout.get(stack, ())):
                name = slot_name(stack, position)
                view.top.values.append(Sum.of(name) if is_number else name)
            state.views.append(view)
        return state

    @property
    def reach(self) -> range:
        """The distances of the lists that have been looked up."""
        return range(min(self.found, default=0), max(self.found, default=-1) + 1)

    def copy(self) -> "Stacks":
        twin = Stacks()
        twin.views, twin.selected = [view.copy() for view in self.views], self.selected
        twin.found, twin.growth = self.found.copy(), self.growth
        twin.computed, twin.has_highest = self.computed.copy(), self.has_highest
        twin.weights = self.weights.copy()
        return twin

    def note_number(self, name: str) -> None:
        for view in self.views:
            for values in (view.top.values, view.bottom.values):
                values[:] = [Sum.of(name) if value == name else value for value in values]

    def steps_to(self, later: "Stacks") -> dict[str, Sum] | None:
        """What has been added to each variable since this state, if nothing else has changed."""
        if later._shape() != self._shape():
            return None
        steps = {}
        for view, later_view in zip(self.views, later.views, strict=True):
            for old, new in zip(view.values, later_view.values, strict=True):
                if isinstance(old, Sum) and isinstance(new, Sum):
                    steps[str(old)] = new.plus(old, -1)
                elif old != new:
                    return None
        return steps

    def _shape(self) -> object:
        return self.selected, [(view.source, len(view.values)) for view in self.views]
