"""From the text of one file to a sheet. Any text gives one."""

import re

from al_core.asciidots.blocks import STARTS
from al_core.asciidots.comments import strip_comments
from al_core.asciidots.sheet import Import, Mark, Sheet
from al_core.geometry import Cell, Span
from al_core.grid import Grid

_OPERATOR = re.compile(rf"(?<=\[)[^{STARTS}~](?=\])|(?<=\{{)[^{STARTS}~](?=\}})")
_START = re.compile(f"[{STARTS}]")


def parse(text: str, file: str | None = None, *, is_library: bool = False) -> Sheet:
    grid = Grid(text)
    sheet = Sheet(grid, *strip_comments(grid.rows), file)
    sheet.directives = {
        row: line.rstrip() for row, line in enumerate(sheet.rows) if line.startswith("%")
    }
    for row, directive in sheet.directives.items():
        _declare(sheet, row, directive)

    # Warps and aliases hold in the whole file, but a door only below its directive.
    named = {*sheet.warp_declarations, *sheet.alias_declarations}
    door = ""
    for row, line in enumerate(sheet.rows):
        if not line:
            continue
        for match in _OPERATOR.finditer(line):
            is_braces = line[match.end()] == "}"
            sheet.marks[Cell(row, match.start())] = (
                Mark.BRACES if is_braces else Mark.SQUARE_BRACKETS
            )
        if row not in sheet.directives:
            sheet.starts += (Cell(row, match.start()) for match in _START.finditer(line))
            if (door and door in line) or not named.isdisjoint(line):
                _mark_jumps(sheet, row, door)
            continue
        for column, symbol in enumerate(line):
            if symbol in sheet.warps:
                sheet.marks.setdefault(Cell(row, column), Mark.WARP)
        if is_library and line.startswith("%^"):
            door = sheet.directives[row][2:3]
    return sheet


def _declare(sheet: Sheet, row: int, directive: str) -> None:
    if directive.startswith("%$"):
        for column, symbol in enumerate(directive[2:], 2):
            if symbol not in " " + STARTS:
                sheet.warp_declarations.setdefault(symbol, Cell(row, column))
                sheet.warps.setdefault(symbol, [])
    elif directive.startswith("%!"):
        name, *rest = directive[2:].split(" ", 2)
        wanted = Import(Span(row, 0, len(directive)), name, rest[0] if rest else None)
        sheet.imports.append(wanted)
        if wanted.alias and len(wanted.alias) == 1:
            sheet.alias_declarations[wanted.alias] = wanted


def _mark_jumps(sheet: Sheet, row: int, door: str) -> None:
    for column, symbol in enumerate(sheet.rows[row]):
        if symbol in sheet.alias_declarations:
            # Even as an operator, an alias makes its library load.
            mark, cells = Mark.ALIAS, sheet.aliases.setdefault(symbol, [])
        elif symbol in sheet.warps:
            mark, cells = Mark.WARP, sheet.warps[symbol]
        elif symbol == door:
            mark, cells = Mark.DOOR, sheet.doors
        else:
            continue
        cell = Cell(row, column)
        if cell not in sheet.marks and symbol not in STARTS:
            sheet.marks[cell] = mark
            cells.append(cell)
