"""Which characters tend to stand next to which, learnt from the program and the manual."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from math import log

from al_core.base.caching import Memo

# With so few boards to learn from, a pair that was never seen must not be ruled out.
_PRIOR_COUNT = 1.0


class NeighbourModel:
    """Scores are logarithms: 0 for a pair that is as common as chance would make it."""

    def __init__(self, boards: Iterable[Sequence[str]]) -> None:
        self._symbols: Counter[str] = Counter()
        self._pairs: dict[bool, Counter[tuple[str, str]]] = {False: Counter(), True: Counter()}
        for rows in boards:
            for row in rows:
                self._symbols.update(row)
                self._pairs[False].update(pairwise(f" {row} "))
            for upper, lower in pairwise(["", *rows, ""]):
                self._pairs[True].update(zip_longest(upper, lower, fillvalue=" "))
        self._total = self._symbols.total() + 1
        self._written = self._total - self._symbols[" "]
        self.beside = Memo(lambda left, right: self._affinity(left, right, is_vertical=False))
        self.above = Memo(lambda upper, lower: self._affinity(upper, lower, is_vertical=True))

    def frequency(self, symbol: str) -> float:
        """The logarithm of its share among the cells that are not blank."""
        return 0.0 if symbol == " " else log((self._symbols[symbol] + 0.5) / self._written)

    def _affinity(self, first: str, second: str, *, is_vertical: bool) -> float:
        if first == second == " ":
            return 0.0
        expected = self._symbols[first] * self._symbols[second] / self._total
        # A pair that was seen only once may be the slip itself.
        seen = max(0, self._pairs[is_vertical][first, second] - 1)
        return log((seen + _PRIOR_COUNT) / (expected + _PRIOR_COUNT))
