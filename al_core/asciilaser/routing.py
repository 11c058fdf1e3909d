"""Finding a way for a new beam or wire that disturbs nothing."""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Iterator, Set
from typing import cast

from al_core.abilities import Refusal
from al_core.asciilaser.blocks import INPUT_SLOT, MIRROR_SYMBOLS, flipped_type
from al_core.asciilaser.board import Board
from al_core.asciilaser.model import Beam, Block, FrameSlot
from al_core.asciilaser.narration import located
from al_core.asciilaser.parser import parse
from al_core.asciilaser.wires import is_detector
from al_core.asciilaser.wiring import FLIPPERS, LANDINGS, wiring_of
from al_core.drawing.drafter import Aspects, Wiring
from al_core.edits import Write, text_after
from al_core.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Cell, Direction

BEAM, WIRE = "beam", "wire"

_MARGIN = 12
_BEND_COST = 8
_MOST_STATES = 150_000
_MOST_ATTEMPTS = 12

_State = tuple[Cell, Direction]
"""A cell that the route enters, and its heading as it does."""


def connections(board: Board, start: Cell, end: Cell) -> list[str]:
    source, target = board.block_at(start), board.block_at(end)
    if not (source and target) or source is target:
        return []
    can_send = source.type.sends and source.type is not INPUT_SLOT
    can_flip = is_detector(source) and flipped_type(target.type, board.dialect)
    return [WIRE] * bool(can_flip) + [BEAM] * bool(can_send and target.type.inputs)


def route(board: Board, start: Cell, end: Cell, kind: str) -> list[Write]:
    source, target = board.block_at(start), board.block_at(end)
    if not (source and target):
        raise Refusal(f"There is no block at {end if source else start} to connect.")
    possible = connections(board, start, end)
    kind = kind or next(iter(possible), BEAM)
    if kind not in possible:
        need = "a detector and a block that flips" if kind == WIRE else "a sender and a receiver"
        raise Refusal(f"A {kind} needs {need}, unlike {located(source)} and {located(target)}.")
    search = (_WireSearch if kind == WIRE else _BeamSearch)(board, source, target)
    if search.is_connected(board):
        raise Refusal(f"A {kind} already leads from {located(source)} to {located(target)}.")

    before = wiring_of(board, lambda cell: cell)
    for _ in range(_MOST_ATTEMPTS):
        if not (writes := search.shortest()):
            break
        after = parse(text_after(board.grid, writes), board.dialect)
        if search.is_connected(after) and search.has_kept(before, wiring_of(after, lambda c: c)):
            return writes
        # The search judges each cell alone, so a route can trip over itself. Try another.
        search.banned.add(writes[len(writes) // 2].cell)
    raise Refusal(
        f"There is no free route for a {kind} from {located(source)} to {located(target)}. "
        "Make room with a new row or column."
    )


class _Search(ABC):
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


class _BeamSearch(_Search):
    """A lost beam of the source is fair to use, since it leads nowhere yet."""

    def first_headings(self) -> Iterator[Direction]:
        if self.source.type.heading is None:
            return iter(DIRECTIONS)
        return (beam.heading for beam in self.source.beams[:1] if beam.is_lost)

    def passage(self, cell: Cell, inward: Direction, outward: Direction) -> str | None:
        block = self.board.block_at(cell)
        is_first = cell.moved(inward.opposite) == self.source.cell
        if is_first and not self.source.is_mirror:
            if outward is not inward:
                return None
            if block:
                is_spare = any(beam.start is block and beam.is_lost for beam in self.source.beams)
                return "" if is_spare else None
        elif block or outward is inward:
            return None if block else ""
        return MIRROR_SYMBOLS[outward] if self._can_hold_mirror(cell, outward) else None

    def _can_hold_mirror(self, cell: Cell, heading: Direction) -> bool:
        board = self.board
        if not board.is_free(cell) or not all(map(self._is_spare, board.beams_across(cell))):
            return False
        behind = board.block_at(cell.moved(heading.opposite))
        would_drain = behind and behind is not self.source and not behind.is_mirror
        if would_drain and behind and (behind.type.sends or behind.flipped_type):
            return False
        return not any(self.is_touched_by_wire(cell, side) for side in DIRECTIONS)

    def _is_spare(self, beam: Beam) -> bool:
        owner = self.board.owner_of(beam.start)
        return beam.is_lost and self.source in (beam.start, owner)

    def can_arrive(self, heading: Direction) -> bool:
        return heading is DOWN or not isinstance(self.target, FrameSlot)

    def is_connected(self, board: Board) -> bool:
        source = board.block_at(self.source.cell)
        reached = [source] if source else []
        for block in reached:  # The list grows as the beam is followed through mirrors.
            for receiver in filter(None, (beam.receiver for beam in block.beams)):
                if receiver.cell == self.target.cell:
                    return True
                if receiver.is_mirror and receiver not in reached:
                    reached.append(receiver)
        return False

    def has_kept(self, before: Wiring, after: Wiring) -> bool:
        """Every block is as it was, and every beam that landed somewhere still lands there."""
        for cell, old in before.items():
            new = after.get(cell)
            block = self.board.block_at(cell)
            may_gain = block is self.source or (block and any(map(self._is_spare, block.beams)))
            if new is None or (new != old and not (may_gain and _only_gains(old, new))):
                return False
        return True


def _only_gains(old: Aspects, new: Aspects) -> bool:
    before, after = (cast(Set[tuple[int, Cell | None]], each[LANDINGS]) for each in (old, new))
    return all(end is None for _, end in before - after) and old[FLIPPERS] == new[FLIPPERS]


class _WireSearch(_Search):
    def first_headings(self) -> Iterator[Direction]:
        return iter(DIRECTIONS)

    def passage(self, cell: Cell, inward: Direction, outward: Direction) -> str | None:
        straight, across = "-|" if inward in (LEFT, RIGHT) else "|-"
        if outward is inward and self.board.bare_at(cell) == across:
            return "+"
        if not self.board.is_free(cell):
            return None
        if outward is inward:
            return straight
        # An `O` joins on all four sides, so its two spare ones must face nothing that matters.
        for side in (inward, outward.opposite):
            block = self.board.block_at(cell.moved(side))
            if self.is_touched_by_wire(cell, side) or (block and self._matters(block)):
                return None
        return "O"

    def _matters(self, block: Block) -> bool:
        is_affected = is_detector(block) or flipped_type(block.type, self.board.dialect)
        return bool(is_affected) and block not in (self.source, self.target)

    def can_arrive(self, heading: Direction) -> bool:
        return True

    def is_connected(self, board: Board) -> bool:
        target = board.block_at(self.target.cell)
        wires = board.wires_touching.get(target, ()) if target else ()
        return any(each.cell == self.source.cell for wire in wires for each in wire.detectors)

    def has_kept(self, before: Wiring, after: Wiring) -> bool:
        """Only the target has a new flipper. Its beams, and its owner's, change with that."""
        return before.keys() == after.keys() and all(
            old[FLIPPERS] == after[cell][FLIPPERS]
            for cell, old in before.items()
            if cell != self.target.cell
        )
