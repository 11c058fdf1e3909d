"""The cells that no dot reaches, sorted into paths and prose."""

import re
from collections.abc import Iterator

from al_core.base.caching import cached_property
from al_core.languages.asciidots.analysis.flow import Flow
from al_core.languages.asciidots.analysis.islands import TOUCHING, find_islands
from al_core.languages.asciidots.blocks import BLOCKS, HORIZONTAL, STARTS, VERTICAL
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, Cell, Span
from al_core.text.grid import blank_out

# Text keeps its blanks, so that a message is one piece with the path that prints it.
_TEXT = re.compile(r"""(?<=[$_a])"[^"]*"|(?<=[$_a])'[^']*'|"[^"]*"(?=[_a]{0,2}\$)""")
_WORD = re.compile(r"[^\W\d_]{2,}")
_FILLED = re.compile(r"\S+")
_CODE = BLOCKS.keys() - set(STARTS)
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
        for spans in find_islands(list(self._unreached(flow)), TOUCHING):
            island = [
                Cell(row, at) for row, start, width in spans for at in range(start, start + width)
            ]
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

    def _unreached(self, flow: Flow) -> Iterator[Span]:
        """This also notes which cells are quoted, and which are in words."""
        module, implied = self._module, _implied_cells(flow)
        rows = [line and flow.unvisited(row) for row, line in enumerate(module.rows)]
        blank_out(rows, (cell.span for cell in implied))
        for row, rest in enumerate(rows):
            if not rest or rest.isspace() or row in module.directives:
                continue
            filled = list(rest)
            for text in _TEXT.finditer(rest):
                for cell in Span(row, text.start(), len(text[0])).cells():
                    if cell not in flow.visits and cell not in implied:
                        self.quoted.add(cell)
                        filled[cell.column] = '"'
            rest = "".join(filled)
            for word in _WORD.finditer(rest):
                cells = Span(row, word.start(), len(word[0])).cells()
                self._lettered.update(cell for cell in cells if cell not in module.marks)
            yield from (Span(row, run.start(), len(run[0])) for run in _FILLED.finditer(rest))

    def _looks_like_code(self, island: list[Cell]) -> bool:
        rows = self._module.rows
        symbols = [rows[cell.row][cell.column] for cell in island if cell not in self.quoted]
        blocks = sum(map(_CODE.__contains__, symbols))
        letters = len(self._lettered.intersection(island))
        # One spare cell is filler, and a row of one character is a ruler.
        is_varied = len(set(symbols)) > 1 or not self.quoted.isdisjoint(island)
        return is_varied and blocks > letters and not _SIGNS_OF_A_PATH.isdisjoint(symbols)


def _implied_cells(flow: Flow) -> set[Cell]:
    """The cells that no dot visits, but that give their meaning to one that a dot does."""
    module, visits = flow.module, flow.visits
    cells = set(module.doors)
    for cell in filter(visits.__contains__, module.marks):
        if module.is_operator(cell):
            cells.update((cell.moved(LEFT), cell.moved(RIGHT)))
    for cell in flow.cells_with({"~"}):
        if module.is_inverted(cell):
            cells.add(cell.moved(DOWN))
    # A character that is declared as a warp counts even where it is text or an alias.
    for cell in flow.cells_with(module.warps):
        if not module.is_operator(cell) and (target := module.warp_target(cell)):
            cells.add(target)
    return {cell for cell in cells if cell not in visits}
