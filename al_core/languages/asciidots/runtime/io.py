"""Numbers and characters, to and from a console."""

import codecs
import re

from al_core.base.work import Charge, unwatched
from al_core.languages.asciidots.runtime.long_arithmetic import from_digits, to_digits
from al_core.languages.asciidots.runtime.numbers import Number, shown
from al_core.runtime.console import Console
from al_core.runtime.errors import OverLimit, RunError
from al_core.text.decoding import is_character

_INTEGER = re.compile(r"([+-]?)(\d++(?:_\d++)*+)")
_END_OF_INPUT = -1


def read_number(console: Console, value_bytes: int, charge: Charge) -> int:
    console.prompt("?: ")
    line = console.read_line(value_bytes + 1)
    if not line:
        raise RunError("The input ran out", "`?` needs another line.")
    if len(line.removesuffix(b"\n")) > value_bytes:
        raise OverLimit("value-bytes", value_bytes, "bytes in a line")
    match = _INTEGER.fullmatch(line.decode(errors="replace").strip())
    if match is None:
        return 0
    number = from_digits(match[2].replace("_", ""), charge)
    return -number if match[1] == "-" else number


def read_character(console: Console) -> int:
    """A code point. Bytes that are not UTF-8 give the replacement character."""
    decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
    while True:
        byte = console.read_byte()
        if text := decoder.decode(b"" if byte is None else bytes([byte]), final=byte is None):
            return ord(text[0])
        if byte is None:
            return _END_OF_INPUT


def as_decimal(number: Number, charge: Charge = unwatched) -> str:
    if isinstance(number, complex):
        why = f"`$` got {number}. It comes from a fractional power of a negative number."
        raise RunError("A complex number cannot be printed", why, "invalid-operand")
    if isinstance(number, float) and not number.is_integer():
        return repr(number)
    return to_digits(int(number), charge)


def as_character(number: Number) -> str:
    code = int(number) if isinstance(number, float) and number.is_integer() else number
    if not isinstance(code, int) or not is_character(code):
        why = f"`$a` got {shown(number)}, which is no code point. Drop the `a` to print a number."
        raise RunError("No such character", why, "invalid-character")
    return chr(code)
