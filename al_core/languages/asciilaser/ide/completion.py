"""What can be written at the cursor, over empty cells only."""

import re
from collections.abc import Iterator

from al_core.interface.capabilities import Suggestion
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import BLOCK_TYPES, FRAME_HELP, WIRE_HELP, WIRE_SYMBOLS
from al_core.languages.asciilaser.ide.hover import doc_comment, signature
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.frames import NAME, drawn_frame
from al_core.languages.asciilaser.syntax.model import Call, CallPart
from al_core.text.edits import Write
from al_core.text.geometry import LEFT, Cell, Span

_FRAME_BEGUN = re.compile(rf"(?<![^ ])/({NAME.pattern})?$")


def suggestions(static: StaticAnalysis, cell: Cell, asked: bool) -> Iterator[Suggestion]:
    board = static.board
    if board.comment_at(cell):
        return
    before = board.block_at(cell.moved(LEFT))
    if isinstance(before, CallPart):
        yield from _function_names(static, before.call)
    elif begun := _FRAME_BEGUN.search(board.code_rows[cell.row][: cell.column]):
        if before is None:
            yield from _frame(board, Span(cell.row, begun.start(), len(begun[0])), begun[1])
    elif asked and board.is_free(cell):
        yield from _blocks(cell)
        yield from _calls(static, cell)
        yield from _frame(board, Span(*cell, 0), None)


def _blocks(cell: Cell) -> Iterator[Suggestion]:
    for symbol, block_type in BLOCK_TYPES.items():
        name = block_type.help.name
        if block_type.heading is not None:
            name += f" {block_type.heading.word}"
        yield Suggestion(symbol, name, [Write(cell, symbol)], block_type.help)
    for symbol in WIRE_SYMBOLS:
        yield Suggestion(symbol, WIRE_HELP.name, [Write(cell, symbol)], WIRE_HELP)


def _function_names(static: StaticAnalysis, call: Call) -> Iterator[Suggestion]:
    for function in static.board.functions:
        growth = Span(call.span.row, call.span.end, len(function.name) - len(call.name))
        if static.board.has_room_for_name(growth):
            write = Write(call.name_span.start, function.name.ljust(len(call.name)))
            comment = doc_comment(static.board, function)
            yield Suggestion(
                function.name, signature(static, function), [write], None, comment, True
            )


def _calls(static: StaticAnalysis, cell: Cell) -> Iterator[Suggestion]:
    for function in static.board.functions:
        write = Write(cell, "!" + function.name)
        if static.board.has_room_for_name(write.span):
            comment = doc_comment(static.board, function)
            yield Suggestion(write.text, signature(static, function), [write], None, comment, True)


def _frame(board: Board, typed: Span, name: str | None) -> Iterator[Suggestion]:
    """A whole frame with its top left corner at `typed`, if that much of the board is empty."""
    undefined = (c.name for c in board.calls if not c.function and NAME.fullmatch(c.name))
    lines = drawn_frame(name or next(undefined, "name"), [0])
    width = len(lines[0])
    area = (Span(typed.row + offset, typed.column, width) for offset in range(len(lines)))
    cells = [cell for span in area for cell in span.cells() if not typed.covers(cell)]
    if all(board.is_free(cell) and not board.function_covering(cell) for cell in cells):
        writes = [Write(Cell(row, typed.column), line) for row, line in enumerate(lines, typed.row)]
        label = lines[0].split()[0]
        yield Suggestion(label, FRAME_HELP.name, [w for w in writes if w.text], FRAME_HELP)
