"""What is known of the stacks without running. Every form of it is small, and never changes."""

from math import inf
from typing import NamedTuple

from al_core.languages.laser.analysis.abstract_values import UNKNOWN, AbstractValue, join

_MAX_KNOWN_VALUES = 12
_MAX_STACKS = 8


class AbstractStack(NamedTuple):
    known: tuple[AbstractValue, ...] = ()
    """The values that are sure to be there, with the top one last."""
    more: float = 0
    """Up to this many lie beneath them."""

    @property
    def max_size(self) -> float:
        return len(self.known) + self.more

    @property
    def top(self) -> AbstractValue:
        return self.known[-1] if self.known else UNKNOWN

    def popped(self) -> "AbstractStack":
        return AbstractStack(self.known[:-1], self.more if self.known else max(0, self.more - 1))

    def pushed(self, value: AbstractValue) -> "AbstractStack":
        excess = len(self.known) == _MAX_KNOWN_VALUES
        return AbstractStack((*self.known[excess:], value), self.more + excess)

    def widened(self, other: "AbstractStack") -> "AbstractStack":
        """Covers both. A stack that has grown is taken to grow for ever, so that loops settle."""
        known = tuple(map(join, self.known[::-1], other.known[::-1]))[::-1]
        size = inf if other.max_size > self.max_size else self.max_size
        return AbstractStack(known, size - len(known))


EMPTY = AbstractStack()
ANY_STACK = AbstractStack((), inf)


class AbstractMemory(NamedTuple):
    stacks: tuple[AbstractStack, ...]
    selected: int = 0
    """-1 once the last stack is deleted."""
    is_partial: bool = False
    """Unknown stacks may lie above and below these."""

    @property
    def stack(self) -> AbstractStack:
        return self.stacks[self.selected] if self.stacks else EMPTY

    @property
    def shape(self) -> tuple[int, int, bool]:
        """Only memories of one shape can be widened into one."""
        return len(self.stacks), self.selected, self.is_partial

    @property
    def has_stack_below(self) -> bool:
        return self.selected > 0 or self.is_partial

    def holding(self, stack: AbstractStack) -> "AbstractMemory":
        stacks = (*self.stacks[: self.selected], stack, *self.stacks[self.selected + 1 :])
        return AbstractMemory(stacks, self.selected, self.is_partial)

    def moved(self, step: int) -> "AbstractMemory":
        """With the stack above or below selected."""
        if self.is_partial:
            return ANY_MEMORY
        memory = self.inserted(EMPTY) if self.selected + step == len(self.stacks) else self
        return memory if memory.is_partial else memory._replace(selected=self.selected + step)

    def inserted(self, stack: AbstractStack) -> "AbstractMemory":
        if self.is_partial or len(self.stacks) == _MAX_STACKS:
            return ANY_MEMORY
        above = self.selected + 1
        return self._replace(stacks=(*self.stacks[:above], stack, *self.stacks[above:]))

    def deleted(self) -> "AbstractMemory":
        if self.is_partial:
            return ANY_MEMORY
        stacks = self.stacks[: self.selected] + self.stacks[self.selected + 1 :]
        return AbstractMemory(stacks, min(self.selected, len(stacks) - 1))

    def widened(self, other: "AbstractMemory") -> "AbstractMemory":
        return self._replace(stacks=tuple(map(AbstractStack.widened, self.stacks, other.stacks)))


ANY_MEMORY = AbstractMemory((ANY_STACK,), is_partial=True)
