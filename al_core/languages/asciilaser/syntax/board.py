"""A parsed board, and looking things up on it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from operator import attrgetter, itemgetter

from al_core.base.caching import cached_property
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.broken_frames import BrokenFrame
from al_core.languages.asciilaser.syntax.comments import Comment
from al_core.languages.asciilaser.syntax.frames import Frame, Layout
from al_core.languages.asciilaser.syntax.model import Beam, Block, Call, CallPart, Function, Wire
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, Cell, Direction, Span
from al_core.text.grid import Grid, char_at

NO_BREAK_SPACE = "\u00a0"

_column_of = attrgetter("column")
_row_of = attrgetter("row")
_left_of = attrgetter("left")


class Board:
    def __init__(self, grid: Grid, dialect: str, comments: list[Comment], layout: Layout) -> None:
        self.grid = grid
        self.dialect = dialect
        self.comments = comments
        self.layout = layout
        self.code_rows: list[str] = []
        """The rows without their comments."""
        self.bare_rows: list[str] = []
        """The rows without their comments, frames and calls."""
        self.blocks_by_row: dict[int, list[Block]] = {}
        self.starts: list[Block] = []
        self.functions: list[Function] = []
        self.imported: list[Function] = []
        """If this is only a part of a board, the functions of other parts that it may call."""
        self.calls: list[Call] = []
        self.wires: list[Wire] = []
        self.wires_touching: dict[Block, list[Wire]] = {}
        self.broken_frames: list[BrokenFrame] = []
        self.wall_text: list[tuple[Span, Function]] = []
        """Whatever is written on a wall, but for spaces and `#`."""

    @property
    def has_broken_frames(self) -> bool:
        return bool(self.broken_frames or self.layout.clashes)

    def blocks(self) -> Iterator[Block]:
        """In reading order."""
        return chain.from_iterable(self.blocks_by_row.values())

    def block_at(self, cell: Cell) -> Block | None:
        row = self.blocks_by_row.get(cell.row, ())
        index = bisect_left(row, cell.column, key=_column_of)
        return row[index] if index < len(row) and row[index].column == cell.column else None

    def blocks_ahead(self, cell: Cell, direction: Direction) -> Iterator[Block]:
        """The blocks beyond `cell` in a straight line, nearest first."""
        if direction in (LEFT, RIGHT):
            line, place, key = self.blocks_by_row.get(cell.row, []), cell.column, _column_of
        else:
            line, place, key = self._blocks_by_column.get(cell.column, []), cell.row, _row_of
        if direction in (RIGHT, DOWN):
            indexes = range(bisect_right(line, place, key=key), len(line))
        else:
            indexes = range(bisect_left(line, place, key=key) - 1, -1, -1)
        return (line[index] for index in indexes)

    def beams_across(self, cell: Cell) -> Iterator[Beam]:
        """The beams that pass over a cell with no block in it."""
        for heading in DIRECTIONS:
            start = next(self.blocks_ahead(cell, heading.opposite), None)
            for beam in start.beams if start else ():
                if beam.heading is heading and beam.start is start and _passes(beam, cell):
                    yield beam

    def beams_into(self, block: Block) -> list[Beam]:
        """The beams into a block, in the order in which lasers that arrive together are queued."""
        beams: list[Beam] = []
        for side in DIRECTIONS:
            if start := block.facing(side):
                for source in filter(None, (start.touching(side), start)):
                    beams += (beam for beam in source.beams if beam.target is block)
        return beams

    def owner_of(self, mirror: Block) -> Block | None:
        """The block that this is an output mirror of, as the board is drawn."""
        heading = mirror.type.heading
        owner = None if heading is None else mirror.touching(heading.opposite)
        return owner if owner and any(beam.start is mirror for beam in owner.beams) else None

    def function_covering(self, cell: Cell) -> Function | None:
        """The function whose body or border holds `cell`."""
        frames = self.layout.frames
        if 0 <= cell.row < len(self.code_rows) and (text := self.code_rows[cell.row]):
            crossing = self.layout.crossing.get(cell.row, [])
            # The list for a row lacks only frames beyond the first one past the row's end.
            if not crossing or crossing[-1].left <= len(text) or cell.column <= crossing[-1].right:
                place = bisect_right(crossing, cell.column, key=_left_of)
                frames = crossing[max(0, place - 1) : place]
        return next((self._function_of[each] for each in frames if each.covers(cell)), None)

    def comment_at(self, cell: Cell) -> Comment | None:
        index = bisect_right(self.comments, cell, key=itemgetter(0)) - 1
        if index < 0:
            return None
        comment = self.comments[index]
        # An unclosed comment, and a `#!/` line, take in the rest of their row.
        to_row_end = self.grid.at(comment.last) != "]"
        inside = cell <= comment.last or (to_row_end and cell.row == comment.last.row)
        return comment if inside else None

    def wires_at(self, cell: Cell) -> list[Wire]:
        return [wire for span, wire in self._wires_by_row.get(cell.row, ()) if span.covers(cell)]

    def is_blank(self, cell: Cell) -> bool:
        return self.grid.at(cell) in (" ", NO_BREAK_SPACE)

    def is_free(self, cell: Cell) -> bool:
        """Whether a block written here would act as one, and would cover nothing."""
        if min(cell) < 0 or not self.is_blank(cell) or self.comment_at(cell):
            return False
        if isinstance(self.block_at(cell.moved(LEFT)), CallPart):
            return False  # It would become part of the call's name.
        function = self.function_covering(cell)
        return function is None or function.frame.encloses(cell)

    def has_room_for_name(self, growth: Span) -> bool:
        """Whether a call's name can grow over these cells and still end at white space."""
        for cell in growth.cells():
            function = self.function_covering(cell)
            on_wall = function and not function.frame.encloses(cell)
            if on_wall or not self.is_blank(cell) or self.comment_at(cell):
                return False
        after = Cell(growth.row, growth.end)
        next_block = self.block_at(after)
        ends_there = char_at(self.code_rows, *after) == " " or (
            next_block and next_block.type is WALL
        )
        return growth.width <= 0 or bool(ends_there)

    def bare_at(self, cell: Cell) -> str:
        return char_at(self.bare_rows, *cell)

    @cached_property
    def last_written_row(self) -> int:
        rows = self.grid.rows
        return next((row for row in reversed(range(len(rows))) if rows[row].strip()), 0)

    @cached_property
    def _function_of(self) -> dict[Frame, Function]:
        return {function.frame: function for function in self.functions}

    @cached_property
    def _blocks_by_column(self) -> dict[int, list[Block]]:
        columns = defaultdict(list)
        for block in self.blocks():
            columns[block.column].append(block)
        return columns

    @cached_property
    def _wires_by_row(self) -> dict[int, list[tuple[Span, Wire]]]:
        rows = defaultdict(list)
        for wire in self.wires:
            for span in wire.spans:
                rows[span.row].append((span, wire))
        return rows


def _passes(beam: Beam, cell: Cell) -> bool:
    if beam.target is None:
        return True
    return cell < beam.target.cell if beam.heading in (RIGHT, DOWN) else cell > beam.target.cell
