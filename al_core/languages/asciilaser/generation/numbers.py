"""A row of arithmetic that reaches a number, fed with digits by a row above it."""

from collections.abc import Iterator
from math import isqrt
from typing import NamedTuple

from al_core.generation.recipes import Move, short_recipe
from al_core.generation.texts import ROW_WIDTH
from al_core.languages.asciilaser.blocks import LARGEST_VALUE

_DIGITS = range(16)


class _Step(NamedTuple):
    """Only `a` and `m` take a digit, so it does not matter which operand arrives first."""

    block: str
    digit: str = ""


_SQUARE = (_Step(":"), _Step("m"))
_ADDITIONS = {
    0: (),
    -1: (_Step("d"),),
    1: (_Step("i"),),
    **{digit: (_Step("a", f"{digit:X}"),) for digit in _DIGITS[2:]},
}


def number_rows(number: int) -> list[str]:
    # Values wrap, so the largest ones are a few steps below 0.
    first, *steps = min(
        (short_recipe(each, _moves_to) for each in (number, number - LARGEST_VALUE - 1)), key=_cells
    )
    if not any(step.digit for step in steps):
        return ["{> " + "".join(f"{step.block}> " for step in (first, *steps)) + "$"]
    pitch = 3 if 3 * (len(steps) + 2) <= ROW_WIDTH else 2
    columns = [_Step("", first.block), *steps]
    rows = [
        ["{>", *(step.digit and f"{step.digit}>" for step in columns)],
        ["", *(step.digit and "v" for step in columns)],
        ["", *(f"{step.block}>" for step in columns), "$"],
    ]
    digits, mirrors, arithmetic = ("".join(c.ljust(pitch) for c in row).rstrip() for row in rows)
    return [digits.removesuffix(">"), mirrors, arithmetic]


def _moves_to(number: int) -> Iterator[Move[_Step]]:
    return ((_cells(steps), before, steps) for before, steps in _last_steps(number))


def _last_steps(number: int) -> Iterator[tuple[int | None, tuple[_Step, ...]]]:
    if number in _DIGITS:
        yield None, (_Step(f"{number:X}"),)
        return
    for addend, addition in _ADDITIONS.items():
        before = number - addend
        if addition and -len(_DIGITS) < before < len(_DIGITS):
            yield before, addition
        if before > 1 and isqrt(before) ** 2 == before:
            yield isqrt(before), _SQUARE + addition
        for factor in _DIGITS[2:] if before else ():
            if before % factor == 0:
                yield before // factor, (_Step("m", f"{factor:X}"), *addition)


def _cells(steps: tuple[_Step, ...]) -> int:
    return sum(5 if step.digit else 2 for step in steps)
