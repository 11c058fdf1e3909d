"""A Laser machine as a debugger sees it."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import plural, quote_value
from al_core.languages.laser.operations.memory import CHARACTERS_PER_VALUE
from al_core.languages.laser.operations.stack_list import top_of
from al_core.languages.laser.operations.values import NUMBERS
from al_core.languages.laser.runtime.machine import Machine
from al_core.languages.single_beam.runtime.inspector import BeamInspector
from al_core.runtime.inspection import (
    MAX_MEMORY_WINDOWS,
    MAX_WINDOW_VALUES,
    MemoryWindow,
    Value,
    Variable,
    capped,
    window_around,
)

_VALUES_IN_SUMMARY = 5
_BYTES_PER_MACHINE = 1500
_BYTES_PER_REFERENCE = 100
# A copy keeps text alive after the run has dropped it.
_BYTES_PER_HELD_VALUE = _BYTES_PER_REFERENCE + CHARACTERS_PER_VALUE


class VariableKey(NamedTuple):
    stack: int
    position: int


class Inspector(BeamInspector[Machine]):
    def scopes(self, context: int) -> Sequence[Variable]:
        machine, memory = self._machine, self._machine.memory
        current = self._values_of(memory.selected) if memory.stacks else []
        stacks = map(self._stack, range(len(memory.stacks)))
        unused = memory.unused or []
        arguments = (Variable(str(number), value) for number, value in enumerate(unused, 1))
        is_in_literal = not machine.ending and machine.beam.mode
        literal = [Variable("literal", "".join(machine.literal))] if is_in_literal else []
        return [
            Variable("Current stack", children=current),
            Variable("Stacks", children=capped(stacks, len(memory.stacks))),
            Variable("Unused arguments", children=capped(arguments, len(unused))),
            self._beam_scope(*literal),
        ]

    def memory(self) -> Sequence[MemoryWindow]:
        memory = self._machine.memory
        nearby = window_around(memory.selected, len(memory.stacks), MAX_MEMORY_WINDOWS)
        return [self._top_of(index) for index in nearby]

    def assign(self, key: Hashable, value: Value) -> None:
        assert isinstance(key, VariableKey)
        self._machine.memory.replace(*key, _checked(value))

    def estimated_bytes(self) -> int:
        memory = self._machine.memory
        references = len(memory.stacks) + len(memory.unused or ()) + len(self._machine.literal)
        return (
            _BYTES_PER_MACHINE
            + references * _BYTES_PER_REFERENCE
            + memory.held * _BYTES_PER_HELD_VALUE
        )

    def _take_up(self, value: Value) -> Hashable:
        memory = self._machine.memory
        if not memory.stacks or memory.held >= memory.limits.held_values:
            raise UsageError("There is no stack with room for the value.")
        memory.push(_checked(value))
        self._machine.drop_literal()
        return VariableKey(memory.selected, len(memory.stack) - 1)

    def _at_hand(self) -> tuple[Value, ...]:
        return tuple(self._machine.memory.top_values(2))

    def _keys_at_hand(self) -> tuple[Hashable, ...]:
        memory = self._machine.memory
        return tuple(
            VariableKey(memory.selected, len(memory.stacks[memory.selected]) - 1 - depth)
            for depth in range(len(self._at_hand()))
        )

    def _top_of(self, index: int) -> MemoryWindow:
        memory = self._machine.memory
        stack = memory.stacks[index]
        first, is_current = max(0, len(stack) - MAX_WINDOW_VALUES), index == memory.selected
        values = top_of(stack, MAX_WINDOW_VALUES)[::-1]
        return MemoryWindow(f"stack {index}", first, len(stack), values, None, is_current)

    def _stack(self, index: int) -> Variable:
        memory = self._machine.memory
        size = plural(len(memory.stacks[index]), "value")
        note = f"{size}, selected" if index == memory.selected else size
        if top := top_of(memory.stacks[index], _VALUES_IN_SUMMARY):
            note += f"; from the top: {', '.join(map(_summary, top))}"
        return Variable(f"stack {index}", note=note, children=self._values_of(index))

    def _values_of(self, index: int) -> list[Variable]:
        stack = self._machine.memory.stacks[index]
        values = (
            Variable(f"top - {depth}" if depth else "top", stack[at], key=VariableKey(index, at))
            for depth, at in enumerate(reversed(range(len(stack))))
        )
        return capped(values, len(stack))


def _summary(value: int | str) -> str:
    return quote_value(value) if isinstance(value, str) else str(value)


def _checked(value: Value) -> int | str:
    if isinstance(value, float) or (isinstance(value, int) and value not in NUMBERS):
        raise UsageError(f"A value is text or a whole number from {NUMBERS[0]} to {NUMBERS[-1]}.")
    return value
