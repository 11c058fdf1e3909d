"""The list of stacks and the unused arguments, under the limits."""

import copy
from collections.abc import Iterable
from typing import Self

from al_core.base.limits import Limits
from al_core.base.wording import plural
from al_core.base.work import Charge
from al_core.languages.laser.operations.error_codes import MISSING_STACK, STACK_UNDERFLOW
from al_core.languages.laser.operations.gap_list import GapList
from al_core.languages.laser.operations.values import Value, encoded
from al_core.runtime.console import InputNeeded
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.integers import to_int64

# Long text counts as several values, or a million large strings would be within the limits.
CHARACTERS_PER_VALUE = 256
_CHARACTERS_PER_WORK = 16
_SHIFTS_PER_WORK = 4096


class Memory:
    def __init__(self, limits: Limits, charge: Charge) -> None:
        self.limits = limits
        self._charge = charge
        self.stacks: GapList[list[Value]] = GapList([[]])
        """Each has its top at the end."""
        self.selected = 0
        """-1 once the last stack is deleted."""
        self.unused: list[Value] | None = []
        """The arguments that wait for `i` or `I`. None if they are unknown."""
        self.has_unknown_bottom = False
        """Unknown arguments lie beneath what stack 0 is known to hold."""
        self.had_no_arguments = False
        self.held = 0

    def copy(self, charge: Charge) -> Self:
        twin = copy.copy(self)
        twin._charge = charge
        twin.stacks = GapList(stack.copy() for stack in self.stacks)
        twin.unused = copy.copy(self.unused)
        return twin

    @property
    def stack(self) -> list[Value]:
        if self.selected < 0:
            raise RunError("needs a stack, but `P` has deleted the last one.", code=MISSING_STACK)
        return self.stacks[self.selected]

    def top_values(self, count: int) -> list[Value]:
        """As many of them as there are, top first. For showing, so it never fails."""
        return self.stack[: -count - 1 : -1] if self.stacks else []

    def size(self) -> int:
        if self.has_unknown_bottom and self.selected == 0:
            raise InputNeeded("arguments")
        return len(self.stack)

    def holds(self, count: int) -> bool:
        return len(self.stack) >= count or self.size() >= count

    def require(self, count: int) -> None:
        if count and not self.holds(count):
            holding = f"holds only {len(self.stack)}" if self.stack else "is empty"
            complaint = f"needs {plural(count, 'value')}, but stack {self.selected} {holding}."
            hint = " The program was given no arguments." if self.had_no_arguments else ""
            raise RunError(complaint + hint, code=STACK_UNDERFLOW)

    def push(self, value: Value) -> None:
        if isinstance(value, int):
            value = to_int64(value)
        else:
            self.check_text_size(len(encoded(value)))
        self.stack.append(value)
        self._count([value], 1)

    def pop(self) -> Value:
        value = self.stack.pop()
        self._count([value], -1)
        return value

    def pop_all(self) -> list[Value]:
        """Top first."""
        return [self.pop() for _ in range(self.size())]

    def push_all(self, values: list[Value]) -> None:
        """So that the first is on top."""
        for value in reversed(values):
            self.push(value)

    def replace(self, stack: int, position: int, value: Value) -> None:
        self.held += _weight(value) - _weight(self.stacks[stack][position])
        self.stacks[stack][position] = value

    def raise_bottom(self) -> None:
        self._charge(self.size() // _SHIFTS_PER_WORK)
        self.stack.append(self.stack.pop(0))

    def sink_top(self) -> None:
        self._charge(self.size() // _SHIFTS_PER_WORK)
        self.stack.insert(0, self.stack.pop())

    def select_above(self) -> None:
        if self.selected + 1 == len(self.stacks):
            self._insert_above([])
        self.selected += 1

    def select_below(self) -> None:
        if self.selected <= 0:
            raise RunError("needs the stack below this one, and there is none.", code=MISSING_STACK)
        self.selected -= 1

    def copy_stack(self) -> None:
        self._insert_above(self.stack[: self.size()])

    def delete_stack(self) -> None:
        self._count(self.stack, -1)
        self.has_unknown_bottom &= self.selected != 0
        del self.stacks[self.selected]
        self.selected = min(self.selected, len(self.stacks) - 1)

    def check_text_size(self, size: int) -> None:
        if size > self.limits.value_bytes:
            raise OverLimit("value-bytes", self.limits.value_bytes, "bytes in one string")

    def _insert_above(self, stack: list[Value]) -> None:
        if len(self.stacks) >= self.limits.held_values:
            raise OverLimit("held-values", self.limits.held_values, "stacks")
        self.stacks.insert(self.selected + 1, stack)
        self._count(stack, 1)

    def _count(self, values: Iterable[Value], change: int) -> None:
        for value in values:
            self.held += change * _weight(value)
            self._charge(1 if isinstance(value, int) else 1 + len(value) // _CHARACTERS_PER_WORK)
        if change > 0 and self.held > self.limits.held_values:
            raise OverLimit("held-values", self.limits.held_values, "values on the stacks")


def _weight(value: Value) -> int:
    return 1 if isinstance(value, int) else 1 + len(value) // CHARACTERS_PER_VALUE
