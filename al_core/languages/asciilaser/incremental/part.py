"""The ordinary static analysis and checks, on some sections of a board."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.interface.problems import Finding
from al_core.languages.asciilaser.analysis.flow import Flow, Returns
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.checks import all_checks
from al_core.languages.asciilaser.checks.diagnosis import LaserDiagnosis
from al_core.languages.asciilaser.incremental.linking import Surroundings
from al_core.languages.asciilaser.incremental.summaries import Section
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Signature
from al_core.languages.asciilaser.syntax.parser import TAB_WIDTH, parse_grid
from al_core.runtime.machine import FOREVER
from al_core.text.geometry import DOWN, UP, Cell
from al_core.text.grid import Grid

Placed = tuple[tuple[int, Section], ...]
"""Sections, each with the row of its top."""


class PartAnalysis(StaticAnalysis):
    def __init__(
        self, board: Board, surroundings: Surroundings, imported: Sequence[Returns]
    ) -> None:
        super().__init__(board.grid, board.dialect, max_cells=FOREVER)
        self._board = board
        self._surroundings = surroundings
        self._imported = imported
        self.returns = [(each.name, self.flow.returns_of(each)) for each in board.functions]

    @cached_property
    def board(self) -> Board:
        return self._board

    @property
    def has_start(self) -> bool:
        return True

    @property
    def function_names(self) -> Iterable[str]:
        return self._surroundings.function_names

    @property
    def unused_functions(self) -> Mapping[str, bool]:
        return dict(self._surroundings.unused_functions)

    @cached_property
    def flow(self) -> Flow:
        return Flow(self.board, self._imported, is_traced=True, has_start=True)

    @cached_property
    def is_clean(self) -> bool:
        """Whether the checks find nothing here, whatever lies above and below."""
        # A `*` may end a beam, but not if a block in line with it goes hungry.
        has_open_end = any(
            not block.beams and block.can_be("*") and None in map(block.facing, (UP, DOWN))
            for block in self.flow.sent
        )
        return not has_open_end and not any(self.findings())

    def findings(self) -> Iterator[tuple[str, Finding]]:
        for check in all_checks():
            for finding in check.find(self) if check.find else ():
                yield check.code, finding


class Report(NamedTuple):
    """A finding without its fixes, which would keep the board that it was made on alive."""

    code: str
    finding: Finding
    cut_off: tuple[Cell, ...]


def parse_placed(placed: Placed, dialect: str | None, imports: Sequence[Signature]) -> Board:
    """A board that is blank but for these sections."""
    pieces, row = [], 0
    for top, section in placed:
        pieces += ["\n" * (top - row), section.text]
        row = top + section.height
    return parse_grid(Grid("".join(pieces), TAB_WIDTH), dialect, imports)


def reports_on(
    own_rows: Sequence[range],
    view: Placed,
    dialect: str | None,
    surroundings: Surroundings,
    imported: Sequence[Returns],
) -> list[Report]:
    """The findings of a part. Messages name places, so it is checked at its real rows."""
    static = PartAnalysis(parse_placed(view, dialect, surroundings.imports), surroundings, imported)
    diagnosis, rows = LaserDiagnosis(static), {row for each in own_rows for row in each}
    return [
        Report(code, finding._replace(fixes=tuple), tuple(diagnosis.cut_off_by(code, finding)))
        for code, finding in static.findings()
        if finding.span.row in rows
    ]
