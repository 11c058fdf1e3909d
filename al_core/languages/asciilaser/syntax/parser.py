"""From text to a board. Any text gives one; the checks say what is wrong with it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from al_core.languages.asciilaser import blocks as types
from al_core.languages.asciilaser.syntax.beams import aim_beams
from al_core.languages.asciilaser.syntax.board import NO_BREAK_SPACE, Board
from al_core.languages.asciilaser.syntax.broken_frames import find_broken_frames
from al_core.languages.asciilaser.syntax.comments import Comment, declared_dialect, find_comments
from al_core.languages.asciilaser.syntax.frames import NAME, Frame, find_frames
from al_core.languages.asciilaser.syntax.model import (
    Block,
    Call,
    CallPart,
    FrameSlot,
    Function,
    Signature,
)
from al_core.languages.asciilaser.syntax.wires import trace_wires
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid, blank_out, written

TAB_WIDTH = 4

_column_of = attrgetter("column")
_BLOCK = re.compile(f"[{re.escape(''.join(types.BLOCK_TYPES))}]")
_CALL = re.compile(r"![^ ]*")
_WALL_TEXT = re.compile(r"[^ #]+")


def parse(text: str, dialect: str | None = None) -> Board:
    return parse_grid(Grid(text, TAB_WIDTH), dialect)


def parse_grid(grid: Grid, dialect: str | None, imports: Sequence[Signature] = ()) -> Board:
    """Peel the layers off in turn: comments, frames, calls. Blocks and wires are what is left.

    If the grid is only a part of a board, `imports` are functions of the other parts.
    """
    rows, comments = take_comments(grid)
    dialect = declared_dialect(comments) or dialect or types.CORE
    board = Board(grid, dialect, comments, find_frames(rows))
    board.code_rows, board.bare_rows = rows.copy(), rows
    functions = {frame: Function(frame, frame.used_inputs(rows)) for frame in board.layout.frames}
    board.functions = list(functions.values())
    board.imported = [_stand_in(signature) for signature in imports]
    parts = _take_borders(board, functions)
    _take_broken_frames(board)
    parts += _take_calls(board)

    _place_blocks(board, parts)
    _sort_into_bodies(board, functions)
    trace_wires(board)
    aim_beams(board)
    return board


def take_comments(grid: Grid) -> tuple[list[str], list[Comment]]:
    """The rows without their comments, and the comments."""
    rows = grid.rows.copy()
    if NO_BREAK_SPACE in grid.text:
        rows = [row.replace(NO_BREAK_SPACE, " ") for row in rows]
    comments = find_comments(rows)
    blank_out(rows, (span for comment in comments for span in comment.spans(rows)))
    return rows, comments


def _stand_in(signature: Signature) -> Function:
    """A function with output slots but no body, above the board."""
    name, used_inputs = signature
    function = Function(Frame(-2, 0, -1, len(name) + 1, name), used_inputs)
    _named_edge(function.frame.bottom, function)
    return function


def _take_borders(board: Board, functions: dict[Frame, Function]) -> list[Block]:
    rows = board.bare_rows
    framing = [*board.layout.frames, *(clash.frame for clash in board.layout.clashes)]
    blank_out(rows, (mark for frame in framing for mark in frame.marks()))
    blocks: list[Block] = []
    border: list[tuple[Span, Frame]] = []
    for row, frames in board.layout.crossing.items():
        text = rows[row]
        for frame in frames:
            top, left, bottom, right, _ = frame
            if top < row < bottom:
                blocks += Block(row, left, types.WALL), Block(row, right, types.WALL)
                if text[left : left + 1].strip(" ") or text[right : right + 1].strip(" "):
                    border += (Span(row, left), frame), (Span(row, right), frame)
            else:
                blocks += _named_edge(row, functions[frame])
                border.append((Span(row, left, right - left + 1), frame))
    for span, frame in border:
        for match in _WALL_TEXT.finditer(rows[span.row], span.column, span.end):
            board.wall_text.append((Span(span.row, match.start(), len(match[0])), functions[frame]))
    blank_out(rows, (span for span, _ in border))
    return blocks


def _named_edge(row: int, function: Function) -> list[Block]:
    """A frame's top or bottom row."""
    frame = function.frame
    is_top = row == frame.top
    slots = function.inputs if is_top else function.outputs
    slot_type = types.INPUT_SLOT if is_top else types.OUTPUT_SLOT
    for index in range(len(frame.name)):
        slots.append(FrameSlot(row, frame.left + 1 + index, slot_type, function, index))
    walls = (frame.left, *range(frame.left + 1 + len(slots), frame.right + 1))
    return [*slots, *[Block(row, column, types.WALL) for column in walls]]


def _take_broken_frames(board: Board) -> None:
    board.broken_frames = find_broken_frames(board.bare_rows)
    edges = (edge for frame in board.broken_frames for edge in frame.edges)
    blank_out(board.bare_rows, (edge.extent for edge in edges))


def _take_calls(board: Board) -> Iterator[Block]:
    # Reversed, so that the first of two functions with one name wins.
    named = {function.name: function for function in reversed(board.functions + board.imported)}
    for row, text in written(board.bare_rows):
        for match in _CALL.finditer(text) if "!" in text else ():
            name = match.group()[1:]
            call = Call(Span(row, match.start(), len(name) + 1), name, named.get(name))
            board.calls.append(call)
            yield from _call_parts(call)
    blank_out(board.bare_rows, (call.span for call in board.calls))


def _call_parts(call: Call) -> list[CallPart]:
    call.mark = CallPart(call.span.row, call.span.column, types.CALL_MARK, call)
    used = set(call.function.used_inputs if call.function else ())
    valid = NAME.match(call.name)
    for index in range(valid.end() if valid else 0):
        slot_type = types.USED_CALL_SLOT if index in used else types.UNUSED_CALL_SLOT
        call.letters.append(CallPart(call.span.row, call.span.column + 1 + index, slot_type, call))
    call.arguments = [letter for letter in call.letters if letter.type.inputs]
    if call.function:
        call.function.call_sites.append(call)
    return [call.mark, *call.letters]


def _place_blocks(board: Board, parts: list[Block]) -> None:
    """Make the blocks, and show each its nearest neighbours."""
    parts_by_row = defaultdict(list)
    for part in parts:
        parts_by_row[part.row].append(part)

    lowest: dict[int, Block] = {}
    type_of = types.BLOCK_TYPES
    for row, text in written(board.bare_rows):
        blocks = [Block(row, match.start(), type_of[match[0]]) for match in _BLOCK.finditer(text)]
        if "{" in text:
            board.starts += (block for block in blocks if block.type.symbol == "{")
        if row in parts_by_row:
            blocks = sorted(blocks + parts_by_row[row], key=_column_of)
        if not blocks:
            continue
        board.blocks_by_row[row] = blocks
        for left, right in pairwise(blocks):
            left.right, right.left = right, left
        for block in blocks:
            if above := lowest.get(block.column):
                above.down, block.up = block, above
            lowest[block.column] = block


def _sort_into_bodies(board: Board, functions: dict[Frame, Function]) -> None:
    """Tell each call and start which function's body it lies in."""

    def enclosing(cell: Cell) -> Function | None:
        frame = board.layout.frame_around(cell)
        return functions[frame] if frame else None

    for call in board.calls:
        call.caller = enclosing(call.span.start)
    starts, board.starts = board.starts, []
    for start in starts:
        function = enclosing(start.cell)
        (function.inner_starts if function else board.starts).append(start)
