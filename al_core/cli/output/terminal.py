"""Writing for people: colour where it is wanted, and never a control sequence from a program."""

import os
import sys
from contextlib import suppress
from typing import ClassVar, TextIO

from al_core.base.wording import printable

_CODES = {
    "bold": "1",
    "dim": "2",
    "error": "1;31",
    "warning": "1;33",
    "hint": "1;36",
    "note": "1;36",
    "added": "32",
    "removed": "31",
    "margin": "1;34",
    "beam": "1;31",
    "hit": "1;30;43",
    "current": "1;36",
}


class Painter:
    when: ClassVar[str] = "auto"
    """The value of `--color`."""

    def __init__(self, stream: TextIO) -> None:
        self.has_colours = _suits_colour(stream) if self.when == "auto" else self.when == "always"

    def __call__(self, text: str, style: str) -> str:
        return (
            f"\x1b[{_CODES[style]}m{text}\x1b[0m" if self.has_colours and style and text else text
        )


def _suits_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    if os.environ.get("FORCE_COLOR", "") not in ("", "0"):
        return True
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def print_line(text: str, stream: TextIO) -> None:
    """Print a line even if the stream's encoding lacks some of its characters."""
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), file=stream)


def complain(message: str) -> None:
    print_line(f"{Painter(sys.stderr)('error', 'error')}: {printable(message)}", sys.stderr)


def note(message: str) -> None:
    print_line(f"{Painter(sys.stderr)('note', 'note')}: {printable(message)}", sys.stderr)


def write_bytes(data: bytes) -> None:
    """Write to stdout, with no change of encoding or line ends."""
    sys.stdout.flush()
    while data:
        # An unbuffered stdout may take only part of what it is given.
        data = data[sys.stdout.buffer.write(data) :]
    sys.stdout.buffer.flush()


def wait_for_enter(prompt: str) -> None:
    print_line("\n" + Painter(sys.stderr)(prompt, "dim"), sys.stderr)
    with suppress(KeyboardInterrupt):
        os.read(
            0, 4096
        )  # Bypass Python's buffer, which may hold input that the program left unread.
