"""The check for bytes that are not text, in any language."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any, Protocol

from al_core.analysis.checks.spacing import character_name
from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.text.decoding import escaped_byte
from al_core.text.edits import Write, erase
from al_core.text.geometry import Span
from al_core.text.grid import Grid

# An editor hands over the replacement character where it met such a byte.
_REPLACEMENT = "\ufffd"
_UNDECODABLE = r"[\ud800-\udfff\ufffd]+"


class Written(Protocol):
    @property
    def grid(self) -> Grid: ...


def has_undecodable(text: str) -> bool:
    return not text.isascii() and bool(re.search(r"[\ud800-\udfff]", text))


def undecodable_spans(grid: Grid) -> Iterator[Span]:
    """The first run of undecodable bytes in each row."""
    for row, text in enumerate(() if grid.text.isascii() else grid.rows):
        if match := re.search(_UNDECODABLE, text):
            yield Span(row, match.start(), len(match[0]))


def finding_at(grid: Grid, span: Span, outcome: str) -> Finding:
    char = grid.at(span.start)
    if char == _REPLACEMENT:
        cause = "U+FFFD stands for a character that was lost in a change of encoding"
    else:
        cause = f"The {character_name(char)} is not valid in this file's encoding"
    message = f"{cause}, {outcome}. Type the character again."
    return Finding(span, message, fixes=partial(_fixes, grid, span))


def find(program: Written) -> Iterator[Finding]:
    for span in undecodable_spans(program.grid):
        yield finding_at(program.grid, span, "so it is one cell with no meaning")


def _fixes(grid: Grid, span: Span) -> Iterator[Fix]:
    """No fix is safe, since only the author knows which encoding the bytes came from."""
    data = b"".join(escaped_byte(grid.at(cell)) or b"" for cell in span.cells())
    if len(text := data.decode("cp1252", errors="ignore")) == span.width:
        yield Fix(f"Change to {quote(text)}, as in Windows-1252", (Write(span.start, text),))
    yield Fix("Erase", (erase(span),))


CHECK: Check[Any] = Check(
    "undecodable-byte",
    Severity.WARNING,
    "A byte is not valid in the file's encoding.",
    "It usually comes from text that was saved in another encoding. The byte is one cell with no "
    "meaning, and `al check --fix` leaves it as it is. Editors show it as U+FFFD, which is "
    "reported too.",
    faulty="",
    mended="",
    find=find,
)
