"""Keeping a protocol's stream free of anything else."""

import os
import signal
import sys
from typing import BinaryIO


def claim_stdout() -> BinaryIO:
    """The real stdout, for the protocol alone. From now on a stray `print` goes to stderr."""
    sys.stdout.flush()
    protocol_stream = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # A thread that is blocked on stdin would keep Python alive after a KeyboardInterrupt.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return protocol_stream
