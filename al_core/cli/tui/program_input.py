"""The program's input: typed in place, or read from a pipe or file when the program asks."""

import asyncio
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from al_core.cli.tui.view import Question, View

_READ_BYTES = 65_536


class ProgramInput:
    def __init__(self, view: View, *, is_typed: bool, on_arrival: Callable[[], None]) -> None:
        self._view, self._session = view, view.session
        self._is_typed, self._on_arrival = is_typed, on_arrival
        self._is_reading = False
        self._asked_at: object = None
        """The stop for which the user was asked, who may have declined."""

    @property
    def takes_typing(self) -> bool:
        """While an animation plays, text is typed ahead for the program, as in a plain run."""
        session = self._session
        is_open = self._is_typed and session.timeline.console.more_to_come
        return is_open and session.is_animation and session.is_playing

    def fetch_if_needed(self) -> None:
        session = self._session
        if not session.needs_input or session.inbox:
            return
        if not self._is_typed:
            self._start_reading()
        elif self._view.question is None and (
            session.is_playing or session.stop is not self._asked_at
        ):
            self._asked_at = session.stop
            self.ask()

    def ask(self, text: str = "") -> None:
        self._view.question = Question("Input", self._send_line, text, is_input=True)

    def end(self, text: str) -> None:
        """Ctrl-D, after this much of a line."""
        self._view.question = None
        self._send(text)
        self._session.inbox.append(None)

    def _send_line(self, text: str) -> None:
        self._send(text + "\n")

    def _send(self, text: str) -> None:
        if text:
            self._session.inbox.append(text.encode(errors="surrogateescape"))

    def _start_reading(self) -> None:
        """In a thread, because a pipe may stay silent for ever and Windows cannot poll one."""
        loop = asyncio.get_running_loop()

        def read() -> None:
            data = b""
            with suppress(OSError):
                data = os.read(sys.stdin.fileno(), _READ_BYTES)
            with suppress(RuntimeError):  # The user has quit, and the loop is closed.
                loop.call_soon_threadsafe(self._receive, data)

        if not self._is_reading:
            self._is_reading = True
            threading.Thread(target=read, daemon=True).start()

    def _receive(self, data: bytes) -> None:
        self._is_reading = False
        self._session.inbox.append(data or None)
        self._on_arrival()
