"""The cells that no dot reaches, sorted into paths and prose."""

import re
from collections.abc import Iterator

from al_core.base.caching import cached_property
from al_core.languages.asciidots.analysis.flow import Flow
from al_core.languages.asciidots.blocks import BLOCKS, HORIZONTAL, STARTS, VERTICAL
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, Cell

# Text keeps its blanks, so that a message is one piece with the path that prints it.
_PIECE = re.compile(r"""(?<=[$_a])"[^"]*"|(?<=[$_a])'[^']*'|"[^"]*"(?=[_a]{0,2}\$)|\S""")
_WORD = re.compile(r"[^\W\d_]{2}")
_SIGNS_OF_A_PATH = frozenset("-|/\\$&~")


class DeadCode:
    def __init__(self, flow: Flow) -> None:
        self._module = flow.module
        self._lettered: set[Cell] = set()
        """Cells in words outside quotes."""
        self.quoted: set[Cell] = set()
        self.paths: list[list[Cell]] = []
        """Groups of touching cells that look like code, each in reading order."""
        self.prose: set[Cell] = set()
        self.island_at: dict[Cell, list[Cell]] = {}
        """For each cell that no dot reaches, all those that it is joined to."""
        for island in _islands(dict.fromkeys(self._unreached(flow))):
            self.island_at.update(dict.fromkeys(island, island))
            if self._looks_like_code(island):
                self.paths.append(island)
            elif not self._lettered.isdisjoint(island):
                self.prose.update(island)
        self.path_at = {cell: path for path in self.paths for cell in path}

    @cached_property
    def open_ends(self) -> list[Cell]:
        """The tips of unused paths."""
        module, ends = self._module, []
        for cell in self.island_at:
            if cell in self.prose or cell in self.quoted:
                continue
            ways = {"-": HORIZONTAL, "|": VERTICAL}.get(module.at(cell), DIRECTIONS)
            if sum(cell.moved(way) in self.island_at for way in ways) < 2:
                ends.append(cell)
        return ends

    def _unreached(self, flow: Flow) -> Iterator[Cell]:
        used = _used_cells(flow)
        for row, line in enumerate(self._module.rows):
            if not line or row in self._module.directives:
                continue
            rest = "".join(" " if (row, at) in used else each for at, each in enumerate(line))
            for piece in _PIECE.finditer(rest):
                cells = [Cell(row, at) for at in range(*piece.span()) if (row, at) not in used]
                yield from cells
                if len(piece[0]) > 1:
                    self.quoted.update(cells)
                elif _is_in_word(rest, piece.start()) and cells[0] not in self._module.marks:
                    self._lettered.update(cells)

    def _looks_like_code(self, island: list[Cell]) -> bool:
        symbols = [self._module.at(cell) for cell in island if cell not in self.quoted]
        blocks = sum(symbol in BLOCKS and symbol not in STARTS for symbol in symbols)
        letters = sum(cell in self._lettered for cell in island)
        # One spare cell is filler, and a row of one character is a ruler.
        is_varied = len(set(symbols)) > 1 or not self.quoted.isdisjoint(island)
        return is_varied and blocks > letters and not _SIGNS_OF_A_PATH.isdisjoint(symbols)


def _is_in_word(row: str, column: int) -> bool:
    return any(_WORD.match(row, start) for start in (max(0, column - 1), column))


def _used_cells(flow: Flow) -> set[Cell]:
    """The cells that dots visit, and those that give them their meaning."""
    module, used = flow.module, set(flow.visits)
    used.update(module.doors)
    for cell in flow.visits:
        if module.is_operator(cell):
            used.update((cell.moved(LEFT), cell.moved(RIGHT)))
        elif (symbol := module.at(cell)) == "~" and module.is_inverted(cell):
            used.add(cell.moved(DOWN))
        elif symbol in module.warps and (target := module.warp_target(cell)):
            used.add(target)
    return used


def _islands(cells: dict[Cell, None]) -> Iterator[list[Cell]]:
    unseen = set(cells)
    for first in cells:
        if first not in unseen:
            continue
        unseen.remove(first)
        island = [first]
        for cell in island:
            for direction in DIRECTIONS:
                if (neighbour := cell.moved(direction)) in unseen:
                    unseen.remove(neighbour)
                    island.append(neighbour)
        yield sorted(island)
