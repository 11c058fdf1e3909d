"""Checks for characters that make the screen disagree with the grid, in any language."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial
from typing import Protocol

from al_core.interface.problems import Finding, Fix
from al_core.text.columns import Columns
from al_core.text.decoding import escaped_byte
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid, written

FALSE_BLANKS = "\u00a0\u2000-\u200a\u202f\u205f\u3000"
"""The spaces of typography, for use in a regular expression's set."""

_UNUSUAL = re.compile(r"[^\t -~\u00a0]")


class Aligned(Protocol):
    @property
    def grid(self) -> Grid: ...

    def code_end(self, row: int) -> int:
        """The column after the last cell of a row whose position matters."""


def find_tabs(program: Aligned) -> Iterator[Finding]:
    """The first tab of each row in which code follows one."""
    grid = program.grid
    for row, line in enumerate(grid.lines if "\t" in grid.text else ()):
        if tabs := re.search("\t+", line):
            start, end = (Columns(grid).cell_at(row, index).column for index in tabs.span())
            if end < program.code_end(row):
                yield Finding(
                    Span(row, start, end - start),
                    f"A tab moves to the next multiple of {grid.tab_width} columns, but an editor "
                    "may draw it wider or narrower and hide where this row's blocks are. "
                    "Use spaces.",
                    fixes=partial(_expand_tabs, grid, row),
                )


def _expand_tabs(grid: Grid, row: int) -> list[Fix]:
    return [Fix("Expand the tabs in this row", (Write(Cell(row, 0), grid.rows[row]),), True)]


def find_ambiguous_widths(program: Aligned) -> Iterator[Finding]:
    """The first character of each row that is not drawn one column wide and has code after it."""
    for row, text in written(program.grid.rows):
        if text.isascii() and text.isprintable():
            continue
        for match in _UNUSUAL.finditer(text, 0, max(0, program.code_end(row) - 1)):
            if (width := screen_width(match[0])) != 1:
                drawn = "two columns wide" if width else "with no width of its own"
                yield Finding(
                    Span(row, match.start()),
                    f"{character_name(match[0])} is one cell, but is drawn {drawn}, so the "
                    "rest of this row is not where it seems to be. Move it to the row's end.",
                )
                break


def screen_width(char: str) -> int:
    if unicodedata.category(char) in ("Mn", "Me", "Cf", "Cc", "Zl", "Zp"):
        return 0
    return 2 if unicodedata.east_asian_width(char) in "WF" else 1


def character_name(char: str) -> str:
    if byte := escaped_byte(char):
        return f"byte 0x{byte.hex().upper()}"
    name = unicodedata.name(char, "").lower()
    return f"U+{ord(char):04X}" + (f" ({name})" if name else "")
