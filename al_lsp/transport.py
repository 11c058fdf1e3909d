"""Serving on stdio with one hand-over between threads for each message.

pygls's own reader takes six, and each waits for any busy worker thread. It also knows only one
spelling of `Content-Length`, and leaves what it cannot parse unanswered.
"""

import asyncio
import re
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

from pygls.io_ import StdoutWriter

from al_lsp.server import Server

_CHUNK = 1 << 20
# Not anchored: after a message of the wrong length, the next header follows the rest of its body.
_CONTENT_LENGTH = re.compile(rb"content-length[ \t]*:[ \t]*(\d{1,18})\s*$", re.IGNORECASE)


def serve(server: Server, stdin: BinaryIO, stdout: BinaryIO) -> None:
    """Returns when the editor has gone."""

    async def listen() -> None:
        loop = asyncio.get_running_loop()
        bodies: asyncio.Queue[bytes | None] = asyncio.Queue()

        def pump() -> None:
            with suppress(OSError):
                for body in _bodies(stdin):
                    loop.call_soon_threadsafe(bodies.put_nowait, body)
            loop.call_soon_threadsafe(bodies.put_nowait, None)

        threading.Thread(target=pump, daemon=True).start()
        await receive_all(server, bodies)

    server.protocol.set_writer(StdoutWriter(stdout))
    with suppress(BrokenPipeError):
        asyncio.run(listen())


async def receive_all(server: Server, bodies: asyncio.Queue[bytes | None]) -> None:
    while (body := await bodies.get()) is not None:
        server.protocol.receive(body)
        # Let a request's handler start, and so pick its version, before the next edit.
        await asyncio.sleep(0)


def _bodies(stream: BinaryIO) -> Iterator[bytes]:
    """The body of each message. It is empty, and so no JSON, if the headers give no length."""
    length, has_headers = 0, False
    for line in stream:
        if line.strip():
            has_headers = True
            if header := _CONTENT_LENGTH.search(line):
                length = int(header[1])
        elif has_headers:
            body = bytearray()
            while len(body) < length:
                if not (chunk := stream.read(min(_CHUNK, length - len(body)))):
                    return
                body += chunk
            yield bytes(body)
            length, has_headers = 0, False
