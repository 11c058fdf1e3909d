"""Writing for people: colour on a terminal only, and never a control sequence from a program."""

import os
import sys
from contextlib import suppress
from typing import TextIO

from al_core.wording import printable

_CODES = {
    "bold": "1",
    "dim": "2",
    "error": "1;31",
    "warning": "1;33",
    "hint": "1;36",
    "margin": "1;34",
    "beam": "1;31",
    "hit": "1;30;43",
    "current": "1;36",
}


class Painter:
    def __init__(self, stream: TextIO) -> None:
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        self._colours = stream.isatty() and not plain

    def __call__(self, text: str, style: str) -> str:
        return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if self._colours and style and text else text


def say(text: str, stream: TextIO) -> None:
    """Print a line even if the stream's encoding lacks some of its characters."""
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), file=stream)


def complain(message: str) -> None:
    say(f"{Painter(sys.stderr)('error', 'error')}: {printable(message)}", sys.stderr)


def wait_for_enter(prompt: str) -> None:
    say("\n" + Painter(sys.stderr)(prompt, "dim"), sys.stderr)
    with suppress(KeyboardInterrupt):
        os.read(0, 4096)  # Past Python's buffer, which may hold input that the program left.
