"""The `al-dap` command."""

import argparse
import os
import sys

from al_core import __version__
from al_lsp.dap.adapter import Adapter
from al_lsp.dap.connection import Connection
from al_lsp.stdio import claim_stdout


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="al-dap", description="The debug adapter. An editor starts it and talks on stdio."
    )
    parser.add_argument("--version", action="version", version=f"al-dap {__version__}")
    parser.parse_args()
    Adapter(Connection(sys.stdin.buffer, claim_stdout())).serve()
    os._exit(0)  # The thread that reads stdin may still be blocked.
