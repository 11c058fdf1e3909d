"""What a run has printed, by position, so that a byte can be picked and two runs compared."""

import re

from al_core.base.limits import MIB
from al_core.text.edits import common_length

_MAX_BYTES = 4 * MIB
_HEAD_BYTES = 65_536
_UNDECODABLE = re.compile("[\udc80-\udcff]")


class Transcript:
    """Of a long output it keeps the head, and a stretch that follows the run when that jumps."""

    def __init__(self) -> None:
        self._head = bytearray()
        self._start = 0
        self._data = bytearray()

    def __len__(self) -> int:
        return self._start + len(self._data)

    def record(self, position: int, data: bytes) -> None:
        if position <= len(self._head) < _HEAD_BYTES:
            self._head += data[len(self._head) - position : _HEAD_BYTES - position]
        if not self._start <= position <= len(self):
            self._start, self._data = position, bytearray()
        self._data += data[len(self) - position :]
        if (excess := len(self._data) - _MAX_BYTES) > 0:
            self._start += excess
            del self._data[:excess]

    def cut_at(self, end: int) -> "Transcript":
        earlier = Transcript()
        earlier._head, earlier._start = self._head[:end], min(self._start, end)
        earlier._data = self._data[: end - earlier._start]
        return earlier

    def between(self, start: int, end: int) -> bytes:
        return bytes(self._data[max(0, start - self._start) : max(0, end - self._start)])

    def starting_at(self, start: int, max_bytes: int) -> bytes | None:
        """None if those bytes are no longer kept."""
        if start < self._start:
            return bytes(self._head[start : start + max_bytes]) or None
        return self.between(start, start + max_bytes)

    def text_before(self, end: int, max_bytes: int) -> tuple[int, str]:
        """Where it starts, and a text whose UTF-8 is as long: a byte that is no text is `?`."""
        data = self.between(end - max_bytes, end)
        return end - len(data), _UNDECODABLE.sub("?", data.decode(errors="surrogateescape"))

    def first_difference(self, other: "Transcript") -> int | None:
        """As far as both have kept their bytes."""
        in_head = common_length(self._head, other._head)
        if in_head < min(len(self._head), len(other._head)):
            return in_head
        start, end = max(self._start, other._start), min(len(self), len(other))
        index = min(end, start + common_length(self.between(start, end), other.between(start, end)))
        return None if index == len(self) == len(other) else index
