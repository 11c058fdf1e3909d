"""A running program's input and output."""

from typing import Protocol

from al_core.text.geometry import Cell


class Console(Protocol):
    def read_byte(self) -> int | None:
        """The next byte, or None at the end of input."""

    def read_line(self, limit: int) -> bytes:
        """The next line with its line feed, or its first `limit` bytes. Empty at the end."""

    def write(self, data: bytes) -> None: ...

    def warn(self, message: str) -> None:
        """Tell the user something that is not the program's output."""

    def prompt(self, text: str) -> None:
        """Ask for input, if there is a person to ask."""


class InputNeeded(Exception):
    """A read found no input, though more may come. The machine is left in mid-tick: drop it.

    Its argument, if any, says what is needed instead of "input".
    """

    cell: Cell | None = None
    """Where in the program's own text. The machine fills it in."""
    is_optional = False
    """The program would use more if there were any, but does its job without."""


class MemoryConsole:
    """Reads from given bytes and collects the output."""

    def __init__(self, stdin: bytes = b"", *, more_to_come: bool = False) -> None:
        self.stdin = stdin
        self.more_to_come = more_to_come
        self.position = 0
        self.output = bytearray()
        self.warnings: list[str] = []

    def read_byte(self) -> int | None:
        if self.position < len(self.stdin):
            self.position += 1
            return self.stdin[self.position - 1]
        if self.more_to_come:
            raise InputNeeded
        return None

    def read_line(self, limit: int) -> bytes:
        start = self.position
        end = self.stdin.find(b"\n", start, start + limit) + 1 or start + limit
        if end > len(self.stdin) and self.more_to_come:
            raise InputNeeded
        self.position = min(end, len(self.stdin))
        return self.stdin[start:end]

    def write(self, data: bytes) -> None:
        self.output += data

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def prompt(self, text: str) -> None:
        pass
