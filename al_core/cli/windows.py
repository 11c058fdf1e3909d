"""What Windows needs before `al` behaves as it does elsewhere. Elsewhere these do nothing."""

import errno
import io
import os
import sys
from typing import Any, BinaryIO

IS_WINDOWS = sys.platform == "win32"


def prepare_output() -> None:
    if not IS_WINDOWS:
        return
    streams = [each for each in (sys.stdout, sys.stderr) if isinstance(each, io.TextIOWrapper)]
    for stream in streams:
        if (
            not stream.isatty()
        ):  # The output would otherwise be in the system's code page, such as Windows-1252.
            stream.reconfigure(encoding="utf-8", errors=stream.errors)
    if any(stream.isatty() for stream in streams):
        import colorama

        colorama.just_fix_windows_console()  # Escape codes are off until a program asks.


def is_closed_pipe(error: OSError) -> bool:
    return IS_WINDOWS and error.errno == errno.EINVAL


def expand_wildcards(word: str) -> list[str]:
    """Expand `*` and `?`, since Windows shells do not. A word with no match stays as it is."""
    if not IS_WINDOWS or os.path.lexists(word):
        return [word]
    import glob

    # Brackets are ordinary characters to those shells.
    return sorted(glob.glob(word.replace("[", "[[]"), recursive=True)) or [word]  # noqa: PTH207


def typed_input(stdin: BinaryIO) -> BinaryIO:
    """On a console, Enter gives a line feed alone. Pipes and files keep their exact bytes."""
    return io.BufferedReader(_ConsoleReader(stdin)) if IS_WINDOWS and stdin.isatty() else stdin


class _ConsoleReader(io.RawIOBase):
    def __init__(self, stdin: BinaryIO) -> None:
        self._stdin = stdin
        self._line = b""

    def readable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        line = self._line or self._stdin.readline().replace(b"\r\n", b"\n")
        count = min(len(line), len(buffer))
        buffer[:count], self._line = line[:count], line[count:]
        return count
