"""Fast-forwarding a loop whose iterations are all alike.

A cell changes only by constants, and steers only by its sign. So an iteration that leaves the
pointer where it was is repeated exactly, for as long as each junction in it sees the same sign.
"""

from collections.abc import Sequence

from al_core.languages.laserlang.runtime.tape import CELL_VALUES
from al_core.runtime.integers import to_int32
from al_core.runtime.machine import FOREVER


def iterations_with_same_sign(value: int, change: int) -> int:
    """How often `change` can be added before the sign differs or the cell overflows."""
    if not change:
        return FOREVER
    if not value:
        return 0
    low, high = (1, CELL_VALUES[-1]) if value > 0 else (CELL_VALUES[0], -1)
    return ((high if change > 0 else low) - value) // change


def iterations_like_the_last(
    before: list[int], after: list[int], tested: Sequence[int], seen: Sequence[int]
) -> int:
    """How many more iterations will take the same path as the one from `before` to `after`.

    In that one, the junctions saw the values `seen` in the cells `tested`.
    """
    iterations = FOREVER
    for index, value in zip(tested, seen, strict=True):
        iterations = min(iterations, iterations_with_same_sign(value, after[index] - before[index]))
    return iterations


def repeated(before: list[int], after: list[int], iterations: int) -> list[int]:
    """The cells after `iterations` more iterations like the one from `before` to `after`."""
    return [
        new if new == old else to_int32(new + (new - old) * iterations)
        for old, new in zip(before, after, strict=True)
    ]
