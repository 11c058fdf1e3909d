"""Work-done progress: telling the editor how a long job goes, and hearing when it is cancelled."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import NamedTuple
from uuid import uuid4

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from al_lsp.server import Server


class WorkDone(NamedTuple):
    report: Callable[[str, int], None]
    """Takes a message and a percentage."""
    is_cancelled: Callable[[], bool]
    """Safe to call from any thread."""


@asynccontextmanager
async def work_done(server: Server, title: str, given: object = None) -> AsyncIterator[WorkDone]:
    """Reports under the token that the editor has `given`, or else under a new one."""
    token = given if isinstance(given, int | str) else await _new_token(server)
    if token is None:
        yield WorkDone(lambda message, percentage: None, lambda: False)
        return
    progress = server.work_done_progress
    progress.begin(token, types.WorkDoneProgressBegin(title, cancellable=True, percentage=0))

    def report(message: str, percentage: int) -> None:
        progress.report(token, types.WorkDoneProgressReport(message=message, percentage=percentage))

    try:
        yield WorkDone(report, progress.tokens[token].cancelled)
    finally:
        progress.end(token, types.WorkDoneProgressEnd())
        progress.tokens.pop(token, None)


async def _new_token(server: Server) -> str | None:
    if server.client.shows_progress:
        with suppress(JsonRpcException):
            await server.work_done_progress.create_async(token := str(uuid4()))
            return token
    return None
