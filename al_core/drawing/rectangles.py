"""Moving, turning, cutting and pasting a rectangle while everything around it stays put."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.wording import quote
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Change, DrawingRules, Transform
from al_core.text.edits import Write, text_after
from al_core.text.geometry import Cell, Direction, Span
from al_core.text.grid import LINE_END, Grid


class Rectangle(NamedTuple):
    top: int
    left: int
    height: int
    width: int

    @classmethod
    def between(cls, first: Cell, second: Cell) -> "Rectangle":
        """The rectangle of a selection: both rows, but not the further column. Never empty."""
        (top, bottom), (left, right) = map(sorted, zip(first, second, strict=True))
        return cls(top, left, bottom - top + 1, max(1, right - left))

    @property
    def corners(self) -> tuple[Cell, Cell]:
        """The two cells from which `between` would make this rectangle."""
        return Cell(self.top, self.left), Cell(self.top + self.height - 1, self.left + self.width)

    def covers(self, cell: Cell) -> bool:
        return 0 <= cell.row - self.top < self.height and 0 <= cell.column - self.left < self.width


def copy(grid: Grid, area: Rectangle) -> str:
    rows = (grid.rows[row] if row < len(grid.rows) else "" for row in _rows(area))
    return "\n".join(text[area.left : area.left + area.width].ljust(area.width) for text in rows)


def cut(grid: Grid, area: Rectangle) -> Change:
    return Change(_redrawn(grid, dict.fromkeys(_contents(grid, area), " ")))


def paste(grid: Grid, corner: Cell, text: str) -> tuple[Change, Rectangle]:
    """Blanks in the text overwrite too, out to the width of its longest row."""
    lines = LINE_END.split(text)
    rows = [line.expandtabs(grid.tab_width) if grid.tab_width else line for line in lines]
    if len(rows) > 1 and not rows[-1]:
        rows.pop()
    area = Rectangle(*corner, len(rows), max(1, *map(len, rows)))
    pasted = {
        Cell(row, column): symbol
        for row, line in enumerate(rows, area.top)
        for column, symbol in enumerate(line, area.left)
    }
    return Change(_redrawn(grid, dict.fromkeys(_contents(grid, area), " ") | pasted)), area


def move(grid: Grid, area: Rectangle, direction: Direction) -> tuple[Change, Rectangle]:
    corner = Cell(area.top, area.left).moved(direction)
    if min(corner) < 0:
        raise Refusal(f"The rectangle is at the {direction.side} edge of the board already.")
    moved = {cell.moved(direction): symbol for cell, symbol in _contents(grid, area).items()}
    result = Rectangle(*corner, area.height, area.width)
    return Change(_replaced(grid, area, result, moved)), result


def transform(analysis: Analysis, area: Rectangle, how: Transform) -> tuple[Change, Rectangle]:
    """The top left corner stays where it is. The inverse always gives the same cells back."""
    change, result = _turned(analysis, area, how)
    # What is text or a comment can depend on the paths, and those have just changed.
    refusal = f"The rectangle cannot be {how.value}, since it could not be turned back"
    try:
        undone, _ = _turned(analysis.of_changed(change.text), result, how.inverse)
    except Refusal:
        raise Refusal(f"{refusal}: some of it would become part of a comment or a text.") from None
    grid = analysis.program.grid
    before, after = _contents(grid, area), _contents(Grid(undone.text, grid.tab_width), area)
    if changed := [cell for cell, symbol in before.items() if after.get(cell) != symbol]:
        raise Refusal(
            f"{refusal}: the {quote(before[changed[0]])} at {changed[0]} would change between "
            "code and text. Take in the whole of each text and comment, or none of it."
        )
    return change, result


def _turned(analysis: Analysis, area: Rectangle, how: Transform) -> tuple[Change, Rectangle]:
    drawing_rules, grid = analysis.drawing_rules, analysis.program.grid
    place = _placement(area, how)
    contents = _contents(grid, area)
    notice = drawing_rules.notice_on_turning(contents)
    turned = {}
    for note in _notes_in(drawing_rules, grid, area, how):
        start = min(place(note.start), place(Cell(note.row, note.end - 1)))
        for offset, cell in enumerate(note.cells()):
            turned[Cell(start.row, start.column + offset)] = contents.pop(cell, " ")
    for cell, symbol in contents.items():
        image = (
            symbol
            if drawing_rules.is_literal(cell)
            else drawing_rules.images[how].get(symbol, symbol)
        )
        if not image:
            raise Refusal(f"The {quote(symbol)} at {cell} cannot be {how.value}.")
        turned[place(cell)] = image
    result = area if how.is_flip else area._replace(height=area.width, width=area.height)
    return Change(_replaced(grid, area, result, turned), notice), result


def _placement(area: Rectangle, how: Transform) -> Callable[[Cell], Cell]:
    def place(cell: Cell) -> Cell:
        down, across = cell.row - area.top, cell.column - area.left
        up, back = area.height - 1 - down, area.width - 1 - across
        row, column = {
            Transform.LEFT_RIGHT: (down, back),
            Transform.TOP_BOTTOM: (up, across),
            Transform.CLOCKWISE: (across, up),
            Transform.COUNTERCLOCKWISE: (back, down),
        }[how]
        return Cell(area.top + row, area.left + column)

    return place


def _notes_in(
    drawing_rules: DrawingRules, grid: Grid, area: Rectangle, how: Transform
) -> Iterator[Span]:
    """The notes in an area. A flip carries them along, still readable."""
    for row in range(area.top, min(area.top + area.height, len(grid.rows))):
        for note in drawing_rules.notes(row):
            if note.end <= area.left or note.column >= area.left + area.width:
                continue
            is_whole = area.left <= note.column and note.end <= area.left + area.width
            text = grid.rows[row][note.column : note.end]
            if drawing_rules.is_loose_code(text):
                continue
            if not (is_whole and how.is_flip and drawing_rules.can_move_note(text)):
                raise Refusal(f"The comment at {note.start} cannot be {how.value}. Leave it out.")
            yield note


def _rows(area: Rectangle) -> range:
    return range(area.top, area.top + area.height)


def _contents(grid: Grid, area: Rectangle) -> dict[Cell, str]:
    return {
        Cell(row, column): symbol
        for row, text in enumerate(grid.rows[area.top : area.top + area.height], area.top)
        for column, symbol in enumerate(text[area.left : area.left + area.width], area.left)
        if symbol != " "
    }


def _replaced(grid: Grid, area: Rectangle, result: Rectangle, contents: Mapping[Cell, str]) -> str:
    """The text with `area` emptied and `contents` written. Refuses to cover other symbols."""
    # Even under one of the result's blanks, a symbol would be carried off by the next move.
    for cell, symbol in _contents(grid, result).items():
        if not area.covers(cell) and not symbol.isspace():
            raise Refusal(f"That would cover the {quote(symbol)} at {cell}.")
    return _redrawn(grid, {**dict.fromkeys(_contents(grid, area), " "), **contents})


def _redrawn(grid: Grid, cells: Mapping[Cell, str]) -> str:
    changed = (Write(cell, symbol) for cell, symbol in cells.items() if grid.at(cell) != symbol)
    return text_after(grid, changed, trim=True)
