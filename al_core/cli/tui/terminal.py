"""Finding the keyboard, and giving the terminal back."""

import os
import signal
import sys
from collections.abc import Iterator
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


def exit_on_sigterm() -> None:
    """By an exception, so that the terminal leaves raw mode on the way out."""
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
