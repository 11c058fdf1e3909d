"""Telling stray characters and forgotten prose from code."""

import re
from collections.abc import Iterator

from al_core.languages.asciilaser.blocks import BLOCK_TYPES, WIRE_SYMBOLS
from al_core.languages.asciilaser.syntax.board import Board
from al_core.text.geometry import Span
from al_core.text.grid import written

_KNOWN = re.escape("".join(BLOCK_TYPES) + WIRE_SYMBOLS + " ]")
_UNKNOWN = re.compile(f"[^{_KNOWN}]+")
# Words and punctuation with single spaces between, touching no mirror or other symbol of code.
_WORD = r"[^ <>^{}$&@*#|\]]++"
_WORD_END = r"(?![^ \]])"
_PHRASE = re.compile(rf"(?<![^ ]){_WORD}(?: {_WORD}{_WORD_END})*+{_WORD_END}")
_TWO_LETTERS = re.compile(r"[^\W\d_]{2}")


def unknown_runs(board: Board) -> Iterator[Span]:
    for row, text in written(board.bare_rows):
        for match in _UNKNOWN.finditer(text):
            yield Span(row, match.start(), len(match[0]))


def phrases_in(board: Board, row: int) -> list[Span]:
    """The stretches of a row that read as words rather than as blocks."""
    text = board.bare_rows[row]
    if not _UNKNOWN.search(text):
        return []
    return [
        Span(row, match.start(), len(match[0]))
        for match in _PHRASE.finditer(text)
        if _UNKNOWN.search(match[0]) and _TWO_LETTERS.search(match[0])
    ]
