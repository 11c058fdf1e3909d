"""A machine taken apart into what repeats, its outline, and the numbers that do not.

An outline holds every moving dot, but only some stations. The others are *parked*: they stay in
the machine and cost nothing, and a hop can use only the ends of their queues.
"""

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from al_core.languages.asciidots.runtime.dot import Dot, WayBack
from al_core.languages.asciidots.runtime.instances import Instance
from al_core.languages.asciidots.runtime.machine import Machine, Place
from al_core.languages.asciidots.runtime.schedules import AsyncMachine
from al_core.languages.asciidots.runtime.wait_queue import Station
from al_core.languages.asciidots.syntax.rules import Mode
from al_core.text.geometry import Cell, Direction

MOST_DOTS = 64
LONGEST_QUEUE = 6
_LONGEST_TRAIL = 400
_DEEPEST_LIBRARY = 20
LONG_AGO = 2
"""Pairing can tell a gap of one round from a longer one, but no more."""

Position = tuple[Instance, Cell, Direction, Mode, WayBack | None]
Queue = tuple[tuple[int, int], ...]
"""From last to first, each dot's index and how many rounds it came before the next, or now."""
Numbers = Sequence[Any]
"""The rank, value and id of each dot in turn."""


class Outline(NamedTuple):
    positions: tuple[Position, ...]
    """In order of rank. The other fields name a dot by its index here."""
    stations: tuple[tuple[Place, Queue, Queue], ...]
    turns: tuple[tuple[int, Place | None], ...] = ()
    trail: frozenset[Place] = frozenset()


def take_apart(machine: Machine, places: Iterable[Place]) -> tuple[Outline, list[Dot]] | None:
    """The outline with these stations, and its dots. None if it is too large to be worth it."""
    stations = [(place, machine.stations[place]) for place in sorted(places)]
    dots = list(machine.moving.values())
    for _, station in stations:
        dots += station.keepers
        dots += station.partners
    if len(dots) > MOST_DOTS or any(dot.instance.depth > _DEEPEST_LIBRARY for dot in dots):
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
    queues = tuple([(place, queue(each.keepers), queue(each.partners)) for place, each in stations])
    if not isinstance(machine, AsyncMachine):
        return Outline(positions, queues), dots
    if len(machine.trail) > _LONGEST_TRAIL:
        return None
    turns = tuple([(index_of[rank], place) for rank, place in sorted(machine.turns)])
    return Outline(positions, queues, turns, frozenset(machine.trail)), dots


def position_of(dot: Dot) -> Position:
    return dot.instance, dot.cell, dot.heading, dot.mode, dot.way_back


def dot_at(position: Position, numbers: Numbers) -> Dot:
    instance, cell, heading, mode, way_back = position
    dot = Dot(numbers[0], instance, cell, heading)
    dot.value, dot.id, dot.mode, dot.way_back = numbers[1], numbers[2], mode, way_back
    return dot


def numbers_of(dots: Iterable[Dot]) -> Numbers:
    return [number for dot in dots for number in (dot.rank, dot.value, dot.id)]


def take_out(machine: Machine, outline: Outline) -> None:
    """Leave only the parked stations."""
    machine.moving.clear()
    machine.matched.clear()
    for place, _, _ in outline.stations:
        del machine.stations[place]


def put_in(machine: Machine, outline: Outline, numbers: Numbers) -> list[Dot]:
    dots = []
    for index, position in enumerate(outline.positions):
        dots.append(dot := dot_at(position, numbers[3 * index : 3 * index + 3]))
        machine.moving[dot.rank] = dot
    for place, keepers, partners in outline.stations:
        station = machine.stations[place] = Station()
        for waiting, queue in ((station.keepers, keepers), (station.partners, partners)):
            since = machine.round
            for index, gap in queue:
                dots[index].since = since = since - gap
                waiting.appendleft(machine.moving.pop(dots[index].rank))
        if station.next_keeper:
            machine.matched.add(place)
    if isinstance(machine, AsyncMachine):
        machine.turns = [(dots[index].rank, place) for index, place in outline.turns]
        machine.trail = set(outline.trail)
    return dots


def is_crowded(station: Station) -> bool:
    """A long queue would make a new outline with every dot that joins it."""
    return len(station.keepers) + len(station.partners) > LONGEST_QUEUE
