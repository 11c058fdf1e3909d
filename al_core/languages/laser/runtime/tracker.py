"""A machine that tags each value on the stacks with where it came from."""

from collections.abc import Hashable, Set

from al_core.languages.laser.blocks import QUOTES, WHOLE_STACK, Role, block_for
from al_core.languages.laser.operations.commands import Operation
from al_core.languages.laser.operations.memory import Memory, TextHeld
from al_core.languages.laser.operations.values import Value, encoded
from al_core.languages.laser.runtime.compiler.runner import JitMachine
from al_core.languages.laser.runtime.inspector import VariableKey
from al_core.runtime.console import Console
from al_core.runtime.machine import MAIN_CONTEXT, Event
from al_core.runtime.provenance import (
    Held,
    Kind,
    Site,
    Step,
    converted,
    source_of,
    tagged,
)
from al_core.text.geometry import Cell

_TAKES_ARGUMENTS, _PRINTS = "iI", "oO#"
_MOVES = "rsw"


class _TrackedMemory(Memory):
    tracker: "Tracker"
    popped: list[Value]
    """The operands of what is pushed next."""
    has_pushed = False
    maps_each = False
    """The command pushes one result for each value that it popped, the deepest first."""

    def pop(self) -> Value:
        if self.has_pushed:
            self.popped, self.has_pushed = [], False
        self.popped.append(value := super().pop())
        return value

    def push(self, value: Value) -> None:
        super().push(value)
        self.has_pushed = True
        operands = [self.popped.pop()] if self.maps_each else self.popped[::-1]
        self.stack[-1] = self.tracker.sourced(value, self.stack[-1], operands)


class Tracker(JitMachine):
    """Compiled code moves tagged values about, but leaves any other use of one to stepping."""

    memory: _TrackedMemory
    printed: list[tuple[int, Step]]
    fired: list[Step]
    _is_hurried = False

    @classmethod
    def of(cls, machine: JitMachine) -> "Tracker":
        tracker = converted(machine.copy(), cls)
        tracker.forget_compiled_code()
        memory = tracker.memory = converted(tracker.memory.copy(tracker.charge), _TrackedMemory)
        memory.tracker, memory.popped = tracker, []
        # Code for numbers alone tests no types, and so would not notice a tag.
        memory.text_held = max(memory.text_held, TextHeld.SHORT)
        for index, stack in enumerate(memory.stacks):
            keys = (VariableKey(index, at) for at in range(len(stack)))
            values = list(map(tagged, stack, (Held(tracker.ticks, key) for key in keys)))
            stack.clear()
            stack.extend(values)
        return tracker

    def first_source(self, key: Hashable) -> Step | None:
        return Step("argument", self._site(), self.value_at(key))

    def value_at(self, key: Hashable) -> object:
        assert isinstance(key, VariableKey)
        return self.memory.stacks[key.stack][key.position]

    def run(self, console: Console, last_tick: int, last_work: int, watched: Set[Cell]) -> None:
        self._is_hurried = True
        super().run(console, last_tick, last_work, watched)
        self._is_hurried = False

    def _site(self) -> Site:
        return Site(self.ticks, MAIN_CONTEXT, self.field.cell(self.beam))

    def sourced(self, given: Value, pushed: Value, operands: list[Value]) -> Value:
        """What was `given` to push has been cut to 64 bits, and so has lost its tag."""
        symbol = self.field.symbol(self.beam)
        if symbol in _MOVES and (source := source_of(given)):
            return tagged(pushed, source)
        if self._is_hurried:
            return pushed
        kind: Kind = "computed"
        if symbol in QUOTES or symbol.isdecimal():
            kind, operands = "constant", []
        elif symbol in _TAKES_ARGUMENTS:
            kind = "argument"
        self.fired.append(step := Step(kind, self._site(), pushed, operands))
        return tagged(pushed, step)

    def _operate(
        self, operation: Operation | None, console: Console, events: list[Event] | None
    ) -> None:
        memory, command = self.memory, self._spelling(self.beam)
        block = block_for(command[-1])
        is_unary = block is not None and block.role is Role.OPERATE and block.growth == 0
        memory.popped, memory.maps_each = [], command[0] == WHOLE_STACK and is_unary
        try:
            super()._operate(operation, console, events)
        finally:
            memory.maps_each = False
        for value in memory.popped if command[-1] in _PRINTS else ():
            self.fired.append(step := Step("printed", self._site(), value, [value]))
            self.printed.append((len(encoded(str(value))) + 1, step))
        memory.popped = []
