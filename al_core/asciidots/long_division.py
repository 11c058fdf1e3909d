"""The remainder of huge integers. Python's own takes quadratic time: half a minute for 1 MiB."""

_SHORT_BITS = 8_000
_GUARD_BITS = 32


def remainder(dividend: int, divisor: int) -> int:
    """The same as `dividend % divisor`."""
    if divisor.bit_length() <= _SHORT_BITS:
        return dividend % divisor
    _, rest = _divide(abs(dividend), abs(divisor))
    return (-rest if dividend < 0 else rest) % divisor


def _divide(dividend: int, divisor: int) -> tuple[int, int]:
    """By halves, which turns most of the work into multiplication."""
    quotient_bits = dividend.bit_length() - divisor.bit_length()
    if min(quotient_bits, divisor.bit_length()) <= _SHORT_BITS:
        return divmod(dividend, divisor)
    if (cut := divisor.bit_length() - quotient_bits - _GUARD_BITS) > 0:
        # The leading bits give the quotient, or one too many.
        quotient, rest = _divide(dividend >> cut, divisor >> cut)
        rest = (rest << cut | _low(dividend, cut)) - quotient * _low(divisor, cut)
        return (quotient - 1, rest + divisor) if rest < 0 else (quotient, rest)
    half = quotient_bits // 2
    high, rest = _divide(dividend >> half, divisor)
    low, rest = _divide(rest << half | _low(dividend, half), divisor)
    return high << half | low, rest


def _low(number: int, bits: int) -> int:
    return number & ((1 << bits) - 1)
