"""Arithmetic on huge integers, in pieces that are each charged first.

Python's own operators cannot be stopped and hold up every thread: a second for a 1 MiB product,
and half a minute for a remainder. No piece here takes more than a few milliseconds.
"""

from al_core.base.work import Charge

_PIECE_BITS = 1 << 16
_SHORT_DIVISION_BITS = 8_000
_GUARD_BITS = 32
_BITS_PER_WORK = 2048
"""Multiplying two numbers of this size is one unit of work, as is reading through one."""

# Python converts longer numbers in quadratic time, or refuses to.
_SHORT_DIGITS = 600
_SHORT_DECIMAL_BITS = 1900


def multiply(first: int, second: int, charge: Charge) -> int:
    """By Karatsuba's method, down to pieces that Python multiplies."""
    if first.bit_length() < second.bit_length():
        first, second = second, first
    long, short = first.bit_length(), second.bit_length()
    if long * short <= _PIECE_BITS**2:
        if long >= _BITS_PER_WORK:
            charge(_schoolbook_work(long, short) // (1 + short // 16_000))
        return first * second
    charge(long // _BITS_PER_WORK)
    half = long // 2
    first_high, first_low = first >> half, _low(first, half)
    if short <= half:
        return (multiply(first_high, second, charge) << half) + multiply(first_low, second, charge)
    second_high, second_low = second >> half, _low(second, half)
    high = multiply(first_high, second_high, charge)
    low = multiply(first_low, second_low, charge)
    middle = multiply(first_high + first_low, second_high + second_low, charge) - high - low
    return (((high << half) + middle) << half) + low


def power(base: int, exponent: int, charge: Charge) -> int:
    """Raise to a power. The exponent must not be negative."""
    result: int
    if abs(base) <= 1:
        result = base ** min(exponent, 2 + exponent % 2)
    elif base.bit_length() * exponent <= _BITS_PER_WORK:
        result = base**exponent
    elif twos := (base & -base).bit_length() - 1:
        charge(twos * exponent // _BITS_PER_WORK)
        result = power(base >> twos, exponent, charge) << twos * exponent
    else:
        root = power(base, exponent // 2, charge)
        result = multiply(root, root, charge)
        result = multiply(result, base, charge) if exponent % 2 else result
    return result


def remainder(dividend: int, divisor: int, charge: Charge) -> int:
    """The same as `dividend % divisor`."""
    if dividend.bit_length() < _BITS_PER_WORK > divisor.bit_length():
        return dividend % divisor
    _, rest = _divide(abs(dividend), abs(divisor), charge)
    return (-rest if dividend < 0 else rest) % divisor


def from_digits(digits: str, charge: Charge) -> int:
    if len(digits) <= _SHORT_DIGITS:
        return int(digits)
    low = len(digits) // 2
    scaled = multiply(from_digits(digits[:-low], charge), power(10, low, charge), charge)
    return scaled + from_digits(digits[-low:], charge)


def to_digits(number: int, charge: Charge) -> str:
    if number.bit_length() <= _SHORT_DECIMAL_BITS:
        return str(number)
    import decimal  # Slow to load, and seldom needed. It multiplies long numbers fast.

    def converted(part: int, bits: int) -> decimal.Decimal:
        if bits <= _SHORT_DECIMAL_BITS:
            return decimal.Decimal(part)
        low = bits // 2
        high_part, low_part = converted(part >> low, bits - low), converted(_low(part, low), low)
        charge(8 * bits // _BITS_PER_WORK)
        if low not in scales:
            scales[low] = decimal.Decimal(2) ** low
        return high_part * scales[low] + low_part

    scales: dict[int, decimal.Decimal] = {}
    with decimal.localcontext(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX):
        return str(converted(number, number.bit_length()))


def _divide(dividend: int, divisor: int, charge: Charge) -> tuple[int, int]:
    """Divide by halves, which turns most of the work into multiplication."""
    quotient_bits = max(0, dividend.bit_length() - divisor.bit_length())
    short, long = sorted((quotient_bits, divisor.bit_length()))
    is_one_piece = quotient_bits <= _GUARD_BITS or short * long <= _PIECE_BITS**2
    if short <= _SHORT_DIVISION_BITS and is_one_piece:
        charge(2 * _schoolbook_work(long, short))
        return divmod(dividend, divisor)
    charge(dividend.bit_length() // _BITS_PER_WORK)
    if (cut := divisor.bit_length() - quotient_bits - _GUARD_BITS) > 0:
        # The leading bits give the quotient, or one too many.
        quotient, rest = _divide(dividend >> cut, divisor >> cut, charge)
        rest = (rest << cut | _low(dividend, cut)) - multiply(quotient, _low(divisor, cut), charge)
        return (quotient - 1, rest + divisor) if rest < 0 else (quotient, rest)
    half = quotient_bits // 2
    high, rest = _divide(dividend >> half, divisor, charge)
    low, rest = _divide(rest << half | _low(dividend, half), divisor, charge)
    return high << half | low, rest


def _schoolbook_work(long: int, short: int) -> int:
    return long * (short + _BITS_PER_WORK) // _BITS_PER_WORK**2


def _low(number: int, bits: int) -> int:
    return number & ((1 << bits) - 1)
