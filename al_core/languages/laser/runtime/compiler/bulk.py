"""What compiled code calls for the commands that go through a whole stack or text.

Each gives None and changes nothing if the command would fail, or would take too long without a
watchdog. Stepping then runs it. Those that change a stack otherwise give the number of held values
that they have freed. None prints a tracker's tagged value, or gives one as its result.
"""

import operator
from collections.abc import Callable
from itertools import takewhile
from typing import Any

from al_core.languages.laser.operations import values
from al_core.languages.laser.operations.memory import CHARACTERS_PER_VALUE, weight_of
from al_core.languages.laser.operations.stack_list import Stack
from al_core.runtime.console import Console
from al_core.runtime.errors import RunError
from al_core.runtime.expressions import COMPARISONS
from al_core.runtime.integers import to_int64

_MAX_VALUES = 1 << 20
_MAX_POWERS = 1 << 12
_MAX_WEIGHT_WITH_TEXT = 1 << 16
_NUMBERS, _VALUES = {int}, {int, str}
_LOWEST, _HIGHEST = values.NUMBERS[0], values.NUMBERS[-1]

AnyStack = Any
"""A `Stack` whose values' types are checked at run time, all at once."""


def fold(stack: AnyStack, compute: Callable[..., Any], allows: Callable[[str], bool]) -> int | None:
    """`L` with a binary operator."""
    if len(stack) < 2:
        return 0
    if len(stack) > (_MAX_POWERS if compute is values.power else _MAX_VALUES):
        return None
    result: values.Value | None
    try:
        total = sum(stack)  # The quickest way to find out whether there is text.
    except TypeError:
        if (weight := _weight_with_text(stack)) is None:
            return None
        result = _fold_with_text(stack, compute)
        if result is None or (isinstance(result, str) and not allows(result)):
            return None
        freed = weight - weight_of([result])
    else:
        result = to_int64(total) if compute is operator.add else _folded(stack, compute)
        if result is None:
            return None
        freed = len(stack) - 1
    stack.clear()
    stack.append(result)
    return freed


def apply_to_each(stack: AnyStack, compute: Callable[[int], int]) -> int | None:
    """`L` with a unary operator."""
    if len(stack) > _MAX_VALUES or not _NUMBERS.issuperset(map(type, stack)):
        return None
    results = list(map(compute, stack))
    fits = not results or (min(results) >= _LOWEST and max(results) <= _HIGHEST)
    stack.clear()
    stack.extend(results if fits else map(to_int64, results))
    return 0


def print_all(stack: Stack, console: Console, separator: str) -> int | None:
    weight = len(stack) if _NUMBERS.issuperset(map(type, stack)) else _weight_with_text(stack)
    if weight is None or weight > _MAX_VALUES:
        return None
    if stack:
        console.write(values.encoded(separator.join(map(str, reversed(stack))) + "\n"))
        stack.clear()
    return weight


def spell(stack: AnyStack, allows: Callable[[str], bool]) -> int | None:
    """`B`. It frees -1 values if it pops none."""
    if len(stack) > _MAX_VALUES:
        return None
    codes = []
    for value in reversed(stack):
        if isinstance(value, str):
            break
        codes.append(value)
    if (text := _spelled(codes)) is None or not allows(text):
        return None
    for _ in codes:
        stack.pop()
    stack.append(text)
    return len(text) - 1 - len(text) // CHARACTERS_PER_VALUE


def shifted(text: str, amount: int) -> str | None:
    if text.isascii() and "\0" not in text:
        return text.encode().translate(_SHIFTED_BYTES[amount]).decode("latin-1")
    return _spelled([ord(char) + amount for char in text])


_SHIFTED_BYTES = {amount: bytes(code + amount & 255 for code in range(256)) for amount in (-1, 1)}


def _spelled(codes: list[int]) -> str | None:
    try:
        return bytes(codes).decode("latin-1")  # The common case, at a tenth of the cost.
    except ValueError:
        pass
    try:
        return values.spelled(codes)
    except RunError:
        return None


def _weight_with_text(stack: Stack) -> int | None:
    weight = weight_of(stack)
    is_plain = weight <= _MAX_WEIGHT_WITH_TEXT and _VALUES.issuperset(map(type, stack))
    return weight if is_plain else None


def _folded(stack: AnyStack, compute: Callable[..., Any]) -> int | None:
    downward = reversed(stack)
    result = next(downward)
    try:
        for below in downward:
            result = compute(below, result)
            if not _LOWEST <= result <= _HIGHEST:
                result = to_int64(result)
    except RunError:
        return None
    return int(result)


def _fold_with_text(stack: AnyStack, compute: Callable[..., Any]) -> values.Value | None:
    if compute is not operator.add:
        return _folded(stack, values.comparison(compute)) if compute in COMPARISONS else None
    pieces = list(reversed(stack))
    # The numbers above the highest text are added up before they are joined to it.
    if numbers := list(takewhile(int.__instancecheck__, pieces)):
        pieces[: len(numbers)] = [to_int64(sum(numbers))]
    return "".join(map(str, pieces))
