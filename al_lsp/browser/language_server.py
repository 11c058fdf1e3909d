"""The language server, with messages from the page instead of stdio."""

import asyncio

from al_lsp.browser import Channel
from al_lsp.features import create_server
from al_lsp.transport import receive_all

# A preview cannot be stopped here, so it waits for a real pause in the typing.
_PREVIEW_DELAY = 0.3


class _Writer:
    def __init__(self, send: Channel) -> None:
        self._send = send

    def write(self, data: bytes) -> None:
        _, _, body = data.partition(b"\r\n\r\n")
        self._send(body.decode())

    def close(self) -> None:
        """The page ends the worker instead."""


class _Connection:
    def __init__(self, send: Channel) -> None:
        server = create_server()
        server.preview_delay = _PREVIEW_DELAY
        server.protocol.set_writer(_Writer(send))
        self._bodies: asyncio.Queue[bytes | None] = asyncio.Queue()
        self._listening = asyncio.ensure_future(receive_all(server, self._bodies))

    def receive(self, message: str) -> None:
        self._bodies.put_nowait(message.encode())


def start(send: Channel) -> Channel:
    return _Connection(send).receive
