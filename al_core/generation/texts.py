"""Cutting a text into rows, and telling which of its characters can be written as they are."""

import re
from collections.abc import Callable, Iterator

from al_core.analysis.checks.spacing import character_name, screen_width
from al_core.base.errors import UsageError

ROW_WIDTH = 76
"""With the mirrors at its ends, a row fits in 80 columns."""


def require_unicode(text: str, language_name: str) -> None:
    _refuse_any("[\ud800-\udfff]", text, f"{language_name} prints only Unicode, so it")


def utf8_of(text: str) -> bytes:
    """For a language that prints bytes, and so can print undecodable ones too."""
    _refuse_any("[\ud800-\udc7f\udd00-\udfff]", text, "UTF-8 has no surrogates, so the program")
    return text.encode(errors="surrogateescape")


def _refuse_any(pattern: str, text: str, reason: str) -> None:
    if match := re.search(pattern, text):
        raise UsageError(
            f"{reason} cannot print {character_name(match[0])}, which is character "
            f"{match.start() + 1:,} of the text."
        )


def wrapped(text: str, width_of: Callable[[str], int]) -> Iterator[str]:
    """The part of the text for each row. One ends at a newline, or else after a word if it can."""
    for line in re.findall(r"[^\n]*\n|[^\n]+", text):
        part = ""
        for word in re.findall(r"[^ ]* |[^ ]+", line):
            is_short = len(word) <= ROW_WIDTH and width_of(word) <= ROW_WIDTH
            for piece in [word] if is_short else word:
                if part and width_of(part + piece) > ROW_WIDTH:
                    yield part
                    part = ""
                part += piece
        yield part


def spelled_rows(text: str, spell: Callable[[str, Callable[[str], bool]], str]) -> list[str]:
    """The code for each row, in a language that has string literals.

    `spell` is given a part of the text, and a test for the characters that a literal may hold.
    Only the last row may hold wide ones, as the others have a mirror to line up at their end.
    """
    rows: list[str] = []
    done = 0
    for part in wrapped(text, lambda part: len(spell(part, _is_narrow))):
        rest = text[done : done + ROW_WIDTH]
        if done + len(rest) == len(text) and "\n" not in rest[:-1]:
            last = spell(rest, is_legible)
            if sum(map(screen_width, last)) <= ROW_WIDTH:
                return [*rows, last]
        rows.append(spell(part, _is_narrow))
        done += len(part)
    return rows


def is_legible(char: str) -> bool:
    """Whether it may stand in a program. U+FFFD would be taken for a damaged byte."""
    return char.isprintable() and char != "\ufffd"


def _is_narrow(char: str) -> bool:
    # Some interpreters count a character beyond U+FFFF as two cells.
    return is_legible(char) and screen_width(char) == 1 and char <= "\uffff"
