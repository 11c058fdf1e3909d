"""What the program has printed, with a cursor on one byte. What it prints later is dimmed."""

from bisect import bisect_right
from typing import NamedTuple

from al_core.analysis.checks.spacing import screen_width
from al_core.base.wording import printable
from al_core.cli.tui.panes.pane import Line, clamp
from al_core.cli.tui.session import Session
from al_core.text.geometry import Direction

_MAX_CHARACTER_BYTES = 4
_SHOWN_AS = {"\n": " ", "\t": "    "}


class _Character(NamedTuple):
    byte: int
    text: str


class OutputPane:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.byte = 0
        self._width, self._height = 80, 1
        self._is_focused = False

    @property
    def is_empty(self) -> bool:
        return not len(self._session.timeline.console.transcript)

    def title(self) -> str:
        return f"Output, byte {self.byte:,}" if self._is_focused else "Output"

    def choose_latest(self) -> None:
        """The last byte so far that is not white space."""
        console = self._session.timeline.console
        recent = console.transcript.between(console.written - self._width, console.written)
        self.byte = max(0, console.written - 1 - (len(recent) - len(recent.rstrip())))

    def move(self, direction: Direction, distance: int) -> None:
        if not (rows := self._rows_around(self.byte)):
            return
        down, right = (each * distance for each in direction.step)
        if right:
            rows = [[character for row in rows for character in row]]
        index, column = _place_of(self.byte, rows)
        row = rows[clamp(index + down, 0, len(rows) - 1)]
        self.byte = row[clamp(column + right, 0, len(row) - 1)].byte

    def lines(self, width: int, height: int, is_focused: bool) -> list[Line]:
        self._width, self._height, self._is_focused = max(1, width), height, is_focused
        console = self._session.timeline.console
        written, self.byte = console.written, clamp(self.byte, 0, len(console.transcript) - 1)
        anchor = self.byte if is_focused else max(0, written - 1)
        if not (rows := self._rows_around(anchor)):
            return []
        index, column = _place_of(anchor, rows)
        chosen = rows[index][column].byte if is_focused else None
        top = clamp(index - height // 2, 0, len(rows) - height)
        return [
            [
                ("cursor" if byte == chosen else "dim" if byte >= written else "", text)
                for byte, text in row
            ]
            for row in rows[top : top + height]
        ]

    def _rows_around(self, byte: int) -> list[list[_Character]]:
        """Enough to fill the pane on either side, however long the output is."""
        transcript = self._session.timeline.console.transcript
        reach = self._width * self._height * _MAX_CHARACTER_BYTES
        end = min(len(transcript), byte + reach)
        # Starting at a multiple of the width keeps the rows of one long line from shifting.
        data = transcript.between((byte - reach) // self._width * self._width, end)
        return _wrapped(data, end - len(data), self._width)


def _wrapped(data: bytes, byte: int, width: int) -> list[list[_Character]]:
    rows: list[list[_Character]] = []
    room = 0
    for char in data.decode(errors="surrogateescape"):
        text = _SHOWN_AS.get(char) or printable(char)
        size = len(text) if text.isascii() else screen_width(text)
        if size > room or not rows:
            rows.append([])
            room = width
        rows[-1].append(_Character(byte, text))
        room = -1 if char == "\n" else room - size
        byte += len(char.encode(errors="surrogateescape"))
    return rows


def _place_of(byte: int, rows: list[list[_Character]]) -> tuple[int, int]:
    index = max(0, bisect_right(rows, byte, key=lambda row: row[0].byte) - 1)
    return index, max(0, bisect_right(rows[index], byte, key=lambda each: each.byte) - 1)
