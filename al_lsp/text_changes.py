"""Applying an editor's changes to the server's copy of a text."""

from io import StringIO

from lsprotocol import types

from al_core.text.columns import index_at


class SyncedText:
    """It is kept as lines, so that a change costs no search for its place."""

    def __init__(self, text: str) -> None:
        self._lines = _lines_of(text)

    def __str__(self) -> str:
        return "".join(self._lines)

    def apply(self, change: types.TextDocumentContentChangeEvent, encoding: str) -> None:
        if not isinstance(change, types.TextDocumentContentChangePartial):
            self._lines = _lines_of(change.text)
            return
        lines = self._lines
        ends = (_place(lines, each, encoding) for each in (change.range.start, change.range.end))
        (first, start), (last, end) = sorted(ends)
        # The line above is split again too, since a new LF joins a CR that ends it.
        above = max(0, first - 1)
        head, tail = "".join(lines[above:first]) + lines[first][:start], lines[last][end:]
        new_lines = _lines_of(head + change.text + tail)
        lines[above : last + 1] = new_lines if last == len(lines) - 1 else new_lines[:-1]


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
