"""Basic blocks: runs of path on which a dot neither branches nor affects anything but itself."""

from typing import NamedTuple

from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import Action, Mode, can_land, move_at
from al_core.text.geometry import Cell, Direction

_MAX_LENGTH = 200
_QUIET = (Action.PASS, Action.BEGIN, Action.FLAG, Action.OPEN_TEXT)

DotState = tuple[Cell, Direction, Mode]


class BasicBlock(NamedTuple):
    states: list[DotState]
    """The dot's state in each tick. From the last of them, it has to be stepped."""
    numbers: list[tuple[int, bool, int]]
    """For each digit: its index in `states`, whether it sets the id, and the number so far."""
    cells: frozenset[Cell]

    def carry(self, dot: Dot, start: int, end: int) -> None:
        """Move a dot from `states[start]` to `states[end]`, setting the numbers on the way."""
        dot.cell, dot.heading, dot.mode = self.states[end]
        for index, as_id, number in self.numbers:
            if start <= index < end:
                dot.put(number, as_id=as_id)


def find_basic_block(module: Module, first: DotState, max_bits: int) -> BasicBlock:
    states = [first]
    numbers: list[tuple[int, bool, int]] = []
    for index in range(_MAX_LENGTH):
        cell, heading, mode = states[index]
        move = move_at(module, cell, heading, mode)
        if move.stops is not None:
            break
        if move.action is Action.DIGIT:
            if mode.has_digit and not numbers:
                break  # The number began before this basic block.
            number = (numbers[-1][2] * 10 if mode.has_digit else 0) + int(module.at(cell))
            if number.bit_length() > max_bits:
                break
            numbers.append((index, mode.after == "@", number))
        elif move.action is Action.WARP and (other_end := module.warp_target(cell)):
            cell = other_end
        elif move.action not in _QUIET and not (move.action is Action.TEXT and mode.after == '"'):
            break
        if not can_land(module, target := cell.moved(move.heading), move.mode):
            break
        states.append((target, move.heading, move.mode))
    return BasicBlock(states, numbers, frozenset(cell for cell, _, _ in states[:-1]))
