"""A parsed section, and the little about it that matters to the others.

Most edits change neither summary, so that nothing built on them is worked out again.
"""

from typing import NamedTuple

from al_core.analysis.directives import tested_functions
from al_core.languages.asciilaser.analysis.call_graph import CallEdge, calls_on
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Signature
from al_core.languages.asciilaser.syntax.parser import TAB_WIDTH, parse_grid
from al_core.text.geometry import DOWN, UP
from al_core.text.grid import Grid, written


class Footprint(NamedTuple):
    """How a section looks from above and below."""

    columns: frozenset[int]
    """Those in which it would stop a beam."""
    exits: frozenset[tuple[int, int]]
    """The column of each beam that leaves it, with -1 for upward or 1 for downward."""


class Linkage(NamedTuple):
    """A section's place in the call graph."""

    functions: tuple[str, ...]
    imports: tuple[Signature, ...]
    calls: tuple[CallEdge, ...]
    unresolved: tuple[str, ...]
    tested: tuple[str, ...]
    has_start: bool


class Section:
    """Its rows count from its own top, so it stays the same when rows are added above it."""

    def __init__(self, text: str, dialect: str | None, imports: tuple[Signature, ...]) -> None:
        self.text = text
        self.height = text.count("\n")
        self.board = board = parse_grid(Grid(text, TAB_WIDTH), dialect, imports)
        blocks = list(board.blocks())
        self.size = sum(block.type is not WALL for block in blocks)
        self.footprint = Footprint(
            frozenset(block.column for block in blocks),
            frozenset(
                (beam.start.column, beam.heading.step[0])
                for block in blocks
                for beam in block.beams
                if beam.target is None and beam.heading in (UP, DOWN)
            ),
        )
        self.linkage = Linkage(
            tuple(function.name for function in board.functions),
            imports,
            calls_on(board),
            tuple(call.name for call in board.calls if not call.function),
            tuple(name for each in board.comments for name in tested_functions(each.text)),
            bool(board.starts),
        )

    @property
    def is_walled_in(self) -> bool:
        """Whether all its code lies in frames, from where no check can see another section."""
        return all(call.caller for call in self.board.calls) and not _has_code_outside_frames(
            self.board
        )


def _has_code_outside_frames(board: Board) -> bool:
    for row, text in written(board.bare_rows):
        start = 0
        for frame in board.layout.crossing.get(row, ()):
            if text[start : frame.left].strip(" "):
                return True
            start = frame.right
        if text[start:].strip(" "):
            return True
    return False
