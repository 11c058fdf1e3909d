"""Small helpers for text that people read."""

from collections.abc import Iterable, Sequence

_MAX_QUOTE_LENGTH = 30
_MAX_LIST_LENGTH = 6


def printable(text: str) -> str:
    """`text` with control and invisible characters spelled out, so it is safe to show."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else _spelled_out(ord(char)) for char in text)


def _spelled_out(code: int) -> str:
    is_undecodable_byte = 0xDC80 <= code <= 0xDCFF
    return f"<0x{code & 0xFF:02X}>" if is_undecodable_byte else f"<U+{code:04X}>"


def shortened(text: str, length: int = _MAX_QUOTE_LENGTH) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def quote_value(text: str, length: int = _MAX_QUOTE_LENGTH) -> str:
    """A program's text value in quotes, so that it cannot be taken for a number."""
    return printable(repr(shortened(text, length)))


def quote(text: str, length: int = _MAX_QUOTE_LENGTH) -> str:
    """Program text as a code span that nothing in the text can break out of."""
    text = printable(shortened(text, length))
    fence = "`"
    while fence in text:
        fence += "`"
    return f"`{text}`" if fence == "`" else f"{fence} {text} {fence}"


def quote_output(output: bytes, length: int = _MAX_QUOTE_LENGTH) -> str:
    """What a program printed, as a one-line string literal."""
    text = shortened(output[: length * 4 + 1].decode(errors="replace"), length)
    return '"' + printable(text.replace("\n", "\\n").replace("\t", "\\t")) + '"'


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def listed(items: Sequence[str], conjunction: str = "and") -> str:
    """`a, b and c`, with a long list cut short."""
    if len(items) > _MAX_LIST_LENGTH:
        items = [*items[: _MAX_LIST_LENGTH - 1], f"{len(items) - _MAX_LIST_LENGTH + 1:,} more"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def near_spellings(word: str, choices: Iterable[str], likeness: float = 0.6) -> list[str]:
    """The choices that `word` may be a slip for, likeliest first."""
    import difflib  # Slow to load, and needed only once something is wrong.

    by_folded = {choice.lower(): choice for choice in choices}
    matches = difflib.get_close_matches(
        word[:_MAX_QUOTE_LENGTH].lower(), by_folded, cutoff=likeness
    )
    return [by_folded[match] for match in matches]


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a complaint about `word`, or nothing."""
    near = near_spellings(word, choices)
    return f" Did you mean {quote(near[0])}?" if near else ""


def number_text(number: int | float) -> str:
    """A number for people to read: one with thousands of digits is only measured."""
    if isinstance(number, int) and number.bit_length() > 1000:
        return f"a number of about {number.bit_length() * 30103 // 100000:,} digits"
    return str(number)
