"""Spreading independent jobs over all cores, once that is worth starting processes for."""

import gc
import os
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_MIN_SECONDS_TO_SHARE = 0.3
_SECONDS_PER_CHUNK = 0.02


def map_in_order(work: Callable[[Job], Result], jobs: Sequence[Job]) -> Iterator[Result]:
    """Like `map`. The first jobs run here, which shows how long the others will take.

    `work`, the jobs and the results must be picklable.
    """
    waiting, started = deque(jobs), time.monotonic()
    while waiting:
        yield work(waiting.popleft())
        spent = time.monotonic() - started
        seconds_each = spent / (len(jobs) - len(waiting))
        workers = min(_core_count(), len(waiting))
        if workers > 1 and min(spent, seconds_each * len(waiting)) > _MIN_SECONDS_TO_SHARE:
            chunk_size = max(1, int(_SECONDS_PER_CHUNK / seconds_each))
            for result in _in_processes(work, list(waiting), workers, chunk_size):
                waiting.popleft()
                yield result
            break
    yield from map(work, waiting)


def _core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 61)  # Windows cannot wait for more processes.


def _in_processes(
    work: Callable[[Job], Result], jobs: list[Job], workers: int, chunk_size: int
) -> Iterator[Result]:
    """Stops early if the system gives no processes, or ends one."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    with suppress(BrokenExecutor, NotImplementedError, OSError):
        # Not a `with` block, which after Ctrl-C would wait for every job.
        pool = ProcessPoolExecutor(workers, initializer=_set_up, initargs=(gc.get_threshold(),))
        yield from pool.map(work, jobs, chunksize=chunk_size)
        pool.shutdown()


def _set_up(gc_thresholds: tuple[int, int, int]) -> None:
    gc.set_threshold(*gc_thresholds)  # A worker that was not forked has the defaults.
    _end_with_parent()


def _end_with_parent() -> None:
    """Only the parent answers Ctrl-C, and however it ends, no worker is left behind."""
    import multiprocessing
    import signal
    import threading

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
