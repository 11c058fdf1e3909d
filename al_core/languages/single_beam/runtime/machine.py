"""The clock and the moving beam. A language adds its memory and what each cell does."""

from abc import ABC, abstractmethod

from al_core.base.wording import quote
from al_core.base.work import Meter, Watchdog
from al_core.languages.single_beam.syntax.field import BeamState, Field, has_wrapped
from al_core.runtime.console import Console, InputNeeded
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.machine import (
    ERROR_EXIT,
    MAIN_CONTEXT,
    BeamSegment,
    Ending,
    Event,
    Firing,
    Warnings,
    wants_segment,
)

MAX_COMPARED_VALUES = 1_000
"""A larger memory would take too long to compare with an earlier one in every lap."""


class BeamMachine(Meter, ABC):
    results = ()
    beam: BeamState
    """On the cell that acts next. A machine that has ended from the start has none."""

    def __init__(self, field: Field, watchdog: Watchdog) -> None:
        super().__init__(watchdog)
        self.field = field
        self.ticks = 0
        self.ending: Ending | None = None
        self.warnings: Warnings = {}
        """Always empty, since every fault of a single beam ends the run."""
        if field.start:
            self.beam = field.start
        else:
            self.ending = Ending("finished")

    def step(self, console: Console, events: list[Event] | None = None) -> None:
        arrived = self.beam
        try:
            self._act(console, events)
        except RunError as error:
            message = f"In tick {self.ticks:,}, {quote(self._spelling(arrived))} {error.message}"
            self.ending = Ending("error", ERROR_EXIT, message, self.field.cell(arrived), error.code)
        except InputNeeded as need:
            need.cell = None if need.is_optional else self.field.cell(arrived)
            raise
        except OverLimit as excess:
            self.ending = excess.ending._replace(cell=self.field.cell(arrived))
        if self.ending is None:
            self._move(events)
        self.ticks += 1
        self.work += 1  # Only commands that work on much memory need to charge ahead.

    @abstractmethod
    def _act(self, console: Console, events: list[Event] | None) -> None:
        """Do what the beam's cell says. A `RunError`'s message is put after the cell's symbol."""

    def _spelling(self, beam: BeamState) -> str:
        """The command at `beam` as it is written."""
        return self.field.symbol(beam)

    def _move(self, events: list[Event] | None) -> None:
        before, after = self.beam, self.field.moved(self.beam)
        if after is None:
            self.ending = Ending("finished")
            return
        self.beam = after
        if events is not None and wants_segment(events) and not has_wrapped(before, after):
            start, end = self.field.cell(before), self.field.cell(after)
            if start.row == end.row or start.column == end.column:
                events.append(BeamSegment(MAIN_CONTEXT, start, end, self._carried()))

    @abstractmethod
    def _carried(self) -> str:
        """The value to draw on the beam."""

    def _firing(self, effect: str, printed: bytes = b"", exit_code: int | None = None) -> Firing:
        return Firing(MAIN_CONTEXT, self.field.cell(self.beam), effect, printed, exit_code)
