"""A program's console on the process's real input and output."""

import io
import sys
from typing import BinaryIO

from al_core.cli import windows
from al_core.cli.output.terminal import print_line


class StandardStreams:
    """Output is gathered, and sent before anything that could make the user wait for it."""

    def __init__(self, given: bytes | None = None, *, records: bool = False) -> None:
        """`given` takes the place of stdin. With `records`, what is read collects in `recorded`."""
        self._stdin: BinaryIO = io.BytesIO(given or b"")
        if given is None and sys.stdin:
            self._stdin = windows.typed_input(sys.stdin.buffer)
        self._records = records
        self.recorded = bytearray()
        self.has_printed = False
        self._pending = bytearray()

    def read_byte(self) -> int | None:
        self.flush()
        byte = self._stdin.read(1)
        if self._records:
            self.recorded += byte
        return byte[0] if byte else None

    def read_line(self, limit: int) -> bytes:
        self.flush()
        line = self._stdin.readline(limit)
        if self._records:
            self.recorded += line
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
