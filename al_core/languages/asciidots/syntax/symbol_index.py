"""The cells of a module that mean more than their character says."""

import re
from collections.abc import Collection, Mapping
from enum import Enum, auto

from al_core.languages.asciidots.blocks import STARTS
from al_core.text.geometry import Cell

_OPERATOR = re.compile(rf"(?<=\[)[^{STARTS}~](?=\])|(?<=\{{)[^{STARTS}~](?=\}})")
_START = re.compile(f"[{STARTS}]")


class CellKind(Enum):
    """A meaning that a cell gets from its neighbours or from a directive."""

    BRACES = auto()
    SQUARE_BRACKETS = auto()
    WARP = auto()
    ALIAS = auto()
    DOOR = auto()


class SymbolIndex:
    def __init__(
        self,
        rows: list[str],
        directives: Mapping[int, str],
        warps: Collection[str],
        aliases: Collection[str],
        *,
        has_doors: bool,
    ) -> None:
        self.marks: dict[Cell, CellKind] = {}
        self.starts: list[Cell] = []
        self.warps: dict[str, list[Cell]] = {symbol: [] for symbol in warps}
        self.aliases: dict[str, list[Cell]] = {symbol: [] for symbol in aliases}
        self.doors: list[Cell] = []

        # Warps and aliases hold in the whole file, but a door only below its directive.
        named = {*warps, *aliases}
        door = ""
        for row, line in enumerate(rows):
            if not line:
                continue
            for match in _OPERATOR.finditer(line):
                is_braces = line[match.end()] == "}"
                self.marks[Cell(row, match.start())] = (
                    CellKind.BRACES if is_braces else CellKind.SQUARE_BRACKETS
                )
            if row not in directives:
                self.starts += (Cell(row, match.start()) for match in _START.finditer(line))
                if (door and door in line) or not named.isdisjoint(line):
                    self._mark_jumps(row, line, door)
                continue
            for column, symbol in enumerate(line):
                if symbol in self.warps:
                    self.marks.setdefault(Cell(row, column), CellKind.WARP)
            if has_doors and line.startswith("%^"):
                door = directives[row][2:3]

    def _mark_jumps(self, row: int, line: str, door: str) -> None:
        for column, symbol in enumerate(line):
            if symbol in self.aliases:
                mark, cells = CellKind.ALIAS, self.aliases[symbol]
            elif symbol in self.warps:
                mark, cells = CellKind.WARP, self.warps[symbol]
            elif symbol == door:
                mark, cells = CellKind.DOOR, self.doors
            else:
                continue
            cell = Cell(row, column)
            if cell not in self.marks and symbol not in STARTS:
                self.marks[cell] = mark
                cells.append(cell)
