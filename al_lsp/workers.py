"""Slow work happens off the event loop, so that the server keeps answering."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")


def in_thread(work: Callable[[], T]) -> asyncio.Future[T]:
    """Each job gets a thread of its own: in a pool, long runs could crowd out a hover."""
    outcome: Future[T] = Future()
    outcome.set_running_or_notify_cancel()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return asyncio.wrap_future(outcome)


async def until_cancelled(work: Callable[[Callable[[], bool]], T]) -> T:
    """Run work that is handed a way to ask whether anyone still waits for it."""
    abandoned = threading.Event()
    try:
        return await in_thread(lambda: work(abandoned.is_set))
    finally:
        abandoned.set()
