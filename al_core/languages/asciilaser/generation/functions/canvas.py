"""The inside of a frame while it is drawn. It knows what may stand next to what."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Cell, Direction

_POINTS = {"v": DOWN, "^": UP, "<": LEFT, ">": RIGHT}
_WIRE_ENDS = {"-": (LEFT, RIGHT), "O": DIRECTIONS}


class Piece(NamedTuple):
    symbol: str
    role: Literal["block", "mirror", "wire", "blank"]
    is_flipped_by_wire: bool = False

    @property
    def stops_beams(self) -> bool:
        return self.role in ("block", "mirror")

    def may_point(self, side: Direction) -> bool:
        if self.role != "mirror":
            return False
        heading = _POINTS[self.symbol]
        return heading == side or (self.is_flipped_by_wire and heading == side.opposite)


@dataclass
class Sketch:
    """A few pieces that belong together, which are tried in one place after another."""

    pieces: dict[Cell, Piece] = field(default_factory=dict)
    crossed: list[Cell] = field(default_factory=list)
    """What its sideways beams pass over."""
    lanes: dict[int, int] = field(default_factory=dict)
    """The beams that it sends down: the first row of each, by column."""
    source: Cell | None = None
    """A block on the canvas to which it gives one more output mirror."""

    def block(self, cell: Cell, symbol: str, *, has_output: bool = True) -> "Sketch":
        self.pieces[cell] = Piece(symbol, "block")
        return self.down(Cell(cell.row + 1, cell.column)) if has_output else self

    def down(self, cell: Cell) -> "Sketch":
        self.pieces[cell] = Piece("v", "mirror")
        self.lanes[cell.column] = cell.row + 1
        return self

    def switch(self, cell: Cell, mirror: str) -> "Sketch":
        """A `*` whose output mirror, in this cell, is for a wire to flip."""
        self.block(Cell(cell.row - 1, cell.column), "*")
        self.pieces[cell] = Piece(mirror, "mirror", is_flipped_by_wire=True)
        return self

    def across(self, start: Cell, column: int) -> "Sketch":
        """A mirror, and its beam to a column of the same row."""
        self.pieces[start] = Piece(">" if column > start.column else "<", "mirror")
        low, high = sorted((start.column, column))
        self.crossed += (Cell(start.row, each) for each in range(low + 1, high))
        return self


class Canvas:
    """A *lane* is a beam that goes down a column, to a block that is not yet drawn."""

    def __init__(self) -> None:
        self.lanes: dict[int, int] = {}
        self.height = 0
        self._pieces: dict[Cell, Piece] = {}
        self._crossed: set[Cell] = set()
        self._last_rows: dict[int, int] = {}

    def fits(self, sketch: Sketch, ended_lanes: Collection[int]) -> bool:
        for column, row in sketch.lanes.items():
            is_taken = column in self.lanes or self._last_rows.get(column, -1) >= row - 1
            if column not in ended_lanes and is_taken:
                return False
        for cell, piece in sketch.pieces.items():
            is_in_lane = cell.row >= self.lanes.get(cell.column, cell.row + 1)
            is_in_beam = cell in self._crossed or (is_in_lane and cell.column not in ended_lanes)
            if cell.column < 0 or cell in self._pieces or (is_in_beam and piece.stops_beams):
                return False
            if self._disturbs_a_neighbour(cell, piece, sketch.source):
                return False
        return not any(
            cell in self._pieces and self._pieces[cell].stops_beams for cell in sketch.crossed
        )

    def draw(self, sketch: Sketch, ended_lanes: Collection[int]) -> None:
        solid = [cell for cell, piece in sketch.pieces.items() if piece.stops_beams]
        for column in ended_lanes:
            end = min(cell.row for cell in solid if cell.column == column)
            self._crossed.update(Cell(row, column) for row in range(self.lanes.pop(column), end))
        for row, column in solid:
            self._last_rows[column] = max(row, self._last_rows.get(column, 0))
            self.height = max(self.height, row + 1)
        self._pieces |= sketch.pieces
        self._crossed.update(sketch.crossed)
        self.lanes |= sketch.lanes

    def rows(self) -> list[str]:
        width = max(cell.column for cell in self._pieces) + 1
        rows = [[" "] * width for _ in range(self.height)]
        for (row, column), piece in self._pieces.items():
            rows[row][column] = piece.symbol
        return ["".join(row).rstrip() for row in rows]

    def _disturbs_a_neighbour(self, cell: Cell, piece: Piece, source: Cell | None) -> bool:
        for side in DIRECTIONS:
            beside = Cell(cell.row + side.step[0], cell.column + side.step[1])
            other = self._pieces.get(beside)
            if other is None or beside == source:
                continue
            if _acts_on(piece, other, side) or _acts_on(other, piece, side.opposite):
                return True
        return False


def _acts_on(piece: Piece, other: Piece, side: Direction) -> bool:
    """Whether a piece would fire through its neighbour on that side, or flip it."""
    if piece.role == "wire":
        return side in _WIRE_ENDS[piece.symbol] and other.role != "blank"
    return piece.role == "block" and other.may_point(side)
