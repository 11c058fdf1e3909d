"""Slow work happens off the event loop, so that the server keeps answering."""

import asyncio
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from typing import TypeVar

from pygls.exceptions import JsonRpcRequestCancelled

T = TypeVar("T")


class _Worker(threading.local):
    cancelled: threading.Event | None = None


_worker = _Worker()


def in_thread(work: Callable[[], T]) -> asyncio.Future[T]:
    """Each job gets a thread of its own: in a pool, long runs could crowd out a hover.

    Cancelling the future makes `is_cancelled` true in that thread. A browser has no threads, so
    there the job takes a turn of the event loop.
    """
    outcome: Future[T] = Future()
    outcome.set_running_or_notify_cancel()
    cancelled = threading.Event()

    def run() -> None:
        _worker.cancelled = cancelled
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    if sys.platform == "emscripten":
        asyncio.get_running_loop().call_soon(run)
    else:
        threading.Thread(target=run, daemon=True).start()
    future = asyncio.wrap_future(outcome)
    future.add_done_callback(lambda _: cancelled.set())
    return future


def is_cancelled() -> bool:
    """Whether nobody waits for this thread's job any more."""
    return _worker.cancelled is not None and _worker.cancelled.is_set()


def until_cancelled(items: Iterable[T]) -> Iterator[T]:
    """The items, unless this thread's job is cancelled on the way, which ends the job."""
    for item in items:
        if is_cancelled():
            raise JsonRpcRequestCancelled
        yield item
