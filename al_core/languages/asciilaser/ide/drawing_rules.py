"""AsciiLaser for the drawing tools."""

from collections.abc import Collection, Sequence

from al_core.base.caching import cached_property
from al_core.base.wording import quote
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Change, DrawingRules, Place, TrialRun, Wiring, images
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.ide import routing, timing
from al_core.languages.asciilaser.ide.pen_rules import PEN_RULES
from al_core.languages.asciilaser.ide.resizing import resize_frame
from al_core.languages.asciilaser.ide.timing.paths import beam_at
from al_core.languages.asciilaser.ide.wiring import wiring_of
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block, CallPart, FrameSlot
from al_core.languages.asciilaser.syntax.naming import located
from al_core.languages.asciilaser.syntax.parser import TAB_WIDTH
from al_core.text.edits import Write
from al_core.text.geometry import DOWN, RIGHT, UP, Cell, Direction, Span, by_row

_STRAIGHT_WIRES = {RIGHT: "-", DOWN: "|"}


class AsciiLaserDrawingRules(DrawingRules):
    pen = PEN_RULES
    images = images(
        left_right="<>", top_bottom="^v", clockwise="^>v< -|", stuck=("/\\!", "/\\!", "/\\!")
    )
    distance_is_time = False
    tab_width = TAB_WIDTH

    def __init__(self, static: StaticAnalysis) -> None:
        self._board: Board = static.board

    def notes(self, row: int) -> Sequence[Span]:
        return self._comments_by_row.get(row, ())

    def can_move_note(self, text: str) -> bool:
        return text.startswith("[") and text.endswith("]")

    def wiring(self, place: Place) -> Wiring:
        return wiring_of(self._board, place)

    def bridge(self, before: Cell, direction: Direction) -> str:
        board, after = self._board, before.moved(direction)
        first, second = board.block_at(before), board.block_at(after)
        if first and second:
            _check_can_part(first, second)
            is_drawn_wall = first.type is WALL or second.type is WALL
            symbols = {board.grid.at(before), board.grid.at(after)}
            is_border = isinstance(first, FrameSlot) or (first.type is second.type)
            return "#" if is_drawn_wall and is_border and "#" in symbols else " "
        wire = _STRAIGHT_WIRES[direction]
        has_end = [board.bare_at(cell) in (wire, "+", "O") for cell in (before, after)]
        is_block = [bool(block and block.type is not WALL) for block in (first, second)]
        is_joined = all(has_end) or (any(has_end) and any(is_block))
        return wire if is_joined else " "

    def is_stretch(self, cell: Cell, direction: Direction) -> bool:
        block = self._board.block_at(cell)
        is_wall = bool(block and block.type is WALL) and self._board.grid.at(cell) == "#"
        return is_wall or self._board.bare_at(cell) == _STRAIGHT_WIRES[direction]

    def is_crossed(self, cell: Cell) -> bool:
        beams = self._board.beams_across(cell)
        return any(beam.receiver and beam.heading in (UP, DOWN) for beam in beams)

    def notice_on_turning(self, cells: Collection[Cell]) -> str:
        for block in filter(None, map(self._board.block_at, sorted(cells))):
            if any(map(block.can_be, timing.ORDER_MATTERS)):
                return (
                    "Lasers that arrive together queue top, left, right, bottom, so the operands "
                    f"of what was {located(block)} may have swapped."
                )
            if block.type.symbol == "{" and block.beams and block.beams[0].start is block:
                return f"What was {located(block)} has no output mirror, so it still fires right."
        return ""

    def connections(self, start: Cell, end: Cell) -> Sequence[str]:
        return routing.connections(self._board, start, end)

    def route(self, start: Cell, end: Cell, kind: str) -> Sequence[Write]:
        return routing.route(self._board, start, end, kind)

    def frame_at(self, cell: Cell) -> str | None:
        function = self._board.function_covering(cell)
        return function.name if function else None

    def resize_frame(self, cell: Cell, columns: int, rows: int) -> Change:
        if (function := self._board.function_covering(cell)) is None:
            raise Refusal(f"There is no frame at {cell}. Put the cursor in the one to resize.")
        return Change(resize_frame(self._board, function.frame, columns, rows))

    def can_delay(self, cell: Cell) -> bool:
        return beam_at(self._board, cell) is not None

    def can_swap(self, cell: Cell) -> bool:
        return timing.ordered_block_at(self._board, cell) is not None

    def delay_beam(self, cell: Cell, ticks: int, run: TrialRun) -> Change:
        return timing.delay_beam(self._board, cell, ticks, run)

    def swap_operands(self, cell: Cell, run: TrialRun) -> Change:
        return timing.swap_operands(self._board, cell, run)

    @cached_property
    def _comments_by_row(self) -> dict[int, list[Span]]:
        rows = self._board.grid.rows
        return by_row(span for comment in self._board.comments for span in comment.spans(rows))


def _check_can_part(first: Block, second: Block) -> None:
    """Raises `Refusal` if these blocks must touch. `second` is right of `first`, or below it."""
    for block, other in ((first, second), (second, first)):
        if any(beam.start is other for beam in block.beams):
            raise Refusal(f"That would part {located(block)} from its output mirror.")
    if first.row != second.row:
        return
    if isinstance(second, FrameSlot):
        name = second.function.name
    elif isinstance(second, CallPart) and second is not second.call.mark:
        name = second.call.name
    else:
        return
    raise Refusal(f"That would split the name {quote(name)} at {second.cell}.")
