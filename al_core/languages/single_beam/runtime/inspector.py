"""The part of a debugger's view that needs no knowledge of memory."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping
from typing import Generic, TypeVar

from al_core.languages.single_beam.runtime.machine import BeamMachine
from al_core.runtime.inspection import CellState, Context, Value, Variable
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.text.geometry import Cell

MachineT = TypeVar("MachineT", bound=BeamMachine)


class BeamInspector(ABC, Generic[MachineT]):
    def __init__(self, machine: MachineT) -> None:
        self._machine = machine

    def ready(self) -> Iterable[CellState]:
        machine = self._machine
        if machine.ending:
            return []
        cell = machine.field.cell(machine.beam)
        return [CellState(MAIN_CONTEXT, cell, self._at_hand(), reads=self._reads())]

    def waiting(self, context: int) -> Iterable[CellState]:
        return ()

    def changed_cells(self, context: int) -> Mapping[Cell, str]:
        return {}

    def context_ids(self) -> Collection[int]:
        return (MAIN_CONTEXT,)

    def context(self, id: int) -> Context:
        return Context(id, "main")

    @abstractmethod
    def _at_hand(self) -> tuple[Value, ...]:
        """The values that the next cell would work on."""

    def _reads(self) -> bool:
        return False

    def _beam_scope(self, *more: Variable) -> Variable:
        if self._machine.ending:
            return Variable("Beam")
        heading = Variable("heading", note=self._machine.beam.heading.word)
        return Variable("Beam", children=[heading, *more])
