"""Where the stacks' values are while compiled code runs.

Stacks are known by their distance from the one that is selected at the start. A small one whose
size is the same whenever the beam comes to the same place is *unpacked* into variables. Any other
stays in its list, and only the values that a basic block works on are taken off.
"""

from al_core.runtime.folding import Sum

MAX_UNPACKED = 16

Operand = Sum | str
"""A number, or the name of a value that may be text."""

Layout = dict[int, tuple[bool, ...]]
"""For each unpacked stack, whether each of its values is known to be a number."""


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


class Stacks:
    def __init__(self, selected: int, values: dict[int, list[Operand]]) -> None:
        self.selected = selected
        self.values = values
        """All the values of an unpacked stack. For any other, those that go on top of its list."""
        self.computed: dict[Sum, Sum] = {}
        """The variables that already hold sums, cut to 64 bits."""

    @classmethod
    def laid_out(cls, selected: int, reach: range, layout: Layout) -> "Stacks":
        values: dict[int, list[Operand]] = {stack: [] for stack in reach}
        for stack, kinds in layout.items():
            for position, is_number in enumerate(kinds):
                name = slot_name(stack, position)
                values[stack].append(Sum.of(name) if is_number else name)
        return cls(selected, values)

    @property
    def current(self) -> list[Operand]:
        return self.values[self.selected]

    def copy(self) -> "Stacks":
        twin = Stacks(self.selected, {stack: each.copy() for stack, each in self.values.items()})
        twin.computed = self.computed.copy()
        return twin

    def note_number(self, name: str) -> None:
        for values in self.values.values():
            values[:] = [Sum.of(name) if value == name else value for value in values]

    def steps_to(self, later: "Stacks") -> dict[str, Sum] | None:
        """What has been added to each variable since this state, if nothing else has changed."""
        steps = {}
        for stack, values in self.values.items():
            if len(values) != len(later.values[stack]):
                return None
            for old, new in zip(values, later.values[stack], strict=True):
                if isinstance(old, Sum) and isinstance(new, Sum):
                    steps[str(old)] = new.plus(old, -1)
                elif old != new:
                    return None
        return steps if later.selected == self.selected else None
