"""Two's complement overflow, for languages whose numbers are machine words."""

from collections.abc import Callable


def _wrapping_to(bits: int) -> Callable[[int], int]:
    half, mask = 1 << bits - 1, (1 << bits) - 1
    return lambda number: (number + half & mask) - half


to_int32, to_int64 = _wrapping_to(32), _wrapping_to(64)
