"""Following wires to the detectors that power them and the blocks that they flip."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from al_core.base.work import Charge
from al_core.languages.asciilaser.blocks import WIRE_SYMBOLS, Role, flipped_type
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block, Wire
from al_core.text.geometry import Cell, spans_of
from al_core.text.grid import char_at, written

WIRE = re.compile(f"[{re.escape(WIRE_SYMBOLS)}]")

_Ends = tuple[tuple[int, int], ...]
_Conductor = tuple[int, int, _Ends]

_HORIZONTAL = ((0, -1), (0, 1))
_VERTICAL = ((-1, 0), (1, 0))
# The separate conductors in a cell, each given by the steps that lead out of its ends.
_CONDUCTORS: dict[str, tuple[_Ends, ...]] = {
    "-": (_HORIZONTAL,),
    "|": (_VERTICAL,),
    "+": (_HORIZONTAL, _VERTICAL),
    "O": (_HORIZONTAL + _VERTICAL,),
}
# The conductor that a step into a cell meets.
_ENTERED = {
    (symbol, step): ends
    for symbol, conductors in _CONDUCTORS.items()
    for ends in conductors
    for step in ends
}


def is_detector(block: Block) -> bool:
    return block.type.role in (Role.DETECT, Role.DETECT_NONZERO)


def flipped_by(board: Board, detectors: list[Block], charge: Charge) -> set[Block]:
    """The blocks that an odd number of these detectors reach, in time linear in the wires.

    A detector that reaches a block by several wires counts once, so the detectors are counted
    by inclusion and exclusion over the block's wires, of which it has at most four.
    """
    touching = board.wires_touching
    wires = {wire for detector in detectors for wire in touching[detector]}
    charge(sum(len(wire.targets) for wire in wires))
    reached = {block for wire in wires for block in wire.targets}
    if len(detectors) == 1:
        return reached
    sharing = Counter(group for each in detectors for group in _groups_of(touching[each]))
    return {
        block
        for block in reached
        if sum(sharing[group] for group in _groups_of(touching[block])) % 2
    }


def _groups_of(wires: list[Wire]) -> Iterator[tuple[Wire, ...]]:
    """Every non-empty subset. Blocks list their wires in one order, so equal subsets match."""
    return (group for size in range(len(wires)) for group in combinations(wires, size + 1))


def trace_wires(board: Board) -> None:
    seen: set[_Conductor] = set()
    for row, text in written(board.bare_rows):
        for match in WIRE.finditer(text):
            for ends in _CONDUCTORS[match[0]]:
                if (conductor := (row, match.start(), ends)) not in seen:
                    board.wires.append(_trace(board, conductor, seen))


def _trace(board: Board, first: _Conductor, seen: set[_Conductor]) -> Wire:
    seen.add(first)
    conductors = [first]
    touched: dict[Block, None] = {}
    for row, column, ends in conductors:  # The list grows as the wire is followed.
        for step in ends:
            next_row, next_column = row + step[0], column + step[1]
            onward = _ENTERED.get((char_at(board.bare_rows, next_row, next_column), step))
            if onward is None:
                if block := board.block_at(Cell(next_row, next_column)):
                    touched[block] = None
            elif (conductor := (next_row, next_column, onward)) not in seen:
                seen.add(conductor)
                conductors.append(conductor)

    wire = Wire()
    wire.spans = tuple(spans_of(Cell(row, column) for row, column, _ in conductors))
    wire.detectors = [block for block in touched if is_detector(block)]
    for block in touched:
        board.wires_touching.setdefault(block, []).append(wire)
        if flipped := flipped_type(block.type, board.dialect):
            wire.targets.append(block)
            if wire.detectors:
                block.flipped_type = flipped
        elif not is_detector(block):
            wire.bystanders.append(block)
    return wire
