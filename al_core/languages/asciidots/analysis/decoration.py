"""ASCII art and prose: drawings that stand apart from the program, and hold no command."""

import re
from bisect import bisect_right
from itertools import chain
from operator import attrgetter

from al_core.languages.asciidots.analysis.islands import Reach, find_islands
from al_core.languages.asciidots.blocks import DIGITS, QUOTES
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import DIRECTIONS, Cell, Span

# A slip leaves the pieces of a path a blank or a diagonal step apart.
_NEARBY: Reach = {0: 2, 1: 1, 2: 0}
_FILLED = re.compile("[^ ]+")
_OPERANDS = {"$": {*"#@", *QUOTES}, "#": {*DIGITS, "?"}, "@": {*DIGITS, "?"}}


class Decoration:
    """Empty if no drawing holds a command: the program is then only just begun."""

    def __init__(self, module: Module) -> None:
        spans = [
            Span(row, run.start(), len(run[0]))
            for row, line in enumerate(module.rows)
            if line and row not in module.directives
            for run in _FILLED.finditer(line)
        ]
        drawings = find_islands(spans, _NEARBY)
        plain = [each for each in drawings if not any(_has_command(module, span) for span in each)]
        self._spans = sorted(chain.from_iterable(plain)) if len(plain) < len(drawings) else []

    def __contains__(self, cell: Cell) -> bool:
        place = bisect_right(self._spans, cell, key=attrgetter("start"))
        return place > 0 and self._spans[place - 1].covers(cell)


def _has_command(module: Module, span: Span) -> bool:
    row, line = span.row, module.rows[span.row]
    return any(
        _is_command(module, Cell(row, column))
        for column in range(span.column, span.end)
        if line[column] in _OPERANDS or (row, column) in module.marks
    )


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
