"""The search that routes of beams, wires and paths have in common."""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from typing import ClassVar

from al_core.drawing.routing.lanes import Lanes
from al_core.interface.capabilities import Refusal
from al_core.text.edits import Write
from al_core.text.geometry import DIRECTIONS, Cell, Direction, cells_between

_BEND_COST = 8
_MAX_ATTEMPTS = 12
_MAX_STATES = 30_000
# After this many, any good route will do, and the search heads for the target more greedily.
_MAX_STATES_FOR_BEST = 3_000
_GREED = 2

_State = tuple[Cell, Direction]
"""A cell that the route enters, and its heading as it does."""


class _GaveUp(Exception):
    """The search stopped before it knew whether there is a route."""


class WalledIn(Exception):
    """There is no route, because something shuts one of its ends in."""

    def __init__(self, end: Cell) -> None:
        self.end = end


class Search(ABC):
    step_cost: ClassVar[int]
    """The price of going straight through an empty cell: 1, and 1 more if that takes a symbol."""

    def __init__(self, rows: list[str], start: Cell, end: Cell) -> None:
        self.start, self.end = start, end
        self._banned: set[Cell] = set()
        self._states_left = _MAX_STATES
        self._lanes = Lanes(rows)

    @abstractmethod
    def first_headings(self) -> Iterator[Direction]: ...

    @abstractmethod
    def passage(self, cell: Cell, inward: Direction, outward: Direction) -> str | None:
        """What to write to get through a cell: a symbol, nothing, or None if there is no way."""

    @abstractmethod
    def can_arrive(self, heading: Direction) -> bool: ...

    @abstractmethod
    def is_harmless(self, route: list[Write]) -> bool:
        """Whether the board with this route has the new connection, and is otherwise as it was."""

    def route(self, wanted: str) -> list[Write]:
        """Raises `WalledIn`, or a `Refusal` that speaks of the `wanted` route."""
        if not self.has_way_in():
            raise WalledIn(self.end)
        with suppress(_GaveUp):
            for _ in range(_MAX_ATTEMPTS):
                if self.is_harmless(route := self._find()):
                    return route
                # The search judges each cell alone, so a route can trip over itself. Try another.
                self._avoid(route)
        raise Refusal(
            f"The search gave up before it found a {wanted}, though there may be one. "
            "Draw a part of it by hand, or make room with a new row or column."
        )

    def has_way_out(self) -> bool:
        """Whether any route could leave the start."""
        return any(any(self._moves(self.start.moved(way), way)) for way in self.first_headings())

    def has_way_in(self) -> bool:
        """Whether any route could enter the end. This spares a search if it is walled in."""
        last_cells = (self.end.moved(side) for side in DIRECTIONS)
        return any(
            cell == self.end and self.can_arrive(heading)
            for last in last_cells
            for inward in DIRECTIONS
            for (cell, heading), _, _ in self._moves(last, inward)
        )

    def is_open(self, cell: Cell) -> bool:
        """Whether the cell lies in the part of the board to which the route must keep."""
        return self._lanes.has(cell)

    def _find(self) -> list[Write]:
        try:
            return self._search(1, _MAX_STATES_FOR_BEST)
        except _GaveUp:
            return self._search(_GREED, _MAX_STATES)

    def _search(self, weight: int, max_states: int) -> list[Write]:
        """Weighted A*, where each new symbol has a price and a bend a high one."""
        first = ((self.start.moved(way), way) for way in self.first_headings())
        starts = {start: weight * self._estimate(start) for start in first}
        # Of equally promising routes, the one with the least left to pay goes first.
        frontier: list[tuple[int, int, _State, _State | None, str]] = sorted(
            (estimate, estimate, start, None, "") for start, estimate in starts.items()
        )
        came_from: dict[_State, tuple[_State | None, str]] = {}
        while frontier:
            total, remaining, state, previous, symbol = heapq.heappop(frontier)
            if state in came_from:
                continue
            self._states_left -= 1
            if self._states_left < 0 or len(came_from) == max_states:
                raise _GaveUp
            came_from[state] = previous, symbol
            if state[0] == self.end and previous and self.can_arrive(state[1]):
                return self._writes_to(state, came_from)
            for following, written, price in self._moves(*state):
                if following not in came_from:
                    estimate = weight * self._estimate(following)
                    new_total = total - remaining + price + estimate
                    heapq.heappush(frontier, (new_total, estimate, following, state, written))
        if self._banned:
            raise _GaveUp
        reached = (cell for cell, _ in came_from if self.is_open(cell))
        got_out = any(map(self._lanes.is_outermost, reached))
        raise WalledIn(self.end if got_out else self.start)

    def _avoid(self, route: list[Write]) -> None:
        """Make the next search find some other route."""
        if not (cells := [write.cell for write in route if self._lanes.has(write.cell)]):
            raise _GaveUp
        self._banned.add(cells[len(cells) // 2])

    def _moves(self, cell: Cell, inward: Direction) -> Iterator[tuple[_State, str, int]]:
        """Each state that can follow, with the symbol that it takes and its price."""
        for outward in DIRECTIONS if self.is_open(cell) else ():
            distance = self._lanes.distance_to_next(cell, outward)
            if outward is inward.opposite or not distance:
                continue
            written = self.passage(cell, inward, outward)
            if written is not None and not (written and cell in self._banned):
                price = 1 + len(written) + _BEND_COST * (outward is not inward)
                price += self.step_cost * (distance - 1)
                yield (cell.moved(outward, distance), outward), written, price

    def _estimate(self, state: _State) -> int:
        """What the rest of the route would cost on an empty board."""
        (row, column), heading = state
        down, across = self.end.row - row, self.end.column - column
        row_step, column_step = heading.step
        ahead = down * row_step + across * column_step
        aside = down * column_step + across * row_step
        bends = 2 if ahead < 0 else int(aside != 0)
        # A bend takes a symbol, even where going straight does not.
        bend_cost = _BEND_COST + 2 - self.step_cost
        return self.step_cost * (abs(down) + abs(across)) + bend_cost * bends

    def _writes_to(
        self, state: _State, came_from: dict[_State, tuple[_State | None, str]]
    ) -> list[Write]:
        writes: list[Write] = []
        previous, symbol = came_from[state]
        while previous:
            (cell, heading), start = state, previous[0]
            for skipped in cells_between(start, cell):
                writes.append(Write(skipped, self.passage(skipped, heading, heading) or ""))
            writes.append(Write(start, symbol))
            state, (previous, symbol) = previous, came_from[previous]
        return [write for write in reversed(writes) if write.text]
