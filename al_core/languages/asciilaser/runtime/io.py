"""How values become bytes and bytes become values, in each dialect."""

from al_core.base.wording import quote
from al_core.languages.asciilaser.blocks import CLASSIC, LARGEST_VALUE
from al_core.runtime.console import Console
from al_core.runtime.errors import OverLimit
from al_core.text.decoding import is_character

_MAX_DIGITS = len(str(LARGEST_VALUE))


def encode_character(value: int, dialect: str) -> bytes | None:
    """What `&` writes, or None if the value is no character."""
    if dialect == CLASSIC:
        return bytes([value & 0xFF])
    return chr(value).encode() if is_character(value) else None


def read_value(console: Console, dialect: str, line_limit: int) -> int | None:
    """What `_` reads, or None at the end of input."""
    if dialect != CLASSIC:
        return console.read_byte()
    while line := console.read_line(line_limit + 1):
        if len(line) > line_limit:
            raise OverLimit("value-bytes", line_limit, "bytes in a line")
        text = line.strip()
        digits = text.lstrip(b"0") or b"0"
        if text.isdigit() and len(digits) <= _MAX_DIGITS and int(digits) <= LARGEST_VALUE:
            return int(digits)
        shown = quote(text.decode(errors="replace")) if text else "An empty line"
        console.warn(f"{shown} is not a whole number from 0 to {LARGEST_VALUE}; reading on.")
    return None
