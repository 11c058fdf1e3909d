"""What the searches for beams and for wires both know of a board."""

from abc import abstractmethod

from al_core.base.caching import cached_property
from al_core.drawing.routing.search import Search
from al_core.interface.drawing_rules import Wiring
from al_core.languages.asciilaser.ide.wiring import wiring_of
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block
from al_core.languages.asciilaser.syntax.parser import parse
from al_core.text.edits import Write, text_after
from al_core.text.geometry import DOWN, UP, Cell, Direction


class BoardSearch(Search):
    def __init__(self, board: Board, source: Block, target: Block) -> None:
        super().__init__(board.grid.rows, source.cell, target.cell)
        self.board, self.source, self.target = board, source, target
        # Both ends lie in one body, or there is no route; so other frames are only obstacles.
        self.home = board.layout.frame_around(source.cell)

    @abstractmethod
    def is_connected(self, board: Board) -> bool: ...

    @abstractmethod
    def has_kept(self, before: Wiring, after: Wiring) -> bool: ...

    def is_harmless(self, route: list[Write]) -> bool:
        after = parse(text_after(self.board.grid, route), self.board.dialect)
        return self.is_connected(after) and self.has_kept(self._wiring, _wiring_in_place(after))

    def is_open(self, cell: Cell) -> bool:
        if not super().is_open(cell):
            return False
        return self.home.encloses(cell) if self.home else not self.board.function_covering(cell)

    def is_touched_by_wire(self, cell: Cell, side: Direction) -> bool:
        straight = "|" if side in (UP, DOWN) else "-"
        return self.board.bare_at(cell.moved(side)) in (straight, "+", "O")

    @cached_property
    def _wiring(self) -> Wiring:
        return _wiring_in_place(self.board)


def _wiring_in_place(board: Board) -> Wiring:
    return wiring_of(board, lambda cell: cell)
