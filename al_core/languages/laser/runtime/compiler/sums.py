"""Numbers as sums of variables, which need no code until something looks at them.

Adding and multiplying give the same whether 64 bits are cut off after each step or only once.
"""

from collections.abc import Mapping
from typing import NamedTuple

from al_core.languages.laser.operations.values import NUMBERS
from al_core.runtime.integers import to_int64

Bounds = tuple[int, int]
ANY_NUMBER: Bounds = NUMBERS[0], NUMBERS[-1]


class Sum(NamedTuple):
    constant: int = 0
    terms: tuple[tuple[str, int], ...] = ()
    """Each variable with its factor."""

    @classmethod
    def of(cls, variable: str) -> "Sum":
        return cls(0, ((variable, 1),))

    def __str__(self) -> str:
        parts = [name if factor == 1 else f"{name} * {factor}" for name, factor in self.terms]
        if self.constant or not parts:
            parts.append(str(self.constant))
        text = " + ".join(parts)
        return text if text.isidentifier() or text.isdecimal() else f"({text})"

    def plus(self, other: "Sum", times: int = 1) -> "Sum":
        factors = dict(self.terms)
        for name, factor in other.terms:
            factors[name] = to_int64(factors.get(name, 0) + factor * times)
        terms = tuple(sorted(term for term in factors.items() if term[1]))
        return Sum(to_int64(self.constant + other.constant * times), terms)

    def times(self, factor: int) -> "Sum":
        return Sum().plus(self, factor)

    def bounds(self, known: Mapping[str, Bounds]) -> Bounds:
        """Before it is cut to 64 bits."""
        low = high = self.constant
        for name, factor in self.terms:
            ends = [end * factor for end in known.get(name, ANY_NUMBER)]
            low, high = low + min(ends), high + max(ends)
        return low, high


def fits(bounds: Bounds) -> bool:
    return bounds[0] in NUMBERS and bounds[1] in NUMBERS
