"""A laser that passes the hexadecimal digits of each character, which drop into a call.

Every call of `put` takes equally long, so the laser need not wait for one. It does wait for the
call that prints a character of more than two digits.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from al_core.analysis.checks.spacing import screen_width
from al_core.generation.texts import is_legible, wrapped

Define = Callable[[str, str, Sequence[str]], str]
"""Takes a function's preferred name, its comment and its body, and returns its name."""

# `:` sends two copies and `a` adds them, so four such pairs multiply by 16.
_JOIN_DIGITS = ["v v", "  >                v", ">  :>a>:>a>:>a>:>a>a>"]
_LABELS = {"\n": "\\n", "\t": "\\t", "\r": "\\r"}


class _Column(NamedTuple):
    """The rows that print one character."""

    digits: str
    mirrors: str
    call: str


def text_rows(text: str, define: Define) -> list[str]:
    if not text:
        return ["{> #"]
    columns = _columns(text, define)
    parts = wrapped(text, lambda part: sum(len(columns[char].call) for char in part))
    rows: list[str] = []
    for part in parts:
        if rows:
            turn = len(rows[-3]) + 1
            rows[-3] += " v"
            rows.append(" v".ljust(turn) + "<")
        cells = [columns[char] for char in part]
        labels = "".join(_label(char, len(columns[char].call)) for char in part)
        digits, mirrors, calls = ("".join(row).rstrip() for row in zip(*cells, strict=True))
        lead = " >" if rows else "{>"
        rows += f"  [{labels.rstrip()}]", lead + digits, f"  {mirrors}", f"  {calls}"
    rows[-3] = rows[-3] + " #" if ord(text[-1]) > 0xFF else rows[-3].removesuffix(">")
    return rows


def _columns(text: str, define: Define) -> dict[str, _Column]:
    columns = {}
    if narrow := {char for char in text if ord(char) <= 0xFF}:
        body = [*_JOIN_DIGITS[:-1], _JOIN_DIGITS[-1] + " &"]
        name = define("put", "Prints the character with these two hexadecimal digits.", body)
        for char in narrow:
            columns[char] = _Column(f" {'>'.join(f'{ord(char):02X}')}>", " v v ", f"!{name} ")
    if wide := set(text) - narrow:
        count = len(f"{ord(max(wide)):X}")
        name = _define_wide(count, define)
        for char in wide:
            digits = ">".join(f"{ord(char):0{count}X}")
            columns[char] = _Column(f"  {digits} > ", f" {' v' * count} ^ ", f"!{name} ")
    return columns


def _define_wide(count: int, define: Define) -> str:
    body = [*_JOIN_DIGITS[:-1], _JOIN_DIGITS[-1] + " v", "  v".ljust(len(_JOIN_DIGITS[-1])) + " <"]
    join = define("hex", "Returns 16 times the first value, plus the second.", body)
    body = [" v" * count]
    for indent in range(0, 2 * (count - 1), 2):
        body += " " * indent + f"!{join}", " " * indent + "   v"
    body += (" " * (2 * count - 1) + row for row in ("*>v", "v", "&"))
    comment = f"Prints the character with these {count} hexadecimal digits, and returns."
    return define("put_wide".ljust(2 * count + 2, "_"), comment, body)


def _label(char: str, width: int) -> str:
    if is_legible(char) and char not in "[]" and screen_width(char):
        return char + " " * (width - screen_width(char))
    return _LABELS.get(char, f"x{ord(char):02X}").ljust(width)
