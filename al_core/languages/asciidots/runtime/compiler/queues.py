"""Lets a trace use the two ends of a long wait queue, whose length is not in the state key."""

from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

from al_core.languages.asciidots.runtime.compiler.state_keys import (
    LONG_AGO,
    Numbers,
    Position,
    dot_at,
    position_of,
)
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.machine import Place
from al_core.languages.asciidots.runtime.wait_queue import WaitQueue

Parked = Mapping[Place, WaitQueue]


def lone_queue(parked: Parked, place: Place, *, of_keepers: bool) -> deque[Dot] | None:
    """The keepers or the partners that wait at `place`, or None if any of the other kind do."""
    wait_queue = parked.get(place)
    if wait_queue is None or (wait_queue.partners if of_keepers else wait_queue.keepers):
        return None
    return wait_queue.keepers if of_keepers else wait_queue.partners


class Enqueue(NamedTuple):
    """A dot joins the end of a long queue. Many programs leave one behind in each iteration."""

    place: Place
    is_keeper: bool
    position: Position
    round: int
    """Counted from the start of the trace."""

    def queue(self, parked: Parked) -> deque[Dot] | None:
        return lone_queue(parked, self.place, of_keepers=self.is_keeper)

    def make(self, queue: deque[Dot], numbers: Numbers, first_round: int) -> None:
        queue.append(dot := dot_at(self.position, numbers))
        dot.since = first_round + self.round


class Dequeue(NamedTuple):
    """The first dot of a long queue pairs. This can happen only in the first tick of a trace."""

    place: Place
    is_keeper: bool
    position: Position

    def queue(self, parked: Parked) -> deque[Dot] | None:
        """The queue, if its first dot matches and came too early for the next to compete."""
        queue = lone_queue(parked, self.place, of_keepers=self.is_keeper)
        if queue is None or len(queue) < 2 or queue[1].since - queue[0].since < LONG_AGO:
            return None
        return queue if position_of(queue[0]) == self.position else None
