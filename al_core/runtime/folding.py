"""Constant folding for 64-bit numbers, signed or unsigned.

A compiler keeps each number as a sum of variables and a constant, and writes code for it only when
something needs its value. That is sound because adding and multiplying give the same 64 bits
whether the number wraps after each step or once at the end.

AsciiDots cannot use this, because regrouping its floats would change their rounding. laserLANG
only ever adds constants to a cell, so it just counts them.
"""

import operator
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from al_core.runtime.integers import to_int64


class Sum(NamedTuple):
    """A linear expression. Its source does not wrap: the language that uses it sees to that."""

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


def fold(compute: Callable[..., object], *operands: Sum) -> Sum | None:
    """What a function from a table of blocks gives for these sums, or None if that needs code."""
    if isinstance(compute, partial):
        return fold(compute.func, *map(Sum, compute.args), *operands)
    first, last = operands[0], operands[-1]
    match compute:
        case operator.add:
            return first.plus(last)
        case operator.sub:
            return first.plus(last, -1)
        case operator.mul if not last.terms:
            return first.times(last.constant)
        case operator.mul if not first.terms:
            return last.times(first.constant)
        case operator.neg:
            return first.times(-1)
        case operator.invert:
            return Sum(-1).plus(first, -1)
    return None
