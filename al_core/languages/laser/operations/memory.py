"""The list of stacks and the unused arguments, under the limits."""

import copy
from collections.abc import Iterable
from enum import IntEnum
from typing import Any, Self

from al_core.base.limits import Limits
from al_core.base.wording import plural
from al_core.base.work import Charge
from al_core.languages.laser.operations.error_codes import MISSING_STACK, STACK_UNDERFLOW
from al_core.languages.laser.operations.stack_list import Stack, StackList, top_of
from al_core.languages.laser.operations.values import Value, encoded
from al_core.runtime.console import InputNeeded
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.integers import to_int64

# Long text counts as several values, or a million large strings would be within the limits.
CHARACTERS_PER_VALUE = 256
_CHARACTERS_PER_WORK = 16
_VALUES_COPIED_PER_WORK = 256
_VALUES_WEIGHED_PER_WORK = 32


class TextHeld(IntEnum):
    """The most that a run has had on its stacks so far. The less, the fewer checks it needs."""

    NONE = 0
    SHORT = 1
    """Each value has counted as one, so a stack's weight is its length."""
    LONG = 2


class Memory:
    def __init__(self, limits: Limits, charge: Charge) -> None:
        self.limits = limits
        self._charge = charge
        self.stacks = StackList([], [[]])
        self.unused: list[Value] | None = []
        """The arguments that wait for `i` or `I`. None if they are unknown."""
        self.has_unknown_bottom = False
        """Unknown arguments lie beneath what stack 0 is known to hold."""
        self.had_no_arguments = False
        self.held = 0
        self.text_held = TextHeld.NONE

    def copy(self, charge: Charge) -> Self:
        twin = copy.copy(self)
        twin._charge = charge
        twin.stacks = self.stacks.copy()
        twin.unused = copy.copy(self.unused)
        return twin

    @property
    def selected(self) -> int:
        """-1 once the last stack is deleted."""
        return len(self.stacks.below) if self.stacks.above else -1

    @selected.setter
    def selected(self, index: int) -> None:
        self.stacks.select(index)

    @property
    def stack(self) -> Stack:
        if not (above := self.stacks.above):
            raise RunError("needs a stack, but `P` has deleted the last one.", code=MISSING_STACK)
        return above[-1]

    def top_values(self, count: int) -> list[Value]:
        """As many of them as there are, top first. For showing, so it never fails."""
        return top_of(self.stack, count) if self.stacks else []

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
            self._note_text(value)
        self.stack.append(value)
        self._hold(self._weigh(value))

    def pop(self) -> Value:
        value = self.stack.pop()
        self.held -= self._weigh(value)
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
        if isinstance(value, str):
            self._note_text(value)
        self.stacks[stack][position] = value

    def raise_bottom(self) -> None:
        self.size()  # The bottom has to be known.
        self.stacks.rotate_selected(is_upward=True)

    def sink_top(self) -> None:
        self.size()
        self.stacks.rotate_selected(is_upward=False)

    def select_above(self) -> None:
        above = self.selected + 1
        if above == len(self.stacks):
            self._insert_above([])
        self.stacks.select(above)

    def select_below(self) -> None:
        if self.selected <= 0:
            raise RunError("needs the stack below this one, and there is none.", code=MISSING_STACK)
        self.selected -= 1

    def copy_stack(self) -> None:
        self.size()
        weight = self._weigh_stack()
        self._insert_above(self.stack.copy())
        self._hold(weight)

    def delete_stack(self) -> None:
        self.held -= self._weigh_stack()
        self.has_unknown_bottom &= self.selected != 0
        self.stacks.delete_selected()

    def check_text_size(self, size: int) -> None:
        if size > self.limits.value_bytes:
            raise OverLimit("value-bytes", self.limits.value_bytes, "bytes in one string")

    def _insert_above(self, stack: Stack) -> None:
        if len(self.stacks) >= self.limits.held_values:
            raise OverLimit("held-values", self.limits.held_values, "stacks")
        self.stacks.insert_above(stack)

    def _note_text(self, text: str) -> None:
        kind = TextHeld.LONG if _weight(text) > 1 else TextHeld.SHORT
        self.text_held = max(self.text_held, kind)

    def _weigh(self, value: Value) -> int:
        """Also charges for handling the value."""
        self._charge(1 if isinstance(value, int) else 1 + len(value) // _CHARACTERS_PER_WORK)
        return _weight(value)

    def _weigh_stack(self) -> int:
        size = len(self.stack)
        if self.text_held < TextHeld.LONG:
            self._charge(size // _VALUES_COPIED_PER_WORK)
            return size
        self._charge(size // _VALUES_WEIGHED_PER_WORK)
        return weight_of(self.stack)

    def _hold(self, weight: int) -> None:
        self.held += weight
        if self.held > self.limits.held_values:
            raise OverLimit("held-values", self.limits.held_values, "values on the stacks")


def weight_of(stack: Stack) -> int:
    """How many held values it counts as."""
    values: Iterable[Any] = stack
    try:
        sum(values)  # The quickest way to find out whether there is text.
    except TypeError:
        texts = filter(str.__instancecheck__, values)
        return len(stack) + sum([len(text) // CHARACTERS_PER_VALUE for text in texts])
    return len(stack)


def _weight(value: Value) -> int:
    return 1 if isinstance(value, int) else 1 + len(value) // CHARACTERS_PER_VALUE
