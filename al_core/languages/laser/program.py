"""Laser behind the language interface."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from al_core.base.limits import Limits
from al_core.base.work import Watchdog, unwatched
from al_core.interface.language import Description, Source
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis
from al_core.languages.laser.runtime.compiler.runner import JitMachine
from al_core.languages.single_beam.program import BeamProgram
from al_core.text.geometry import Cell

if TYPE_CHECKING:
    from al_core.interface.capabilities import Suggestion
    from al_core.runtime.provenance import Tracker

_DIRECTIVE = re.compile(r"\bal:\s*(?:allow|test)\b.*")


class LaserProgram(SlipAnalysis, BeamProgram):
    def __init__(self, source: Source) -> None:
        super().__init__(source.text, source.max_cells)

    @property
    def comments(self) -> Iterable[tuple[range, str]]:
        """Laser has no comments, so a directive is prose like any other: off the path."""
        for row, text in enumerate(self.grid.rows):
            if (match := _DIRECTIVE.search(text)) and not self.paths.at(Cell(row, match.start())):
                yield range(row, row + 1), match[0]

    def tracker(self, machine: JitMachine) -> "Tracker":
        from al_core.languages.laser.runtime import tracker

        return tracker.Tracker.of(machine)

    def start(
        self, args: Sequence[str] | None, limits: Limits, watchdog: Watchdog = unwatched
    ) -> JitMachine:
        return JitMachine(self.field, args, limits, watchdog, implicit_input=self.implicit_input)

    def describe(self, cell: Cell) -> Description | None:
        from al_core.languages.laser.ide import hover  # A plain run never loads it.

        return hover.describe(self, cell)

    def suggestions(self, cell: Cell, asked: bool) -> Iterable["Suggestion"]:
        from al_core.languages.laser.ide import completion

        return completion.suggestions(self.grid.rows[cell.row], cell, asked)
