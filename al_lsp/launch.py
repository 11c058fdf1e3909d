"""The `al-lsp` command."""

import argparse
import gc
import logging
import os
import sys

from al_core import __version__
from al_lsp.stdio import claim_stdout


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="al-lsp", description="The language server. An editor starts it and talks on stdio."
    )
    parser.add_argument("--version", action="version", version=f"al-lsp {__version__}")
    # Some clients add these two of their own accord.
    parser.add_argument("--stdio", action="store_true", help="accepted; stdio is always used")
    parser.add_argument("--clientProcessId", metavar="PID", help="accepted and ignored")
    parser.parse_args()

    stdout = claim_stdout()
    logging.basicConfig(level=logging.ERROR, format="%(name)s: %(message)s")
    # pygls logs every refusal with a traceback. Real bugs reach `report_server_error` too.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)

    gc.disable()
    from al_lsp.features import create_server  # Slow, and not needed for --help.
    from al_lsp.transport import serve

    server = create_server()
    _tune_for_latency()
    serve(server, os.fdopen(0, "rb"), stdout)
    os._exit(server.exit_status)


def _tune_for_latency() -> None:
    # The collector need not walk the libraries again, nor a board that is still being built.
    gc.freeze()
    gc.set_threshold(50_000, 5, 5)
    gc.enable()
    # A request waits this long for a busy worker thread, each time that it changes threads.
    sys.setswitchinterval(0.001)
