"""Where a new wire can go."""

from collections.abc import Iterator

from al_core.interface.drawing_rules import Wiring
from al_core.languages.asciilaser.blocks import flipped_type
from al_core.languages.asciilaser.ide.routing.board_search import BoardSearch
from al_core.languages.asciilaser.ide.wiring import FLIPPERS
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block
from al_core.languages.asciilaser.syntax.wires import is_detector
from al_core.text.geometry import DIRECTIONS, LEFT, RIGHT, Cell, Direction


class WireSearch(BoardSearch):
    step_cost = 2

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
        """Whether every block but the target is flipped by the same detectors as before."""
        return before.keys() == after.keys() and all(
            old[FLIPPERS] == after[cell][FLIPPERS]
            for cell, old in before.items()
            if cell != self.target.cell
        )
