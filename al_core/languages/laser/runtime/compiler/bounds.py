"""Range analysis, which lets compiled code leave out wrap-arounds and sign tests."""

import operator
from collections.abc import Mapping

from al_core.languages.laser.operations.values import NUMBERS
from al_core.runtime.folding import Sum

Bounds = tuple[int, int]
"""The lowest and the highest value that a number can have."""

ANY_NUMBER: Bounds = NUMBERS[0], NUMBERS[-1]
UNBOUNDED: Bounds = NUMBERS[0] - 1, NUMBERS[-1] + 1
"""For a result that may overflow at either end."""


def bounds_of(number: Sum, known: Mapping[str, Bounds]) -> Bounds:
    """The range of a sum before it wraps. A variable that is not `known` may be any number."""
    low = high = number.constant
    for name, factor in number.terms:
        ends = [end * factor for end in known.get(name, ANY_NUMBER)]
        low, high = low + min(ends), high + max(ends)
    return low, high


def result_bounds(compute: object, below: Bounds, top: Bounds) -> Bounds:
    """The range of a binary operator's result before it wraps, given those of its operands."""
    if compute is operator.mul:
        ends = [one * other for one in below for other in top]
        return min(ends), max(ends)
    if compute not in (operator.and_, operator.or_):
        return UNBOUNDED
    highs = [high for low, high in (below, top) if low >= 0]
    if compute is operator.and_ and highs:
        return 0, min(highs)
    if len(highs) == 2:
        return 0, 2 ** max(highs).bit_length() - 1
    return ANY_NUMBER


def fits(bounds: Bounds) -> bool:
    """Whether every number in the range has 64 bits at most."""
    return bounds[0] in NUMBERS and bounds[1] in NUMBERS
