"""Splits a machine's state into a key, which repeats in a loop, and numbers, which do not.

A key holds every moving dot, but only some wait queues. The others are *parked*: they stay in
the machine and cost nothing, and a trace can use only their two ends.
"""

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from al_core.languages.asciidots.runtime.dot import Dot, WayBack
from al_core.languages.asciidots.runtime.instances import Instance
from al_core.languages.asciidots.runtime.machine import Machine, Place
from al_core.languages.asciidots.runtime.schedules import AsyncMachine
from al_core.languages.asciidots.runtime.wait_queue import WaitQueue
from al_core.languages.asciidots.syntax.rules import Mode
from al_core.text.geometry import Cell, Direction

MAX_DOTS = 64
MAX_QUEUE_LENGTH = 6
_MAX_TRAIL_LENGTH = 400
_MAX_LIBRARY_DEPTH = 20
LONG_AGO = 2
"""Pairing treats all gaps of this many rounds or more alike, so a key can do so too."""

Position = tuple[Instance, Cell, Direction, Mode, WayBack | None]
Queue = tuple[tuple[int, int], ...]
"""From last to first, each dot's index and how many rounds it came before the next, or now."""
Numbers = Sequence[Any]
"""The rank, value and id of each dot in turn."""


class StateKey(NamedTuple):
    positions: tuple[Position, ...]
    """One for each dot, in order of rank. The other fields name a dot by its index here."""
    wait_queues: tuple[tuple[Place, Queue, Queue], ...]
    turns: tuple[tuple[int, Place | None], ...] = ()
    trail: frozenset[Place] = frozenset()


def capture(machine: Machine, places: Iterable[Place]) -> tuple[StateKey, list[Dot]] | None:
    """The key that covers these wait queues, and its dots. None if too large to repeat."""
    wait_queues = [(place, machine.wait_queues[place]) for place in sorted(places)]
    dots = list(machine.moving.values())
    for _, wait_queue in wait_queues:
        dots += wait_queue.keepers
        dots += wait_queue.partners
    if len(dots) > MAX_DOTS or any(dot.instance.depth > _MAX_LIBRARY_DEPTH for dot in dots):
        return None
    dots.sort(key=attrgetter("rank"))
    index_of = {dot.rank: index for index, dot in enumerate(dots)}

    def queue(waiting: Sequence[Dot]) -> Queue:
        entries, later = [], machine.round
        for dot in reversed(waiting):
            entries.append((index_of[dot.rank], min(later - dot.since, LONG_AGO)))
            later = dot.since
        return tuple(entries)

    positions = tuple(map(position_of, dots))
    queues = tuple(
        [(place, queue(each.keepers), queue(each.partners)) for place, each in wait_queues]
    )
    if not isinstance(machine, AsyncMachine):
        return StateKey(positions, queues), dots
    if len(machine.trail) > _MAX_TRAIL_LENGTH:
        return None
    turns = tuple([(index_of[rank], place) for rank, place in sorted(machine.turns)])
    return StateKey(positions, queues, turns, frozenset(machine.trail)), dots


def are_in_same_state(machine: Machine, other: Machine) -> bool:
    """Whether both have one key for all their dots, with the same values and ids."""
    if machine.alive != other.alive or machine.alive > MAX_DOTS:
        return False
    # One dot is enough to tell most states apart.
    if dot := next(iter(machine.moving.values()), None):
        for each in other.moving.values():
            if each.cell == dot.cell and each.value == dot.value:
                break
        else:
            return False
    ours, theirs = capture(machine, machine.wait_queues), capture(other, other.wait_queues)
    if not (ours and theirs and ours[0] == theirs[0]):
        return False
    return _exact_numbers(ours[1]) == _exact_numbers(theirs[1])


def _exact_numbers(dots: Iterable[Dot]) -> list[int | str]:
    """1 and 1.0 are equal, as are 0.0 and -0.0, but a program can tell them apart."""
    numbers = (number for dot in dots for number in (dot.value, dot.id))
    return [number if isinstance(number, int) else repr(number) for number in numbers]


def position_of(dot: Dot) -> Position:
    return dot.instance, dot.cell, dot.heading, dot.mode, dot.way_back


def dot_at(position: Position, numbers: Numbers) -> Dot:
    instance, cell, heading, mode, way_back = position
    dot = Dot(numbers[0], instance, cell, heading)
    dot.value, dot.id, dot.mode, dot.way_back = numbers[1], numbers[2], mode, way_back
    return dot


def numbers_of(dots: Iterable[Dot]) -> Numbers:
    return [number for dot in dots for number in (dot.rank, dot.value, dot.id)]


def remove_dots(machine: Machine, key: StateKey) -> None:
    """Take the key's dots out of the machine while traces run. `restore` puts them back."""
    machine.moving.clear()
    machine.matched.clear()
    for place, _, _ in key.wait_queues:
        del machine.wait_queues[place]


def restore(machine: Machine, key: StateKey, numbers: Numbers) -> list[Dot]:
    dots = []
    for index, position in enumerate(key.positions):
        dots.append(dot := dot_at(position, numbers[3 * index : 3 * index + 3]))
        machine.moving[dot.rank] = dot
    for place, keepers, partners in key.wait_queues:
        wait_queue = machine.wait_queues[place] = WaitQueue()
        for waiting, queue in ((wait_queue.keepers, keepers), (wait_queue.partners, partners)):
            since = machine.round
            for index, gap in queue:
                dots[index].since = since = since - gap
                waiting.appendleft(machine.moving.pop(dots[index].rank))
        if wait_queue.next_keeper:
            machine.matched.add(place)
    if isinstance(machine, AsyncMachine):
        machine.turns = [(dots[index].rank, place) for index, place in key.turns]
        machine.trail = set(key.trail)
    return dots


def is_crowded(wait_queue: WaitQueue) -> bool:
    """Whether to keep it out of keys, where every dot that joins would make a new one."""
    return len(wait_queue.keepers) + len(wait_queue.partners) > MAX_QUEUE_LENGTH
