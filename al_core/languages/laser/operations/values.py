"""Numbers and text: reading them, showing them and computing with them."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from al_core.base.wording import printable, shortened
from al_core.languages.laser.operations.error_codes import (
    DIVISION_BY_ZERO,
    INVALID_CHARACTER,
    WRONG_TYPE,
)
from al_core.runtime.errors import RunError
from al_core.text.decoding import is_character

Value = int | str

NUMBERS = range(-(2**63), 2**63)
NUMBER_RULE = "A number is an optional sign and then digits, within 64 bits."

_NUMBER = re.compile(r"([+-]?)(\d+)")
_MAX_SHOWN_LENGTH = 20


def parse_number(text: str) -> int | None:
    """The number that the text spells, or None if it breaks `NUMBER_RULE`."""
    if not (match := _NUMBER.fullmatch(text)):
        return None
    sign, number = -1 if match[1] == "-" else 1, 0
    for digit in match[2]:  # `int` refuses thousands of digits, even if they are leading zeros.
        number = number * 10 + sign * int(digit)
        if number not in NUMBERS:
            return None
    return number


def parse_argument(argument: str) -> Value | None:
    """A command-line argument as a number or as text. None for a number that is too large."""
    if argument.isascii() and argument.isdigit():
        return parse_number(argument)
    is_quoted = len(argument) > 1 and argument[0] == argument[-1] == '"'
    return argument[1:-1] if is_quoted else argument


def shown(value: Value) -> str:
    if isinstance(value, int):
        return str(value)
    return f'"{printable(shortened(value, _MAX_SHOWN_LENGTH))}"'


def encoded(text: str) -> bytes:
    # An argument that was not valid Unicode holds lone surrogates.
    return text.encode(errors="replace")


def as_number(value: Value) -> int:
    if isinstance(value, str):
        raise RunError("needs a number but gets text.", code=WRONG_TYPE)
    return value


def as_text(value: Value) -> str:
    if isinstance(value, int):
        raise RunError(f"needs text but gets the number {value}.", code=WRONG_TYPE)
    return value


def spelled(codes: Iterable[int]) -> str:
    return "".join(map(_character, codes))


def _character(code: int) -> str:
    if not is_character(code):
        raise RunError(
            f"needs the character with code {code}, and there is none.", code=INVALID_CHARACTER
        )
    return chr(code)


def add(below: Value, top: Value) -> Value:
    if isinstance(below, int) and isinstance(top, int):
        return below + top
    return f"{top}{below}"


def divide(below: int, top: int) -> int:
    if top == 0:
        raise RunError(f"divides {below} by zero.", code=DIVISION_BY_ZERO)
    quotient = abs(below) // abs(top)
    return quotient if (below < 0) == (top < 0) else -quotient


def remainder(below: int, top: int) -> int:
    return below - divide(below, top) * top


def power(below: int, top: int) -> int:
    return pow(below, max(top, 0), 2**64)


def flip(number: int) -> int:
    """Invert the bits up to the highest 1."""
    return number if number < 0 else number ^ (2 ** max(1, number.bit_length()) - 1)


def on_numbers(compute: Callable[[int, int], int]) -> Callable[[Value, Value], Value]:
    return lambda below, top: compute(as_number(below), as_number(top))


def comparison(compare: Callable[[Any, Any], bool]) -> Callable[[Value, Value], Value]:
    """Extend a comparison to all values: if either is text, both are compared as text."""

    def compare_values(below: Value, top: Value) -> int:
        if isinstance(below, int) and isinstance(top, int):
            return int(compare(below, top))
        return int(compare(str(below), str(top)))

    return compare_values
