"""Whose turn it is: the two dialects."""

from collections.abc import Iterator
from heapq import heappop, heappush
from operator import attrgetter
from typing import Self

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.instances import Instance
from al_core.languages.asciidots.runtime.machine import Machine, Place
from al_core.languages.asciidots.runtime.numbers import Number
from al_core.languages.asciidots.syntax.loader import ModuleGraph
from al_core.languages.asciidots.syntax.rules import WAITS, Move
from al_core.runtime.console import Console
from al_core.text.geometry import Cell, Direction

_TURNS_SORTED_PER_WORK = 32


class SyncMachine(Machine):
    """A tick is a round, in which every dot moves one cell."""

    def due(self) -> Iterator[Dot]:
        keepers = (self.wait_queues[place].keepers[0] for place in self.matched)
        return iter(sorted([*self.moving.values(), *keepers], key=attrgetter("rank")))

    def _tick(self, console: Console) -> None:
        # All arrivals come first, so that a pair can fire whichever of its dots is the older.
        turns: list[tuple[Dot, Move]] = []
        for rank in sorted(self.moving):
            dot = self.moving[rank]
            move = self._moves[dot.instance.module, dot.cell, dot.heading, dot.mode]
            if move.action in WAITS:
                self._begin_waiting(dot, move)
            else:
                turns.append((dot, move))
        pairings = sorted(
            (self.wait_queues[place].keepers[0].rank, place) for place in self.matched
        )
        for dot, move in turns:
            if pairings:
                self._pair_before(dot.rank, pairings)
            if self.ending:
                break
            self._take_turn(dot, move, console)
        if pairings:
            self._pair_before(self.born, pairings)
        self.round += 1
        if not (self.moving or self.ending):
            self._finish()

    def _pair_before(self, end: int, pairings: list[tuple[int, Place]]) -> None:
        """Give their turns to the keepers in this heap whose rank is below `end`."""
        while pairings and pairings[0][0] < end and not self.ending:
            rank, place = heappop(pairings)
            self._pair(place)
            if place in self.matched and (keeper := self.wait_queues[place].keepers[0]).rank > rank:
                heappush(pairings, (keeper.rank, place))


class AsyncMachine(Machine):
    """One dot runs until it dies, waits or meets its own trail. A tick is one of its steps."""

    def __init__(self, loaded: ModuleGraph, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(loaded, limits, watchdog)
        self.turns: list[tuple[int, Place | None]] = []
        """A heap of the ranks still to go in this round, each with its wait queue if it waits."""
        self.trail: set[Place] = set()
        self._plan_round()

    def copy(self) -> Self:
        twin = super().copy()
        twin.turns, twin.trail = self.turns.copy(), self.trail.copy()
        return twin

    @property
    def table_entries(self) -> int:
        return super().table_entries + len(self.trail)

    def due(self) -> Iterator[Dot]:
        for rank, place in self.turns[:1]:
            yield self.wait_queues[place].keepers[0] if place else self.moving[rank]

    def _tick(self, console: Console) -> None:
        [dot] = self.due()
        place = dot.instance.id, dot.cell
        _, is_waiting = heappop(self.turns)
        self.trail.add(place)
        if not is_waiting and (move := dot.next_move()).action not in WAITS:
            self._take_turn(dot, move, console)
        else:
            planned = self._keeper_at(place)
            if not is_waiting:
                self._begin_waiting(dot, move)
            if self._keeper_at(place) is dot:
                self._pair(place)
            self._replan(place, planned, dot)

        if dot.rank in self.moving and (dot.instance.id, dot.cell) not in self.trail:
            heappush(self.turns, (dot.rank, None))
        else:
            self.trail.clear()
        if not self.turns:
            self.round += 1
            self._plan_round()
        if not (self.turns or self.ending):
            self._finish()

    def inject(self, instance: Instance, cell: Cell, heading: Direction, value: Number) -> Dot:
        dot = super().inject(instance, cell, heading, value)
        heappush(self.turns, (dot.rank, None))
        return dot

    def _keeper_at(self, place: Place) -> Dot | None:
        return self.wait_queues[place].keepers[0] if place in self.matched else None

    def _replan(self, place: Place, planned: Dot | None, current: Dot) -> None:
        """Give a turn to the keeper that can now pair, or take it from one that no longer can."""
        keeper = self._keeper_at(place)
        if keeper is planned:
            return
        if planned and planned.rank > current.rank:
            self.charge(len(self.turns) // _TURNS_SORTED_PER_WORK)
            self.turns = sorted(turn for turn in self.turns if turn[0] != planned.rank)
        if keeper and keeper.rank > current.rank:
            heappush(self.turns, (keeper.rank, place))

    def _plan_round(self) -> None:
        waiting = ((self.wait_queues[place].keepers[0].rank, place) for place in self.matched)
        self.turns = sorted([*((rank, None) for rank in self.moving), *waiting])
