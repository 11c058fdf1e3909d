"""Resizing one frame, moving as little else as possible."""

from collections.abc import Iterator
from typing import NamedTuple

from al_core.base.wording import quote
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import first_difference
from al_core.languages.asciilaser.ide.wiring import wiring_of
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.frames import Frame
from al_core.languages.asciilaser.syntax.parser import parse
from al_core.text.edits import Write, text_after
from al_core.text.geometry import DOWN, RIGHT, Cell, Direction


class _Move(NamedTuple):
    cells: set[Cell]
    direction: Direction
    distance: int


def resize_frame(board: Board, frame: Frame, columns: int, rows: int) -> str:
    """The text with the right and bottom walls moved out, or in. Raises `Refusal`."""
    for direction, distance in (RIGHT, columns), (DOWN, rows):
        if distance:
            board = _resized(board, frame, direction, distance)
            frame = next(each for each in board.layout.frames if each[:2] == frame[:2])
    return board.grid.text


def _resized(board: Board, frame: Frame, direction: Direction, distance: int) -> Board:
    wanted = frame._replace(
        right=frame.right + distance * (direction is RIGHT),
        bottom=frame.bottom + distance * (direction is DOWN),
    )
    if wanted.right < frame.top_name.end or wanted.bottom < frame.top + 2:
        raise Refusal(f"The frame {quote(frame.name)} cannot be any smaller.")
    obstacles = []
    for cells in _choices(board, frame, direction, distance):
        try:
            return _moved(board, frame, wanted, _Move(cells, direction, distance))
        except Refusal as obstacle:
            obstacles.append(obstacle)
    raise obstacles[0]


def _choices(
    board: Board, frame: Frame, direction: Direction, distance: int
) -> Iterator[set[Cell]]:
    """The wall alone; then with what lies beyond it; then with the whole board beyond it."""
    written = [
        Cell(row, column)
        for row, text in enumerate(board.grid.rows)
        for column, symbol in enumerate(text)
        if symbol != " "
    ]
    line, axis = (frame.right, 1) if direction is RIGHT else (frame.bottom, 0)
    wall = {cell for cell in written if cell[axis] == line and frame.covers(cell)}
    yield wall
    if distance < 0:
        return

    def is_beyond(cell: Cell, first_line: int) -> bool:
        """A comment or a call moves whole, or not at all."""
        comment, block = board.comment_at(cell), board.block_at(cell)
        if direction is RIGHT and (call := getattr(block, "call", None)):
            return bool(call.span.column >= first_line)
        return (comment.first if comment else cell)[axis] >= first_line

    beyond = {cell for cell in written if is_beyond(cell, line + 1)}
    if direction is RIGHT:
        top, bottom = frame.top, frame.bottom
        for other in (each for each in board.layout.frames * 2 if each.left > frame.right):
            if other.top <= bottom and other.bottom >= top:
                top, bottom = min(top, other.top), max(bottom, other.bottom)
        yield wall | {cell for cell in beyond if top <= cell.row <= bottom}
    yield wall | beyond
    yield {cell for cell in written if is_beyond(cell, line)}


def _moved(board: Board, frame: Frame, wanted: Frame, move: _Move) -> Board:
    grid = board.grid
    symbols = dict.fromkeys(move.cells, " ") | _drawn_walls(board, frame, frame, " ")
    landed = {cell.moved(move.direction, move.distance): cell for cell in move.cells}
    for cell in _swept(frame, wanted) | landed.keys():
        is_own = frame.covers(cell) and (move.distance > 0 or not frame.encloses(cell))
        if not (board.is_blank(cell) or cell in symbols or (is_own and cell not in landed)):
            raise Refusal(f"The {quote(grid.at(cell))} at {cell} is in the way of the wall.")
    symbols |= _drawn_walls(board, frame, wanted, "#")
    symbols |= {cell: grid.at(old) for cell, old in landed.items()}
    writes = (Write(cell, symbol) for cell, symbol in symbols.items())
    after = parse(text_after(grid, writes, trim=True), board.dialect)

    def back(cell: Cell) -> Cell:
        return landed.get(cell, cell)

    if difference := first_difference(wiring_of(board, lambda cell: cell), wiring_of(after, back)):
        cell, aspect = difference
        raise Refusal(f"That would change {aspect} the {quote(grid.at(cell))} at {cell}.")
    if wanted not in after.layout.frames:
        raise Refusal(f"That would break the frame {quote(frame.name)}.")
    return after


def _swept(frame: Frame, wanted: Frame) -> set[Cell]:
    """The cells that the wall passes over or lands on."""
    rows = range(frame.top, max(frame.bottom, wanted.bottom) + 1)
    columns = range(frame.left, max(frame.right, wanted.right) + 1)
    cells = (Cell(row, column) for row in rows for column in columns)
    right, bottom = min(frame.right, wanted.right), min(frame.bottom, wanted.bottom)
    if frame.right != wanted.right:
        return {cell for cell in cells if cell.column >= right}
    return {cell for cell in cells if cell.row >= bottom}


def _drawn_walls(board: Board, frame: Frame, shape: Frame, symbol: str) -> dict[Cell, str]:
    """The cells of `shape` for each side that `frame` has drawn with `#`."""
    return {
        cell: symbol
        for old, new in zip(_sides(frame), _sides(shape), strict=True)
        if old and all(board.grid.at(cell) == "#" for cell in old)
        for cell in new
    }


def _sides(frame: Frame) -> list[list[Cell]]:
    across, down = range(frame.top_name.end, frame.right), range(frame.top + 1, frame.bottom)
    return [
        *([Cell(row, column) for column in across] for row in (frame.top, frame.bottom)),
        *([Cell(row, column) for row in down] for column in (frame.left, frame.right)),
    ]
