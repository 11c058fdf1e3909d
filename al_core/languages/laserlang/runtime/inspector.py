"""A laserLANG machine as a debugger sees it."""

from collections.abc import Hashable, Sequence

from al_core.base.errors import UsageError
from al_core.languages.laserlang.blocks import Effect, effect_at
from al_core.languages.laserlang.runtime.machine import Machine
from al_core.languages.laserlang.runtime.tape import CELL_VALUES
from al_core.languages.single_beam.runtime.inspector import BeamInspector
from al_core.runtime.inspection import (
    MAX_CHILDREN,
    MAX_WINDOW_VALUES,
    MemoryWindow,
    Value,
    Variable,
    capped,
    window_around,
)

_BYTES_PER_MACHINE = 1000
_BYTES_PER_CELL = 40


class Inspector(BeamInspector[Machine]):
    def scopes(self, context: int) -> Sequence[Variable]:
        cells, pointer = self._machine.tape.cells, self._machine.tape.pointer
        # Of a long tape, show the part around the pointer.
        first = window_around(pointer, len(cells), MAX_CHILDREN).start
        shown = (
            Variable(f"cell {at}", cells[at], "← pointer" if at == pointer else "", key=at)
            for at in range(first, len(cells))
        )
        return [
            Variable("Tape", children=capped(shown, len(cells) - first)),
            self._beam_scope(Variable("pointer", note=str(pointer))),
        ]

    def memory(self) -> Sequence[MemoryWindow]:
        cells, pointer = self._machine.tape.cells, self._machine.tape.pointer
        shown = window_around(pointer, len(cells), MAX_WINDOW_VALUES)
        values = cells[shown.start : shown.stop]
        return [MemoryWindow("tape", shown.start, len(cells), values, pointer)]

    def assign(self, key: Hashable, value: Value) -> None:
        assert isinstance(key, int)
        if not isinstance(value, int) or value not in CELL_VALUES:
            raise UsageError(
                f"A cell is a whole number from {CELL_VALUES[0]} to {CELL_VALUES[-1]}."
            )
        self._machine.tape.cells[key] = value

    def estimated_bytes(self) -> int:
        return _BYTES_PER_MACHINE + len(self._machine.tape.cells) * _BYTES_PER_CELL

    def _take_up(self, value: Value) -> Hashable:
        self.assign(key := self._machine.tape.pointer, value)
        return key

    def _at_hand(self) -> tuple[Value, ...]:
        return (self._machine.tape.value,)

    def _keys_at_hand(self) -> tuple[Hashable, ...]:
        return (self._machine.tape.pointer,)

    def _reads(self) -> bool:
        return effect_at(self._machine.field, self._machine.beam) is Effect.READ
