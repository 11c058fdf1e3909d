"""The part of a debugger's view that needs no knowledge of memory."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

from al_core.base.errors import UsageError
from al_core.languages.single_beam.runtime.machine import BeamMachine
from al_core.runtime.inspection import CellState, Context, Junction, Value, Variable
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.text.geometry import Cell, Direction

MachineT = TypeVar("MachineT", bound=BeamMachine)


class BeamInspector(ABC, Generic[MachineT]):
    def __init__(self, machine: MachineT) -> None:
        self._machine = machine

    def ready(self) -> Iterable[CellState]:
        machine = self._machine
        if machine.ending:
            return []
        cell = machine.field.cell(machine.beam)
        values, keys = self._at_hand(), self._keys_at_hand()
        return [CellState(MAIN_CONTEXT, cell, values, reads=self._reads(), keys=keys)]

    def waiting(self, context: int) -> Iterable[CellState]:
        return ()

    def junction(self, context: int, cell: Cell) -> Junction | None:
        return None

    def changed_cells(self, context: int) -> Mapping[Cell, str]:
        return {}

    def context_ids(self) -> Collection[int]:
        return (MAIN_CONTEXT,)

    def context(self, id: int) -> Context:
        return Context(id, "main")

    def inject(self, context: int, cell: Cell, heading: Direction, value: Value) -> Hashable:
        """There is only one beam, so it moves there, and the value becomes the one at hand."""
        if (beam := self._machine.field.beam_at(cell, heading)) is None:
            raise UsageError(f"The beam cannot be at {cell}, which is not on the grid.")
        key = self._take_up(value)
        self._machine.beam, self._machine.ending = beam, None
        return key

    @abstractmethod
    def _take_up(self, value: Value) -> Hashable:
        """Make this the value at hand, and return its key."""

    @abstractmethod
    def _at_hand(self) -> tuple[Value, ...]:
        """The values that the next cell would work on."""

    @abstractmethod
    def _keys_at_hand(self) -> tuple[Hashable, ...]: ...

    def _reads(self) -> bool:
        return False

    def _beam_scope(self, *more: Variable) -> Variable:
        if self._machine.ending:
            return Variable("Beam")
        heading = Variable("heading", note=self._machine.beam.heading.word)
        return Variable("Beam", children=[heading, *more])
