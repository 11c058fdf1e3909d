"""Finding the keyboard, and giving the terminal back."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from prompt_toolkit.input import Input, create_input


@contextmanager
def keyboard() -> Iterator[Input | None]:
    """That of the terminal which we draw on, even if stdin is a pipe. None if it is not ours."""
    if sys.platform == "win32":
        yield create_input()
        return
    with ExitStack() as stack:
        found = None
        with suppress(OSError):
            stream = sys.stdin
            if not (stream and stream.isatty()):
                descriptor = os.open(os.ttyname(sys.stderr.fileno()), os.O_RDWR | os.O_NOCTTY)
                stream = stack.enter_context(os.fdopen(descriptor))
            if not _is_in_background(stream.fileno()):
                found = create_input(stream)
        yield found


def _is_in_background(descriptor: int) -> bool:
    """Such a job would be stopped for touching the keyboard."""
    try:
        return sys.platform != "win32" and os.tcgetpgrp(descriptor) != os.getpgrp()
    except OSError:  # It is not our controlling terminal, so there is no job control.
        return False


@contextmanager
def catching_signals(on_signal: Callable[[BaseException], None]) -> Iterator[None]:
    """Hand over the exception for a signal. Raised in mid-frame, it would spoil the terminal."""

    def handle(number: int, _: object) -> None:
        on_signal(KeyboardInterrupt() if number == signal.SIGINT else SystemExit(128 + number))

    before = {number: signal.signal(number, handle) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
