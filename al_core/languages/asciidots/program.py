"""AsciiDots behind the language interface. Editor features load when first used."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from al_core.base.caching import EditMemo, cached_property
from al_core.base.limits import Limits
from al_core.base.work import Watchdog, unwatched
from al_core.interface.language import BreakpointLocations, Description, Highlight, Source, Token
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import ASYNC
from al_core.languages.asciidots.runtime.compiler.runner import (
    JitAsyncMachine,
    JitMachine,
    JitSyncMachine,
)
from al_core.languages.asciidots.syntax.comments import declared_dialect
from al_core.languages.asciidots.syntax.loader import load
from al_core.languages.asciidots.syntax.parser import parse
from al_core.runtime.machine import Ending
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid

if TYPE_CHECKING:
    from al_core.interface.capabilities import LibrarySpan, Suggestion
    from al_core.interface.causes import Diagnosis
    from al_core.runtime.provenance import Tracker


class AsciiDotsProgram(StaticAnalysis):
    def __init__(self, source: Source) -> None:
        memo = source.memo or EditMemo()
        super().__init__(load(parse(source.text), source.origin, memo), source.max_cells, memo)
        self._origin = source.origin
        self._dialect = declared_dialect(self.loaded.main.comments) or source.dialect

    @cached_property
    def libraries(self) -> Mapping[str, Grid]:
        return {file: module.grid for file, module in self.loaded.libraries.items()}

    @property
    def comments(self) -> Iterable[tuple[range, str]]:
        return ((range(span.row, span.row + 1), text) for span, text in self.loaded.main.comments)

    @property
    def entry(self) -> Cell | None:
        """The first start, or else the first import if dots start only in libraries."""
        main = self.loaded.main
        if launch := next(main.launches(), None):
            return launch[0]
        if any(any(library.launches()) for library in self.loaded.libraries.values()):
            return main.imports[0].span.start
        return None

    def tracker(self, machine: JitMachine) -> Tracker:
        from al_core.languages.asciidots.runtime import tracker

        return tracker.Tracker.of(machine)

    def start(
        self, args: Sequence[str] | None, limits: Limits, watchdog: Watchdog = unwatched
    ) -> JitMachine:
        kind = JitAsyncMachine if self._dialect == ASYNC else JitSyncMachine
        if args is None and self.is_too_large:
            # Even setting up the dots would take too long for a preview.
            machine = kind(load(parse(""), None), limits, watchdog)
            machine.ending = Ending.at_limit("The program is too large to preview.")
            return machine
        return kind(self.loaded, limits, watchdog)

    def breakpoint_locations(
        self, file: str | None, row: int, column: int | None
    ) -> BreakpointLocations:
        from al_core.languages.asciidots.ide import breakpoints

        if self.is_too_large:
            why = "The program is too large to search a row. Put the breakpoint on a cell."
            return why if column is None else [Cell(row, column)]
        if column is None:
            return breakpoints.locations_in_row(self.flow_in(file), row)
        return breakpoints.locations_at(self.flow_in(file), Cell(row, column))

    def diagnosis(self) -> Diagnosis:
        from al_core.languages.asciidots.checks.diagnosis import DotsDiagnosis

        return DotsDiagnosis(self)

    def describe(self, cell: Cell) -> Description | None:
        from al_core.languages.asciidots.ide import hover

        return None if self.is_too_large else hover.describe(self, cell)

    def highlight(self, cell: Cell) -> Highlight:
        from al_core.languages.asciidots.ide import navigation

        return Highlight() if self.is_too_large else navigation.highlight(self, cell)

    def tokens(self, rows: range) -> Iterable[Token]:
        from al_core.languages.asciidots.ide import tokens

        return () if self.is_too_large else tokens.tokens(self, rows)

    def library_tokens(self, file: str) -> Iterable[Token]:
        from al_core.languages.asciidots.ide import tokens

        if self.is_too_large:
            return ()
        library = self.loaded.libraries[file]
        return tokens.tokens(self.of_library(file), range(len(library.rows)))

    def suggestions(self, cell: Cell, asked: bool) -> Iterable[Suggestion]:
        from al_core.languages.asciidots.ide import completion

        return completion.suggestions(self.loaded.main, self._origin, cell, asked)

    def definitions(self, cell: Cell) -> Sequence[Span | LibrarySpan]:
        from al_core.languages.asciidots.ide import navigation

        return navigation.definitions(self.module, cell)

    def references(self, cell: Cell, include_definition: bool) -> Sequence[Span]:
        from al_core.languages.asciidots.ide import navigation

        return navigation.references(self.module, cell, include_definition)
