"""AsciiLaser behind the language interface. Editor features load when first used."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from al_core.base.limits import Limits
from al_core.base.work import Watchdog, unwatched
from al_core.interface.language import BreakpointLocations, Description, Highlight, Source, Token
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.runtime.compiler.runner import JitMachine
from al_core.languages.asciilaser.syntax.board import NO_BREAK_SPACE
from al_core.languages.asciilaser.syntax.parser import TAB_WIDTH
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid

if TYPE_CHECKING:
    from al_core.interface.capabilities import CallSite, FunctionOutline, Suggestion
    from al_core.interface.causes import Diagnosis
    from al_core.runtime.inspection import Stuck
    from al_core.runtime.provenance import Tracker


class AsciiLaserProgram(StaticAnalysis):
    def __init__(self, source: Source) -> None:
        super().__init__(Grid(source.text, TAB_WIDTH), source.dialect, source.max_cells)

    @property
    def libraries(self) -> Mapping[str, Grid]:
        return {}

    @property
    def entry(self) -> Cell | None:
        return self.board.starts[0].cell if self.board.starts else None

    def tracker(self, machine: JitMachine) -> Tracker:
        from al_core.languages.asciilaser.runtime import tracker

        return tracker.Tracker.of(machine)

    def start(
        self, args: Sequence[str] | None, limits: Limits, watchdog: Watchdog = unwatched
    ) -> JitMachine:
        return JitMachine(self.board, limits, watchdog)

    def start_call(
        self, name: str, arguments: Sequence[int], limits: Limits, watchdog: Watchdog
    ) -> JitMachine:
        from al_core.languages.asciilaser.analysis import signatures

        machine = self.start((), limits, watchdog)
        machine.call_alone(signatures.function_for(self.board, name, arguments), arguments)
        return machine

    def check_call(self, name: str, arguments: Sequence[int]) -> None:
        from al_core.languages.asciilaser.analysis import signatures

        signatures.function_for(self.board, name, arguments)

    def stuck_in_call(self, stdin: bytes, limits: Limits, watchdog: Watchdog) -> Stuck | None:
        from al_core.languages.asciilaser.runtime.leftovers import stuck_in_call

        return stuck_in_call(self.board, stdin, limits, watchdog) if self.board.calls else None

    def new_function(self, name: str, arity: int) -> Sequence[Write]:
        from al_core.languages.asciilaser.analysis import signatures

        # Spread out where the name allows, so that the two beams have room to turn.
        step = 2 if len(name) >= 2 * arity - 1 else 1
        return signatures.new_function(self.board, name, range(0, arity * step, step))

    def breakpoint_locations(
        self, file: str | None, row: int, column: int | None
    ) -> BreakpointLocations:
        from al_core.languages.asciilaser.ide import breakpoints

        if column is None:
            return breakpoints.locations_in_row(self, row)
        return breakpoints.locations_at(self, Cell(row, column))

    def function_breakpoint_locations(self, name: str) -> BreakpointLocations:
        from al_core.languages.asciilaser.ide import breakpoints

        return breakpoints.locations_in_function(self, name)

    def diagnosis(self) -> Diagnosis:
        from al_core.languages.asciilaser.checks.diagnosis import LaserDiagnosis

        return LaserDiagnosis(self)

    def describe(self, cell: Cell) -> Description | None:
        from al_core.languages.asciilaser.ide import hover

        return hover.describe(self, cell)

    def highlight(self, cell: Cell) -> Highlight:
        from al_core.languages.asciilaser.ide import navigation

        return navigation.highlight(self, cell)

    def tokens(self, rows: range) -> Iterable[Token]:
        from al_core.languages.asciilaser.ide import tokens

        return tokens.tokens(self, rows)

    def definitions(self, cell: Cell) -> Sequence[Span]:
        from al_core.languages.asciilaser.ide import navigation

        return navigation.definitions(self, cell)

    def references(self, cell: Cell, include_definition: bool) -> Sequence[Span]:
        from al_core.languages.asciilaser.ide import navigation

        return navigation.references(self, cell, include_definition)

    def functions(self) -> Sequence[FunctionOutline]:
        from al_core.languages.asciilaser.ide import navigation

        return navigation.outline(self)

    def call_sites(self) -> Sequence[CallSite]:
        from al_core.languages.asciilaser.ide import navigation

        return navigation.call_sites(self.board)

    def renamable_at(self, cell: Cell) -> Span | None:
        from al_core.languages.asciilaser.ide import rename

        return rename.renamable_at(self.board, cell)

    def rename(self, cell: Cell, new_name: str) -> Sequence[Write]:
        from al_core.languages.asciilaser.ide import rename

        return rename.rename(self.board, cell, new_name)

    def suggestions(self, cell: Cell, asked: bool) -> Iterable[Suggestion]:
        from al_core.languages.asciilaser.ide import completion

        return completion.suggestions(self, cell, asked)

    def formatted_rows(self) -> Sequence[str]:
        return [row.rstrip(" " + NO_BREAK_SPACE) for row in self.grid.rows]
