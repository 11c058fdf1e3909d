"""The `al` command: the only part of the core that uses the terminal.

It reaches languages only through the registry and the language interface.
"""

import gc
import os
import sys
from argparse import Namespace
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from al_core.base.errors import UsageError
from al_core.cli import windows
from al_core.cli.arguments import parse_arguments
from al_core.cli.output.terminal import Painter, complain, wait_for_enter
from al_core.cli.usage import USAGE_EXIT
from al_core.runtime.machine import LIMIT_EXIT

INTERRUPTED_EXIT = 130
CLOSED_PIPE_EXIT = 141


def main() -> NoReturn:
    if (
        sys.stderr is None
    ):  # stderr is closed, and `print` would send our messages to stdout instead.
        sys.stderr = open(os.devnull, "w")  # noqa: PTH123, SIM115
    # Otherwise the collector would search a large board or run for cycles again and again.
    gc.set_threshold(50_000)
    windows.prepare_output()
    arguments = parse_arguments(sys.argv[1:])
    Painter.when = arguments.color
    status = _status_of(arguments)
    if getattr(arguments, "pause", False):
        wait_for_enter(f"Ended with status {status}. Press Enter to close.")
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    os._exit(status)  # Taking a large board apart object by object would only waste time.


def _status_of(arguments: Namespace) -> int:
    try:
        if sys.stdout is None:
            raise UsageError("standard output is closed")
        # Each command is a module, loaded only when it is the one asked for.
        status: int = import_module(f"al_core.cli.commands.{arguments.command}").main(arguments)
        sys.stdout.flush()
    except UsageError as error:
        complain(str(error))
        return USAGE_EXIT
    except KeyboardInterrupt:
        return INTERRUPTED_EXIT
    except MemoryError:
        complain("out of memory")
        return LIMIT_EXIT
    except OSError as error:
        if isinstance(error, BrokenPipeError) or windows.is_closed_pipe(error):
            return CLOSED_PIPE_EXIT
        complain(f"input or output failed: {error.strerror}")
        return USAGE_EXIT
    return status
