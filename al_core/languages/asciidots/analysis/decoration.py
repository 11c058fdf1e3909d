"""ASCII art and prose: drawings that stand apart from the program, and hold no command."""

from al_core.languages.asciidots.blocks import DIGITS, QUOTES
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import DIRECTIONS, Cell

# A slip leaves the pieces of a path a blank or a diagonal step apart.
_NEARBY = [(r, c) for r in range(-2, 3) for c in range(-2, 3) if 0 < abs(r) + abs(c) <= 2]
_OPERANDS = {"$": {*"#@", *QUOTES}, "#": {*DIGITS, "?"}, "@": {*DIGITS, "?"}}


def find_decoration(module: Module) -> set[Cell]:
    """Nothing, if no drawing holds a command: the program is then only just begun."""
    unseen = {
        Cell(row, column)
        for row, line in enumerate(module.rows)
        if row not in module.directives
        for column, symbol in enumerate(line)
        if symbol != " "
    }
    decoration: set[Cell] = set()
    has_code = False
    while unseen:
        drawing = [unseen.pop()]
        for row, column in drawing:  # The list grows as the drawing is explored.
            for rows, columns in _NEARBY:
                if (row + rows, column + columns) in unseen:
                    drawing.append(near := Cell(row + rows, column + columns))
                    unseen.remove(near)
        if any(_is_command(module, cell) for cell in drawing):
            has_code = True
        else:
            decoration.update(drawing)
    return decoration if has_code else set()


def _is_command(module: Module, cell: Cell) -> bool:
    if mark := module.marks.get(cell):
        is_name = mark in (CellKind.WARP, CellKind.ALIAS, CellKind.DOOR)
        return not is_name or any(module.at(cell.moved(way)) in (*"-|/\\",) for way in DIRECTIONS)
    operands = _OPERANDS.get(module.at(cell))
    if not operands:
        return False
    for way in DIRECTIONS:
        after = cell.moved(way)
        while module.at(after) in ("_", "a"):
            after = after.moved(way)
        if module.at(after) in operands:
            return True
    return False
