"""Applying an editor's changes to the server's copy of a text."""

from collections.abc import Iterable
from io import StringIO

from lsprotocol import types

from al_core.text.columns import index_at


def after_changes(
    text: str, changes: Iterable[types.TextDocumentContentChangeEvent], encoding: str
) -> str:
    """Each change's range refers to the text that the one before it left."""
    lines = _lines_of(text)
    for change in changes:
        if not isinstance(change, types.TextDocumentContentChangePartial):
            lines = _lines_of(change.text)
            continue
        ends = (_place(lines, each, encoding) for each in (change.range.start, change.range.end))
        (first, start), (last, end) = sorted(ends)
        # The line above is split again too, since a new LF joins a CR that ends it.
        above = max(0, first - 1)
        head, tail = "".join(lines[above:first]) + lines[first][:start], lines[last][end:]
        new_lines = _lines_of(head + change.text + tail)
        lines[above : last + 1] = new_lines if last == len(lines) - 1 else new_lines[:-1]
    return "".join(lines)


def _lines_of(text: str) -> list[str]:
    """The lines with their ends, which are only LF, CRLF and CR. The last line has none."""
    lines = StringIO(text, newline="").readlines()
    return lines if text and text[-1] not in "\r\n" else [*lines, ""]


def _place(lines: list[str], position: types.Position, encoding: str) -> tuple[int, int]:
    """A line and an index into it. A position past the end of a line or the text means that end."""
    if position.line >= len(lines):
        return len(lines) - 1, len(lines[-1])
    line = lines[position.line].rstrip("\r\n")
    return position.line, index_at(line, position.character, encoding)
