"""From the text of one file to a sheet. Any text gives one."""

from al_core.languages.asciidots.blocks import STARTS
from al_core.languages.asciidots.syntax.comments import strip_comments
from al_core.languages.asciidots.syntax.module import Import, Sheet
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid


def parse(text: str, file: str | None = None, *, is_library: bool = False) -> Sheet:
    grid = Grid(text)
    sheet = Sheet(grid, *strip_comments(grid.rows), file, is_library=is_library)
    sheet.directives = {
        row: line.rstrip() for row, line in enumerate(sheet.rows) if line.startswith("%")
    }
    for row, directive in sheet.directives.items():
        _declare(sheet, row, directive)
    return sheet


def _declare(sheet: Sheet, row: int, directive: str) -> None:
    if directive.startswith("%$"):
        for column, symbol in enumerate(directive[2:], 2):
            if symbol not in " " + STARTS:
                sheet.warp_declarations.setdefault(symbol, Cell(row, column))
    elif directive.startswith("%!"):
        name, *rest = directive[2:].split(" ", 2)
        wanted = Import(Span(row, 0, len(directive)), name, rest[0] if rest else None)
        sheet.imports.append(wanted)
        if wanted.alias and len(wanted.alias) == 1:
            sheet.alias_declarations[wanted.alias] = wanted
