"""The `al-dap` command."""

import argparse
import os
import signal
import sys

from al_core import __version__
from al_lsp.dap.adapter import Adapter
from al_lsp.dap.connection import Connection
from al_lsp.stdio import claim_stdout

_THREAD_SWITCH_CPU_SECONDS = 0.02


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="al-dap", description="The debug adapter. An editor starts it and talks on stdio."
    )
    parser.add_argument("--version", action="version", version=f"al-dap {__version__}")
    parser.parse_args()
    _keep_threads_switching()
    Adapter(Connection(sys.stdin.buffer, claim_stdout())).serve()
    os._exit(0)  # The thread that reads stdin may still be blocked.


def _keep_threads_switching() -> None:
    """Let the thread that reads requests run even during one operation on huge numbers.

    Such an operation holds the interpreter's lock for seconds, but it does run signal handlers,
    and any handler written in Python offers the lock to other threads.
    """
    if sys.platform != "win32":
        signal.signal(signal.SIGVTALRM, lambda *_: None)
        interval = _THREAD_SWITCH_CPU_SECONDS
        signal.setitimer(signal.ITIMER_VIRTUAL, interval, interval)
