"""What the compiler makes: a graph whose nodes are state keys and whose edges are traces."""

from collections.abc import Callable
from typing import NamedTuple

from al_core.languages.asciidots.runtime.compiler.queues import Dequeue, Enqueue
from al_core.languages.asciidots.runtime.compiler.state_keys import Numbers, StateKey
from al_core.languages.asciidots.runtime.machine import Place
from al_core.runtime.console import Console
from al_core.runtime.jit import Backoff
from al_core.text.geometry import Cell


class StateNode:
    """A state key, with the traces that start from it."""

    __slots__ = ("backoff", "key", "misses", "traces")

    def __init__(self, key: StateKey) -> None:
        self.key = key
        self.traces: list[Trace] = []
        self.misses = 0
        """How often the guards of all those traces failed."""
        self.backoff = Backoff(next_wait=4)
        """After how many misses to record another trace."""


class Trace(NamedTuple):
    """Straight-line code for some ticks. Only the first tick can branch, and guards check that."""

    run: Callable[[Numbers, Console, int], Numbers | None]
    """`(numbers, console, born)` gives the next node's numbers, or None if a guard fails.

    The numbers of a dequeued dot follow the input, and those of enqueued dots follow the result.
    """
    after: StateNode
    ticks: int
    rounds: int
    work: int
    stepping_work: int
    births: int
    growth: int
    """The change in the number of dots."""
    peak_growth: int
    cells: frozenset[Cell]
    """The cells that fire, so that the trace is not used when one of them is watched."""
    places: frozenset[Place]
    """The short wait queues that dots come to. The trace is wrong if one of them is parked."""
    enqueues: tuple[Enqueue, ...]
    dequeue: Dequeue | None
    entrances: dict[int, Cell]
