"""The stacks in their order, kept so that whatever happens near the selected one is quick."""

from collections import deque
from collections.abc import Iterator
from itertools import islice

from al_core.languages.laser.operations.values import Value

Stack = list[Value] | deque[Value]
"""Its top is at the end. It is a list until it is rotated while longer than `MAX_ROTATED_LIST`.

A deque rotates in constant time, but an empty one takes over ten times the memory of a list.
"""

MAX_ROTATED_LIST = 128


def top_of(stack: Stack, count: int) -> list[Value]:
    """As many of the top values as there are, top first."""
    return list(islice(reversed(stack), count))


class StackList:
    """A zipper. In a plain list, inserting a million stacks near the start takes minutes."""

    def __init__(self, below: list[Stack], above: list[Stack]) -> None:
        self.below = below
        """The stacks beneath the selected one, the nearest last."""
        self.above = above
        """The others, from the highest down to the selected one. Empty only if `below` is."""

    def __len__(self) -> int:
        return len(self.below) + len(self.above)

    def __iter__(self) -> Iterator[Stack]:
        yield from self.below
        yield from reversed(self.above)

    def __getitem__(self, index: int) -> Stack:
        below = self.below
        return below[index] if index < len(below) else self.above[len(below) - index - 1]

    def copy(self) -> "StackList":
        return StackList([each.copy() for each in self.below], [each.copy() for each in self.above])

    def select(self, index: int) -> None:
        while len(self.below) > index:
            self.above.append(self.below.pop())
        while len(self.below) < index:
            self.below.append(self.above.pop())

    def insert_above(self, stack: Stack) -> None:
        self.above.insert(-1, stack)

    def delete_selected(self) -> None:
        self.above.pop()
        if self.below and not self.above:
            self.above.append(self.below.pop())

    def rotate_selected(self, *, is_upward: bool) -> None:
        stack = self.above[-1]
        if isinstance(stack, list) and len(stack) > MAX_ROTATED_LIST:
            stack = self.above[-1] = deque(stack)
        if is_upward:
            stack.append(stack[0])
            del stack[0]
        else:
            stack.insert(0, stack.pop())
