"""Serving on stdio with one hand-over between threads for each chunk of input.

pygls's own reader takes six for each message, and each waits for any busy worker thread.
"""

import asyncio
import os
import threading
from contextlib import suppress
from typing import BinaryIO

from pygls.io_ import StdoutWriter, run_async

from al_lsp.server import Server

_CHUNK = 1 << 20


class _Stdin(asyncio.StreamReader):
    def __init__(self) -> None:
        super().__init__(limit=1 << 40)
        threading.Thread(target=self._pump, args=(asyncio.get_running_loop(),), daemon=True).start()

    async def readexactly(self, n: int) -> bytes:
        # Let the last request's handler start, and so pick its version, before the next edit.
        await asyncio.sleep(0)
        return await super().readexactly(n)

    def _pump(self, loop: asyncio.AbstractEventLoop) -> None:
        with suppress(OSError):
            while chunk := os.read(0, _CHUNK):
                loop.call_soon_threadsafe(self.feed_data, chunk)
        loop.call_soon_threadsafe(self.feed_eof)


def serve(server: Server, stdout: BinaryIO) -> None:
    """Returns when the editor has gone."""

    async def listen() -> None:
        server.protocol.set_writer(StdoutWriter(stdout))
        on_error = server.report_server_error
        await run_async(threading.Event(), _Stdin(), server.protocol, error_handler=on_error)

    with suppress(BrokenPipeError, asyncio.IncompleteReadError):
        asyncio.run(listen())
