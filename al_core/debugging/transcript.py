"""What a run has printed, by position, so that a byte can be picked and two runs compared."""

import re

from al_core.base.limits import MIB

_MAX_BYTES = 4 * MIB
_UNDECODABLE = re.compile("[\udc80-\udcff]")


class Transcript:
    """Of a long output it keeps a stretch, which follows the run when that jumps."""

    def __init__(self) -> None:
        self._start = 0
        self._data = bytearray()

    def __len__(self) -> int:
        return self._start + len(self._data)

    def record(self, position: int, data: bytes) -> None:
        if not self._start <= position <= len(self):
            self._start, self._data = position, bytearray()
        self._data += data[len(self) - position :]
        if (excess := len(self._data) - _MAX_BYTES) > 0:
            self._start += excess
            del self._data[:excess]

    def cut_at(self, end: int) -> "Transcript":
        earlier = Transcript()
        earlier._start = min(self._start, end)
        earlier._data = self._data[: end - earlier._start]
        return earlier

    def between(self, start: int, end: int) -> bytes:
        return bytes(self._data[max(0, start - self._start) : max(0, end - self._start)])

    def text_before(self, end: int, max_bytes: int) -> tuple[int, str]:
        """Where it starts, and a text whose UTF-8 is as long: a byte that is no text is `?`."""
        data = self.between(end - max_bytes, end)
        return end - len(data), _UNDECODABLE.sub("?", data.decode(errors="surrogateescape"))

    def first_difference(self, other: "Transcript") -> int | None:
        start, end = max(self._start, other._start), min(len(self), len(other))
        pairs = zip(self.between(start, end), other.between(start, end), strict=True)
        index = next((at for at, (ours, theirs) in enumerate(pairs, start) if ours != theirs), end)
        return None if index == len(self) == len(other) else index
