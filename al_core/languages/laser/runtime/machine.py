"""The interpreter: one cell in each tick, or `L` with its operand."""

from collections.abc import Sequence
from typing import Self

from al_core.base.copying import shallow_copy
from al_core.base.limits import Limits
from al_core.base.wording import quote, quote_output
from al_core.base.work import Watchdog
from al_core.languages.laser.blocks import (
    NUMBER_QUOTE,
    WHOLE_STACK,
    BlockType,
    Role,
    block_for,
    mirror_in_literal,
)
from al_core.languages.laser.operations.commands import Operation, Printout, print_stack
from al_core.languages.laser.operations.error_codes import EMPTY_PROGRAM, INVALID_NUMBER, NO_CELLS
from al_core.languages.laser.operations.memory import Memory
from al_core.languages.laser.operations.values import (
    NUMBER_RULE,
    NUMBERS,
    Value,
    as_number,
    encoded,
    parse_argument,
    parse_number,
    shown,
)
from al_core.languages.single_beam.runtime.machine import MAX_COMPARED_VALUES, BeamMachine
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime.console import Console, InputNeeded
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.machine import ERROR_EXIT, Ending, Event

_VALUES_SHOWN = 4
_MAX_GUESSED_VALUES = 100
_BYTES_PRINTED_PER_WORK = 256


class Machine(BeamMachine):
    def __init__(
        self,
        field: Field,
        args: Sequence[str] | None,
        limits: Limits,
        watchdog: Watchdog,
        *,
        implicit_input: bool,
    ) -> None:
        super().__init__(field, watchdog)
        self.memory = Memory(limits, self.charge)
        self.memory.had_no_arguments = args is not None and not args
        self.literal: list[str] = []
        """The characters collected since the opening quote, which is the beam's mode."""
        self._literal_bytes = 0
        if field.start is None:
            self.ending = Ending("error", ERROR_EXIT, NO_CELLS, code=EMPTY_PROGRAM)
        elif args is None:
            self.memory.unused = None
            self.memory.has_unknown_bottom = implicit_input
        else:
            self.ending = self._load(args, implicit_input)

    def copy(self) -> Self:
        twin = shallow_copy(self)
        twin.memory = self.memory.copy(twin.charge)
        twin.literal = self.literal.copy()
        return twin

    def scout(self) -> Self:
        """It guesses that there are no arguments, since compiled code needs to know them."""
        twin = self.copy()
        twin.memory.has_unknown_bottom, twin.memory.unused = False, twin.memory.unused or []
        return twin

    def repeats(self, earlier: Self, *, in_faults_only: bool = False) -> bool:
        memory, before = self.memory, earlier.memory
        return (
            self.beam == earlier.beam
            and memory.top_values(1) == before.top_values(1)
            and (memory.held, len(memory.stacks)) == (before.held, len(before.stacks))
            and memory.held + len(memory.stacks) <= MAX_COMPARED_VALUES
            and memory.selected == before.selected
            and memory.has_unknown_bottom == before.has_unknown_bottom
            and (self.literal, memory.unused) == (earlier.literal, before.unused)
            and list(map(list, memory.stacks)) == list(map(list, before.stacks))
        )

    def _load(self, args: Sequence[str], implicit_input: bool) -> Ending | None:
        values: list[Value] = []
        for number, argument in enumerate(args, 1):
            if (value := parse_argument(argument)) is None:
                message = f"Argument {number} is above the largest number, {NUMBERS[-1]}."
                return Ending("error", ERROR_EXIT, message)
            values.append(value)
        self.memory.unused = [] if implicit_input else values
        try:
            self.memory.push_all(values if implicit_input else [])
        except OverLimit as excess:
            return excess.ending
        return None

    def _act(self, console: Console, events: list[Event] | None) -> None:
        symbol = self.field.symbol(self.beam)
        if self.beam.mode:
            self._read_literal(symbol, events)
        elif block := block_for(symbol):
            self.memory.require(block.needs)
            self._run(block, symbol, console, events)

    def _run(
        self, block: BlockType, symbol: str, console: Console, events: list[Event] | None
    ) -> None:
        match block.role:
            case Role.OPERATE:
                self._operate(block.operation, console, events)
            case Role.HALT:
                self._operate(block.operation, console, events)
                self.ending = Ending("finished")
            case Role.MIRROR:
                self._steer(block, events)
            case Role.BRANCH:
                self._steer(block, events, turns=as_number(self.memory.stack[-1]) == 0)
            case Role.QUOTE:
                self.beam = self.beam.in_mode(symbol)
                if events is not None:
                    events.append(self._firing("opens a literal"))
            case Role.WHOLE_STACK:
                operand = block_for(self._symbol_after(self.beam))
                self._operate(operand.after_l if operand else None, console, events)
                self._move(events)

    def _operate(
        self, operation: Operation | None, console: Console, events: list[Event] | None
    ) -> None:
        try:
            printout = operation and operation(self.memory)
        except InputNeeded as need:
            # Most programs print only as they halt, so show what comes before any arguments.
            if operation is print_stack and events is not None and self.memory.stack:
                need.is_optional = True
                known = b"".join(Printout(self.memory.top_values(_MAX_GUESSED_VALUES)).pieces())
                events.append(self._firing(f"prints {quote_output(known)} or more", known))
            raise
        pieces = []
        for piece in printout.pieces() if printout else ():
            self.charge(len(piece) // _BYTES_PRINTED_PER_WORK)
            console.write(piece)
            if events is not None:
                pieces.append(piece)
        if events is not None:
            printed = b"".join(pieces)
            effect = f"prints {quote_output(printed)}" if printed else self._stack_summary()
            events.append(self._firing(effect, printed))

    def _steer(self, block: BlockType, events: list[Event] | None, *, turns: bool = True) -> None:
        if turns:
            self.beam = self.beam.turned(block.turns[self.beam.heading])
        if events is not None:
            events.append(self._firing(f"heads {self.beam.heading.word}"))

    def _read_literal(self, symbol: str, events: list[Event] | None) -> None:
        if symbol == self.beam.mode:
            self._close_literal()
            if events is not None:
                events.append(self._firing(self._stack_summary()))
        elif mirror := mirror_in_literal(symbol, self.beam.mode):
            self._steer(mirror, events)
        else:
            self.literal.append(symbol)
            self._literal_bytes += len(encoded(symbol))
            self.memory.check_text_size(self._literal_bytes)
            if events is not None:
                events.append(self._firing(f"collects {shown(symbol)}"))

    def _close_literal(self) -> None:
        text = "".join(self.literal)
        value = parse_number(text) if self.beam.mode == NUMBER_QUOTE else text
        if value is None:
            found = quote(text) if text else "nothing"
            raise RunError(
                f"closes a number that holds {found}. {NUMBER_RULE}", code=INVALID_NUMBER
            )
        self.memory.push(value)
        self.drop_literal()
        self.beam = self.beam.in_mode("")

    def drop_literal(self) -> None:
        self.literal, self._literal_bytes = [], 0

    def _symbol_after(self, beam: BeamState) -> str:
        return self.field.symbol(self.field.moved(beam) or beam)

    def _spelling(self, beam: BeamState) -> str:
        symbol = self.field.symbol(beam)
        return symbol + self._symbol_after(beam) if symbol == WHOLE_STACK else symbol

    def _stack_summary(self) -> str:
        memory = self.memory
        if not memory.stacks:
            return "no stack is left"
        values = [shown(value) for value in memory.top_values(_VALUES_SHOWN)]
        if len(memory.stack) > _VALUES_SHOWN:
            values.append("…")
        return f"stack {memory.selected}: {' '.join(values) or 'empty'}"

    def _carried(self) -> str:
        return "".join(map(shown, self.memory.top_values(1)))
