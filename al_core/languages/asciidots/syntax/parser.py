"""From the text of one file to a module. Any text gives one."""

from al_core.languages.asciidots.blocks import STARTS
from al_core.languages.asciidots.syntax.comments import strip_comments
from al_core.languages.asciidots.syntax.module import Import, Module
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid


def parse(text: str, file: str | None = None, *, is_library: bool = False) -> Module:
    grid = Grid(text)
    module = Module(grid, *strip_comments(grid.rows), file, is_library=is_library)
    module.directives = {
        row: line.rstrip() for row, line in enumerate(module.rows) if line.startswith("%")
    }
    for row, directive in module.directives.items():
        _declare(module, row, directive)
    return module


def _declare(module: Module, row: int, directive: str) -> None:
    if directive.startswith("%$"):
        for column, symbol in enumerate(directive[2:], 2):
            if symbol not in " " + STARTS:
                module.warp_declarations.setdefault(symbol, Cell(row, column))
    elif directive.startswith("%!"):
        name, *rest = directive[2:].split(" ", 2)
        wanted = Import(Span(row, 0, len(directive)), name, rest[0] if rest else None)
        module.imports.append(wanted)
        if wanted.alias and len(wanted.alias) == 1:
            module.alias_declarations[wanted.alias] = wanted
