"""Arithmetic on integers of any size and on floats, within the limit on the size of a number."""

import math

from al_core.base.wording import number_text, quote
from al_core.base.work import Charge, unwatched
from al_core.languages.asciidots.blocks import OPERATORS
from al_core.languages.asciidots.runtime import long_arithmetic
from al_core.runtime.errors import OverLimit, RunError

Number = int | float | complex
"""A fractional power of a negative number is complex. It can be carried, but not printed."""

BYTES_PER_VALUE = 256
"""A number counts as one more held value for each this many bytes."""

_ON_LONG_INTEGERS = {
    "*": long_arithmetic.multiply,
    "%": long_arithmetic.remainder,
    "^": long_arithmetic.power,
}


def calculate(
    symbol: str, keeper: Number, partner: Number, value_bytes: int, charge: Charge = unwatched
) -> Number:
    """Apply an operator. Bad operands raise `RunError`, and too large a result `OverLimit`."""
    if symbol not in OPERATORS:
        raise RunError("Two dots met", f"{quote(symbol)} is not an operator.")
    if isinstance(keeper, int) and isinstance(partner, int):
        _check_bits(_least_bits(symbol, keeper, partner), value_bytes)
        is_whole = partner > 0 or (partner < 0 and symbol != "^")
        if symbol in _ON_LONG_INTEGERS and is_whole:
            return within_limit(_ON_LONG_INTEGERS[symbol](keeper, partner, charge), value_bytes)
    if weight := weight_of(keeper) + weight_of(partner):
        charge(weight)
    try:
        result: Number = OPERATORS[symbol].compute(keeper, partner)
    except ZeroDivisionError:
        why = f"`{symbol}` got {formula(symbol, keeper, partner)}."
        raise RunError("Division by zero", why, "division-by-zero") from None
    except OverflowError:
        why = f"{formula(symbol, keeper, partner)} does not fit in a float."
        raise RunError("Overflow", why, "invalid-operand") from None
    except TypeError:
        is_complex = isinstance(keeper, complex) or isinstance(partner, complex)
        kind = "a complex number" if is_complex else "a float, and even `6 ÷ 2` is one"
        why = f"`{symbol}` got {formula(symbol, keeper, partner)}, but cannot take {kind}."
        raise RunError("Wrong kind of number", why, "invalid-operand") from None
    return within_limit(int(result) if isinstance(result, bool) else result, value_bytes)


def within_limit(number: Number, value_bytes: int) -> Number:
    _check_bits(bits_of(number), value_bytes)
    return number


def bits_of(number: Number) -> int:
    return number.bit_length() if isinstance(number, int) else 0


def weight_of(number: Number) -> int:
    """How many extra held values a large number counts as. Using it costs as much work."""
    return number.bit_length() // (8 * BYTES_PER_VALUE) if isinstance(number, int) else 0


def shown(number: Number) -> str:
    return str(number) if isinstance(number, complex) else number_text(number)


def formula(symbol: str, keeper: Number, partner: Number) -> str:
    return f"{shown(keeper)} {OPERATORS[symbol].sign} {shown(partner)}"


def _least_bits(symbol: str, keeper: int, partner: int) -> float:
    """A lower bound on the result's size, to refuse a huge one before it is worked out."""
    if symbol == "^" and abs(keeper) > 1 and partner > 0:
        return math.log2(abs(keeper)) * min(partner, 1 << 128)
    if symbol == "*" and keeper and partner:
        return keeper.bit_length() + partner.bit_length() - 1
    return 0


def _check_bits(bits: float, value_bytes: int) -> None:
    if bits > 8 * value_bytes:
        raise OverLimit("value-bytes", value_bytes, "bytes in a number")
