"""What the compiler makes: a graph of nodes, joined by traces."""

from collections.abc import Callable
from typing import NamedTuple

from al_core.languages.asciidots.runtime.compiler.queues import Dequeue, Enqueue
from al_core.languages.asciidots.runtime.compiler.state_keys import Numbers, StateKey
from al_core.languages.asciidots.runtime.machine import Place
from al_core.runtime.console import Console
from al_core.runtime.jit import Backoff
from al_core.text.geometry import Cell


class StateNode:
    """An key, and the ways on from it."""

    __slots__ = ("backoff", "key", "misses", "traces")

    def __init__(self, key: StateKey) -> None:
        self.key = key
        self.traces: list[Trace] = []
        self.misses = 0
        """How often none of them applied."""
        self.backoff = Backoff(next_wait=4)
        """After how many misses to compile another."""


class Trace(NamedTuple):
    """Some ticks, of which only the first can branch."""

    run: Callable[[Numbers, Console, int], Numbers | None]
    """From the numbers of its node and dequeue, to those of the next node and enqueues."""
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
    """Those that fire."""
    places: frozenset[Place]
    """The wait queues that dots come to, long queues apart. None of them may be parked."""
    enqueues: tuple[Enqueue, ...]
    dequeue: Dequeue | None
    entrances: dict[int, Cell]
