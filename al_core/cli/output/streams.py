"""A program's console on the process's real input and output."""

import io
import sys
from typing import BinaryIO

from al_core.cli import windows
from al_core.cli.output.terminal import print_line

_MAX_KEPT_BYTES = 1 << 16


class StandardStreams:
    """Output is gathered, and sent before anything that could make the user wait for it."""

    def __init__(self, given: bytes | None = None, *, records: bool = False) -> None:
        """`given` takes the place of stdin. With `records`, `all_read` has no bound."""
        self._stdin: BinaryIO = io.BytesIO(given or b"")
        if given is None and sys.stdin:
            self._stdin = windows.typed_input(sys.stdin.buffer)
        self._max_kept = sys.maxsize if records else _MAX_KEPT_BYTES
        self._kept: bytearray | None = bytearray()
        self.has_printed = False
        self._pending = bytearray()

    @property
    def all_read(self) -> bytes | None:
        """None if it was too much to keep."""
        return None if self._kept is None else bytes(self._kept)

    def _keep(self, kept: bytearray, data: bytes) -> None:
        kept += data
        if len(kept) > self._max_kept:
            self._kept = None

    def read_byte(self) -> int | None:
        self.flush()
        byte = self._stdin.read(1)
        if self._kept is not None:
            self._keep(self._kept, byte)
        return byte[0] if byte else None

    def read_line(self, limit: int) -> bytes:
        self.flush()
        line = self._stdin.readline(limit)
        if self._kept is not None:
            self._keep(self._kept, line)
        return line

    def write(self, data: bytes) -> None:
        self._pending += data

    def warn(self, message: str) -> None:
        self.flush()
        print_line(message, sys.stderr)

    def prompt(self, text: str) -> None:
        if self._stdin.isatty():
            self.flush()
            print(text, end="", file=sys.stderr, flush=True)

    def flush(self) -> None:
        while self._pending:
            self.has_printed = True
            # An unbuffered stdout may take only part of what it is given.
            del self._pending[: sys.stdout.buffer.write(self._pending)]
            sys.stdout.buffer.flush()
