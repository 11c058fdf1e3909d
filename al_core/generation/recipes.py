"""Searching for a short way to reach a number by small steps of arithmetic."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import TypeVar

Step = TypeVar("Step")
Move = tuple[int, int | None, tuple[Step, ...]]
"""A cost, the number to begin with (None if the steps need none), and the steps from there."""

_BEAM_WIDTH = 24


def short_recipe(target: int, moves_to: Callable[[int], Iterable[Move[Step]]]) -> tuple[Step, ...]:
    """A beam search, backward: of the numbers left at each cost, it follows only the smallest."""
    left: defaultdict[int, dict[int | None, tuple[Step, ...]]] = defaultdict(dict)
    left[0][target] = ()
    while True:
        spent = min(left)
        recipes = left.pop(spent)
        if None in recipes:
            return recipes[None]
        for number in sorted((each for each in recipes if each is not None), key=abs)[:_BEAM_WIDTH]:
            for cost, before, steps in moves_to(number):
                left[spent + cost].setdefault(before, steps + recipes[number])


def as_powers(number: int) -> Iterable[tuple[int, int]]:
    """Each base below 100 of which the number is a power, with the exponent."""
    for base in range(2, 100) if number > 1 else ():
        exponent = round(math.log(number, base))
        if number % base == 0 and base**exponent == number:
            yield base, exponent
