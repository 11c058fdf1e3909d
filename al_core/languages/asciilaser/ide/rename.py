"""Renaming a function without moving a cell or changing where any beam ends."""

from collections.abc import Iterator

from al_core.analysis.directives import FUNCTION_TEST
from al_core.base.wording import quote
from al_core.interface.capabilities import Refusal
from al_core.languages.asciilaser.ide.navigation import function_named_at
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.frames import NAME
from al_core.languages.asciilaser.syntax.model import Call, CallPart, FrameSlot, Function
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.edits import Write
from al_core.text.geometry import DOWN, UP, Cell, Span


def renamable_at(board: Board, cell: Cell) -> Span | None:
    block = board.block_at(cell)
    if isinstance(block, CallPart) and block.call.function:
        return block.call.name_span
    if isinstance(block, FrameSlot):
        return block.function.frame.top_name._replace(row=cell.row)
    return None


def rename(board: Board, cell: Cell, new_name: str) -> list[Write]:
    function = function_named_at(board, cell)
    if function is None:
        raise Refusal("Only functions can be renamed. Put the cursor on a frame's name or a call.")
    if new_name == function.name:
        return []
    if reason := next(_obstacles(board, function, new_name), None):
        raise Refusal(f"Cannot rename {quote(function.name)} to {quote(new_name)}: {reason}.")
    frame = function.frame
    names = [frame.top_name, frame.bottom_name, *(call.name_span for call in function.call_sites)]
    writes = [Write(name.start, new_name.ljust(name.width)) for name in names]
    return writes + [write for write, _ in _renamed_tests(board, function.name, new_name)]


def _renamed_tests(board: Board, old: str, new: str) -> Iterator[tuple[Write, bool]]:
    """Each test's new text, and whether it fits. The rest of its comment slides along."""
    rows = board.grid.rows
    for comment in board.comments:
        for span in comment.spans(rows) if old in comment.text else ():
            row = rows[span.row]
            test = FUNCTION_TEST.search(row, span.column, span.end)
            if test is None or test[1] != old:
                continue
            start, text = test.start(1), new + row[test.end(1) : span.end]
            while row[span.end : start + len(text)].strip() and text.endswith(" ]"):
                text = text[:-2] + "]"
            fits = not row[span.end : start + len(text)].strip()
            yield Write(Cell(span.row, start), text.ljust(span.end - start)), fits


def _obstacles(board: Board, function: Function, name: str) -> Iterator[str]:
    if not NAME.fullmatch(name):
        yield "a name is made of A-Z, a-z, 0-9 and _"
    for other in board.functions:
        if other.name == name:
            yield f"the frame at {other.frame.top_name.start} has that name"
    for call in board.calls:
        if call.name == name:
            yield f"the call at {call.span.start} would start to mean this function"
    for write, fits in _renamed_tests(board, function.name, name):
        if not fits:
            yield f"the test at {write.cell} has no room to grow"

    old, new = len(function.name), len(name)
    if new < old:
        yield from _lost_slots(board, function, new)
    elif new > old:
        yield from _new_slots(board, function, new)
        for call in function.call_sites:
            yield from _new_letters(board, call, new)


def _lost_slots(board: Board, function: Function, length: int) -> Iterator[str]:
    for index in function.used_inputs:
        if index >= length:
            yield f"{located(function.inputs[index])} is used, and would be lost"
    for slot in function.outputs[length:]:
        if any(beam.receiver for beam in board.beams_into(slot)):
            yield f"{located(slot)} is used, and would be lost"
    for call in function.call_sites:
        for letter in call.letters[length:]:
            for beam in board.beams_into(letter):
                yield f"the beam from {beam.start.cell} hits the letter at {letter.cell}"


def _new_slots(board: Board, function: Function, length: int) -> Iterator[str]:
    frame = function.frame
    if frame.left + length >= frame.right:
        yield f"the frame's corner at {Cell(frame.top, frame.right)} leaves no room"
    for column in range(frame.top_name.end, frame.left + 1 + length):
        top, bottom = Cell(frame.top, column), Cell(frame.bottom, column)
        for cell in (top, bottom):
            if board.comment_at(cell) or not (board.is_blank(cell) or board.grid.at(cell) == "#"):
                yield f"the new name would cover what is written at {cell}"
        if board.bare_at(top.moved(DOWN)) == "v":
            yield f"the `v` at {top.moved(DOWN)} would become an input"
        wall = board.block_at(bottom)
        if wall and (beams := [b for b in board.beams_into(wall) if b.heading is DOWN]):
            yield f"the beam from {beams[0].start.cell} would hit a new output slot at {bottom}"
    for row in (frame.top, frame.bottom):
        after = Cell(row, frame.left + 1 + length)
        if NAME.match(board.grid.at(after)) and not board.comment_at(after):
            yield f"the name would run into what is written at {after}"


def _new_letters(board: Board, call: Call, length: int) -> Iterator[str]:
    growth = Span(call.span.row, call.span.end, length - len(call.name))
    if not board.has_room_for_name(growth):
        yield f"the call at {call.span.start} has no room to grow"
    for cell in growth.cells():
        for beam in board.beams_across(cell):
            if beam.heading in (UP, DOWN):
                yield f"a letter at {cell} would block the beam from {beam.start.cell}"
    for beam in board.beams_into(call.letters[-1]):
        if beam.start.column > call.letters[-1].column:
            yield f"a letter at {growth.start} would block the beam from {beam.start.cell}"
