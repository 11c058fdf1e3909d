"""Where a new beam can go."""

from collections.abc import Iterator, Set
from typing import cast

from al_core.interface.drawing_rules import Aspects, Wiring
from al_core.languages.asciilaser.blocks import MIRROR_SYMBOLS
from al_core.languages.asciilaser.ide.routing.board_search import BoardSearch
from al_core.languages.asciilaser.ide.wiring import FLIPPERS, LANDINGS
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam, FrameSlot
from al_core.text.geometry import DIRECTIONS, DOWN, Cell, Direction


class BeamSearch(BoardSearch):
    """Routes a beam. It may take over a lost beam of the source, which leads nowhere yet."""

    step_cost = 1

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
