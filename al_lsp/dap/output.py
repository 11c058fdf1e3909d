"""Output for the debug console, in batches and at a pace that an editor can draw.

DAP has no flow control. An editor that is sent lines faster than it draws them falls ever further
behind, and reads the answer to Pause or Stop only after the last of them.
"""

import time
from collections import deque
from collections.abc import Callable
from itertools import groupby
from operator import itemgetter

from al_lsp.dap.connection import Json

BATCH_SECONDS = 0.1
MAX_BATCH_LINES = 500
MAX_BATCH_CHARACTERS = 16_000


class _Batch:
    def __init__(self) -> None:
        self.pieces: list[tuple[str, str]] = []
        """Each is a category and a text."""
        self._lines = self._characters = 0

    @property
    def is_full(self) -> bool:
        return self._lines >= MAX_BATCH_LINES or self._characters >= MAX_BATCH_CHARACTERS

    def fill(self, category: str, text: str, start: int) -> int:
        """Take what fits of the text from `start` on. Returns where the rest begins."""
        room = text[start : start + MAX_BATCH_CHARACTERS - self._characters]
        *lines, rest = room.split("\n", MAX_BATCH_LINES - self._lines)
        self._lines += len(lines)
        piece = room.removesuffix(rest) if self._lines == MAX_BATCH_LINES else room
        self._characters += len(piece)
        self.pieces.append((category, piece))
        return start + len(piece)


class PacedOutput:
    def __init__(self, send_event: Callable[[str, Json], None]) -> None:
        self._send_event = send_event
        self._batches: deque[_Batch] = deque()
        self._due = 0.0

    @property
    def is_backed_up(self) -> bool:
        """More than one batch is waiting, and so the program must wait too."""
        return len(self._batches) > 1

    def seconds_until_due(self) -> float | None:
        """None if there is nothing to send."""
        return max(0.0, self._due - time.monotonic()) if self._batches else None

    def add(self, category: str, text: str) -> None:
        start = 0
        while start < len(text):
            if not self._batches or self._batches[-1].is_full:
                self._batches.append(_Batch())
            start = self._batches[-1].fill(category, text, start)

    def send_if_due(self) -> None:
        if self.seconds_until_due() == 0:
            self.send_now()

    def send_now(self, max_batches: int = 1) -> None:
        for _ in range(min(max_batches, len(self._batches))):
            for category, pieces in groupby(self._batches.popleft().pieces, itemgetter(0)):
                text = "".join(text for _, text in pieces)
                self._send_event("output", {"category": category, "output": text})
            self._due = time.monotonic() + BATCH_SECONDS

    def discard(self) -> None:
        self._batches.clear()
