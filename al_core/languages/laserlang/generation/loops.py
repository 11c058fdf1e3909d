"""Counted loops, which are how laserLANG multiplies.

A loop is entered downward at its `v`. It takes 1 from the current cell before it tests it, so a
cell of n runs the body n - 1 times. The body adds to the cells on the right.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from al_core.generation.recipes import Move, short_recipe
from al_core.generation.texts import ROW_WIDTH

_FACTORS = range(2, 17)
_LOOP_COST = 14
_MAX_PLAIN_COUNT = 60
_MAX_PLAIN_NEGATIVE = 8
_NEGATIVE_FACTOR = 3
# A byte that is at most so far above the one before it is counted up from that one.
_MAX_CLIMB = 12


class _Stage(NamedTuple):
    factor: int
    """0 for the first stage, which has no loop."""
    rest: int


def number_rows(number: int) -> list[str]:
    """A staircase of loops, in which each one's result counts the next."""
    if -_MAX_PLAIN_NEGATIVE <= number < 0:
        return ["\\", *["'"] * -number, '"']
    passes = -(number // _NEGATIVE_FACTOR)
    first, *stages = short_recipe(passes + 1 if number < 0 else number, _moves_to)
    rows = ["-" * first.rest]
    for factor, rest in stages:
        _add_loop(rows, _loop([factor]), ">" + "-" * rest)
    if number < 0:
        subtracting = ["v <", "' '", *["  '"] * (_NEGATIVE_FACTOR - 1), "#>^"]
        _add_loop(rows, subtracting, ">" + "-" * (number % _NEGATIVE_FACTOR))
    return [*rows[:-1], rows[-1] + "\\", " " * len(rows[-1]) + '"']


def _moves_to(number: int) -> Iterator[Move[_Stage]]:
    if number <= _MAX_PLAIN_COUNT:
        yield max(1, number), None, (_Stage(0, number),)
    for factor in _FACTORS:
        passes, rest = divmod(number, factor)
        if passes > 1:
            yield _LOOP_COST + factor + rest, passes + 1, (_Stage(factor, rest),)


def _add_loop(rows: list[str], loop: Sequence[str], after: str) -> None:
    """Hang a loop from the end of the last row."""
    indent = " " * len(rows[-1])
    rows[-1] += loop[0]
    rows += (indent + row for row in (*loop[1:], after))


def _loop(factors: Sequence[int]) -> list[str]:
    body = "".join(">" + "-" * factor for factor in factors)
    return ["v" + ("<" * len(factors)).rjust(len(body) + 1), "'", f"#{body}^"]


class _Batch(NamedTuple):
    """A loop that brings a fresh cell near each byte, and the row that tops them up and prints."""

    passes: int
    loop: list[str]
    printing: str

    @property
    def width(self) -> int:
        return max(len(self.loop[0]), len(self.printing), self.passes + 2)


def text_rows(data: bytes) -> list[str]:
    rows: list[str] = []
    for batch in _batches(data):
        count = "-" * (batch.passes + 1)
        # The row above ends with a step to a fresh cell, and the way back left counts it up.
        above = rows.pop() + ">" if rows else ""
        width = max(len(above), len(count) + 2)
        rows += f"{above:{width}}\\", f" v{count:>{width - 2}}/"
        rows += (f" {row}" for row in (*batch.loop, batch.printing))
    return rows


def _batches(data: bytes) -> Iterator[_Batch]:
    start = 0
    while start < len(data):
        batch, end = _narrowest_batch(data[start : start + 1]), start + 1
        while end < len(data):
            longer = _narrowest_batch(data[start : end + 1])
            if longer.width > ROW_WIDTH:
                break
            batch, end = longer, end + 1
        yield batch
        start = end


def _narrowest_batch(data: bytes) -> _Batch:
    return min((_batch(data, passes) for passes in (8, 10, 12, 16)), key=lambda each: each.width)


def _batch(data: bytes, passes: int) -> _Batch:
    factors, printing = [], ""
    for before, byte in zip((None, *data), data, strict=False):
        if before is not None and 0 <= byte - before <= _MAX_CLIMB:
            printing += "-" * (byte - before) + "="
        else:
            factors.append(byte // passes)
            printing += ">" + "-" * (byte % passes) + "="
    return _Batch(passes, _loop(factors), printing)
