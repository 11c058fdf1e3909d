"""The search that routes of beams and of wires have in common."""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Iterator

from al_core.asciilaser.board import Board
from al_core.asciilaser.model import Block
from al_core.drawing.drafter import Wiring
from al_core.edits import Write
from al_core.geometry import DIRECTIONS, DOWN, UP, Cell, Direction

_MARGIN = 12
_BEND_COST = 8
_MOST_STATES = 150_000

_State = tuple[Cell, Direction]
"""A cell that the route enters, and its heading as it does."""


class Search(ABC):
    def __init__(self, board: Board, source: Block, target: Block) -> None:
        self.board, self.source, self.target = board, source, target
        self.banned: set[Cell] = set()
        self._corners = (
            Cell(
                min(source.row, target.row) - _MARGIN, min(source.column, target.column) - _MARGIN
            ),
            Cell(
                max(source.row, target.row) + _MARGIN, max(source.column, target.column) + _MARGIN
            ),
        )
        # Both ends lie in one body, or there is no route; so other frames are only obstacles.
        self._home = board.layout.frame_around(source.cell)

    @abstractmethod
    def first_headings(self) -> Iterator[Direction]: ...

    @abstractmethod
    def passage(self, cell: Cell, inward: Direction, outward: Direction) -> str | None:
        """What to write to get through a cell: a symbol, nothing, or None if there is no way."""

    @abstractmethod
    def can_arrive(self, heading: Direction) -> bool: ...

    @abstractmethod
    def is_connected(self, board: Board) -> bool: ...

    @abstractmethod
    def has_kept(self, before: Wiring, after: Wiring) -> bool: ...

    def shortest(self) -> list[Write]:
        """Dijkstra's search, where each new symbol has a price and a bend a high one."""
        starts = [(self.source.cell.moved(way), way) for way in self.first_headings()]
        frontier: list[tuple[int, _State, _State | None, str]] = [(0, s, None, "") for s in starts]
        heapq.heapify(frontier)
        came_from: dict[_State, tuple[_State | None, str]] = {}
        while frontier and len(came_from) < _MOST_STATES:
            cost, state, previous, symbol = heapq.heappop(frontier)
            if state in came_from:
                continue
            came_from[state] = previous, symbol
            cell, inward = state
            if cell == self.target.cell and previous and self.can_arrive(inward):
                return _writes_to(state, came_from)
            for outward in DIRECTIONS if self._is_open(cell) else ():
                written = (
                    None if outward is inward.opposite else self.passage(cell, inward, outward)
                )
                if written is not None and not (written and cell in self.banned):
                    price = cost + 1 + _BEND_COST * (outward is not inward) + len(written)
                    heapq.heappush(
                        frontier, (price, (cell.moved(outward), outward), state, written)
                    )
        return []

    def _is_open(self, cell: Cell) -> bool:
        (top, left), (bottom, right) = self._corners
        if not (max(0, top) <= cell.row <= bottom and max(0, left) <= cell.column <= right):
            return False
        return self._home.encloses(cell) if self._home else not self.board.function_covering(cell)

    def neighbours(self, cell: Cell) -> Iterator[tuple[Direction, Block]]:
        for side in DIRECTIONS:
            if block := self.board.block_at(cell.moved(side)):
                yield side, block

    def is_touched_by_wire(self, cell: Cell, side: Direction) -> bool:
        straight = "|" if side in (UP, DOWN) else "-"
        return self.board.bare_at(cell.moved(side)) in (straight, "+", "O")


def _writes_to(state: _State, came_from: dict[_State, tuple[_State | None, str]]) -> list[Write]:
    writes = []
    previous, symbol = came_from[state]
    while previous:
        writes += [Write(previous[0], symbol)] * bool(symbol)
        previous, symbol = came_from[previous]
    return writes[::-1]
