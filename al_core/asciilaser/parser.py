"""From text to a board. Any text gives one; the checks say what is wrong with it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from al_core.asciilaser import blocks as types
from al_core.asciilaser.beams import aim_beams
from al_core.asciilaser.board import NO_BREAK_SPACE, Board
from al_core.asciilaser.broken_frames import find_broken_frames
from al_core.asciilaser.comments import declared_dialect, find_comments
from al_core.asciilaser.frames import NAME, Frame, find_frames
from al_core.asciilaser.model import Block, Call, CallPart, FrameSlot, Function
from al_core.asciilaser.wires import trace_wires
from al_core.geometry import Cell, Span
from al_core.grid import Grid, blank_out, char_at

TAB_WIDTH = 4

_BLOCK = re.compile(f"[{re.escape(''.join(types.BLOCK_TYPES))}]")
_CALL = re.compile(r"![^ ]*")
_WALL_TEXT = re.compile(r"[^ #]+")


def parse(text: str, dialect: str | None = None) -> Board:
    """Peel the layers off in turn: comments, frames, calls. Blocks and wires are what is left."""
    grid = Grid(text, TAB_WIDTH)
    rows = [row.replace(NO_BREAK_SPACE, " ") for row in grid.rows]

    comments = find_comments(rows)
    blank_out(rows, (span for comment in comments for span in comment.spans(rows)))

    dialect = declared_dialect(comments) or dialect or types.CORE
    board = Board(grid, dialect, comments, find_frames(rows))
    board.code_rows, board.bare_rows = rows.copy(), rows
    functions = {frame: _function(frame, rows) for frame in board.layout.frames}
    board.functions = list(functions.values())
    parts = list(_take_borders(board, functions))
    _take_broken_frames(board)
    parts += _take_calls(board)

    _place_blocks(board, parts)
    _sort_into_bodies(board, functions)
    trace_wires(board)
    aim_beams(board)
    return board


def _function(frame: Frame, rows: list[str]) -> Function:
    has_body = frame.bottom > frame.top + 1
    below = (char_at(rows, frame.top + 1, column) for _, column in frame.top_name.cells())
    return Function(frame, [index for index, char in enumerate(below) if char == "v" and has_body])


def _take_borders(board: Board, functions: dict[Frame, Function]) -> Iterator[Block]:
    rows = board.bare_rows
    framing = [*board.layout.frames, *(clash.frame for clash in board.layout.clashes)]
    blank_out(rows, (mark for frame in framing for mark in frame.marks()))
    borders = []
    for row, frames in board.layout.crossing.items():
        for frame in frames:
            for span in frame.border_in(row):
                borders.append(span)
                yield from (_border_block(cell, functions[frame]) for cell in span.cells())
                for text in _WALL_TEXT.finditer(rows[row], span.column, span.end):
                    written = Span(row, text.start(), len(text.group()))
                    board.wall_text.append((written, functions[frame]))
    blank_out(rows, borders)


def _border_block(cell: Cell, function: Function) -> Block:
    frame = function.frame
    index = cell.column - frame.left - 1
    if not 0 <= index < len(frame.name):
        return Block(*cell, types.WALL)
    if cell.row == frame.top:
        function.inputs.append(FrameSlot(cell, types.INPUT_SLOT, function, index))
        return function.inputs[-1]
    function.outputs.append(FrameSlot(cell, types.OUTPUT_SLOT, function, index))
    return function.outputs[-1]


def _take_broken_frames(board: Board) -> None:
    board.broken_frames = find_broken_frames(board.bare_rows)
    edges = (edge for frame in board.broken_frames for edge in frame.edges)
    blank_out(board.bare_rows, (edge.extent for edge in edges))


def _take_calls(board: Board) -> Iterator[Block]:
    # Reversed, so that the first of two functions with one name wins.
    named = {function.name: function for function in reversed(board.functions)}
    for row, text in enumerate(board.bare_rows):
        for match in _CALL.finditer(text) if "!" in text else ():
            name = match.group()[1:]
            call = Call(Span(row, match.start(), len(name) + 1), name, named.get(name))
            board.calls.append(call)
            yield from _call_parts(call)
    blank_out(board.bare_rows, (call.span for call in board.calls))


def _call_parts(call: Call) -> list[CallPart]:
    call.mark = CallPart(call.span.start, types.CALL_MARK, call)
    used = set(call.function.used_inputs if call.function else ())
    valid = NAME.match(call.name)
    letters = call.name_span._replace(width=valid.end() if valid else 0)
    for index, cell in enumerate(letters.cells()):
        slot_type = types.USED_CALL_SLOT if index in used else types.UNUSED_CALL_SLOT
        call.letters.append(CallPart(cell, slot_type, call))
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
    for row, text in enumerate(board.bare_rows):
        blocks = [Block(row, match.start(), type_of[match[0]]) for match in _BLOCK.finditer(text)]
        if "{" in text:
            board.starts += (block for block in blocks if block.type.symbol == "{")
        if row in parts_by_row:
            blocks = sorted(blocks + parts_by_row[row], key=attrgetter("column"))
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
    """Tell each function which calls and starts lie in its body."""

    def enclosing(cell: Cell) -> Function | None:
        frame = board.layout.frame_around(cell)
        return functions[frame] if frame else None

    for call in board.calls:
        call.caller = enclosing(call.span.start)
        if call.caller:
            call.caller.inner_calls.append(call)
    starts, board.starts = board.starts, []
    for start in starts:
        function = enclosing(start.cell)
        (function.inner_starts if function else board.starts).append(start)
