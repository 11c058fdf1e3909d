"""The interpreter: one cell in each tick."""

from typing import Self

from al_core.base.copying import shallow_copy
from al_core.base.limits import Limits
from al_core.base.wording import quote_output
from al_core.base.work import Watchdog
from al_core.languages.laserlang.blocks import BLOCKS, Effect
from al_core.languages.laserlang.runtime.tape import Tape
from al_core.languages.single_beam.analysis.paths import sign_of
from al_core.languages.single_beam.runtime.machine import MAX_COMPARED_VALUES, BeamMachine
from al_core.languages.single_beam.syntax.field import Field
from al_core.runtime.console import Console
from al_core.runtime.machine import Ending, Event

END_OF_INPUT = Ending("finished", exit_code=1)
_CELLS_LISTED_PER_WORK = 16


class Machine(BeamMachine):
    def __init__(self, field: Field, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(field, watchdog)
        self.tape = Tape(limits.held_values)

    def copy(self) -> Self:
        twin = shallow_copy(self)
        twin.tape = self.tape.copy()
        return twin

    def repeats(self, earlier: Self, *, in_faults_only: bool = False) -> bool:
        tape, before = self.tape, earlier.tape
        return (
            self.beam == earlier.beam
            and tape.pointer == before.pointer
            and len(tape.cells) <= MAX_COMPARED_VALUES
            and tape.cells == before.cells
        )

    def _act(self, console: Console, events: list[Event] | None) -> None:
        block = BLOCKS.get(self.field.symbol(self.beam))
        if block is None:
            return
        if self.beam.heading not in block.turns:
            self.ending = Ending("finished")
            if events is not None:
                events.append(self._firing(f"shatters the beam heading {self.beam.heading.word}"))
            return
        if printed := self._apply(block.effect, console):
            console.write(printed)
        heading = block.heading_after(self.beam.heading, sign_of(self.tape.value))
        self.beam = self.beam.turned(heading)
        if events is not None:
            exit_code = self.ending.exit_code if self.ending else None
            events.append(self._firing(self._outcome(block.effect, printed), printed, exit_code))

    def _apply(self, effect: Effect, console: Console) -> bytes:
        """Carry out an effect, and return the bytes to print."""
        tape = self.tape
        match effect:
            case Effect.NEXT_CELL:
                tape.move_right()
            case Effect.PREVIOUS_CELL:
                tape.move_left()
            case Effect.INCREMENT:
                tape.value += 1
            case Effect.DECREMENT:
                tape.value -= 1
            case Effect.WRITE_BYTE:
                return bytes([tape.value & 0xFF])
            case Effect.WRITE_NUMBER:
                return str(tape.value).encode()
            case Effect.READ:
                if (byte := console.read_byte()) is None:
                    self.ending = END_OF_INPUT
                else:
                    tape.value = byte
            case Effect.REPORT:
                self.charge(len(tape.cells) // _CELLS_LISTED_PER_WORK)
                console.warn(
                    f"p at {self.field.cell(self.beam)}, heading {self.beam.heading.word}: "
                    f"pointer {tape.pointer}, tape {tape.in_use()}"
                )
        return b""

    def _outcome(self, effect: Effect, printed: bytes) -> str:
        if self.ending:
            return "meets the end of input"
        if printed:
            return f"prints {quote_output(printed)}"
        state = f"cell {self.tape.pointer} = {self.tape.value}"
        return f"heads {self.beam.heading.word} with {state}" if effect is Effect.NONE else state

    def _carried(self) -> str:
        return str(self.tape.value)
