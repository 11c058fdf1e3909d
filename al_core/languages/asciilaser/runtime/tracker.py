"""A machine that tags each laser with where it came from."""

from collections import deque
from collections.abc import Hashable
from typing import cast

from al_core.interface.language import TokenKind
from al_core.languages.asciilaser.blocks import Role
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.runner import JitMachine
from al_core.languages.asciilaser.runtime.inspector import VariableKey
from al_core.languages.asciilaser.runtime.io import encode_character
from al_core.languages.asciilaser.runtime.machine import Machine, Tick
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.runtime.provenance import (
    Held,
    Kind,
    Site,
    Step,
    converted,
    made,
    passed,
    source_of,
    tagged,
)


class _TrackedTick(Tick):
    fired: list[Step]
    operands: list[int] = []
    """Those of the block that is computing."""

    def site(self, here: Activation, block: Block) -> Site:
        return Site(self.number, here.id, block.cell)

    def send(self, here: Activation, block: Block, value: int) -> None:
        site, role = self.site(here, block), block.type.role
        if self.operands:
            is_constant = block.type.token is TokenKind.NUMBER
            kind: Kind = "constant" if is_constant else "computed"
            value = made(kind, site, value, () if is_constant else self.operands)
        elif role in (Role.START, Role.READ):
            value = made("constant" if role is Role.START else "input", site, value)
        else:
            value = passed(site, value, by_jump=role in (Role.INPUT_SLOT, Role.CALL_SLOT))
        if isinstance(step := source_of(value), Step):
            self.fired.append(step)
        super().send(here, block, value)


class Tracker(JitMachine):
    _TICK = _TrackedTick
    printed: list[tuple[int, Step]]
    fired: list[Step]

    @classmethod
    def of(cls, machine: JitMachine) -> "Tracker":
        tracker = converted(machine.copy(), cls)
        for id in tracker.activations:
            tracker._tag(tracker.activation(id))
        return tracker

    def _tag(self, here: Activation) -> None:
        def held(value: int, key: VariableKey) -> int:
            return tagged(value, Held(self.ticks, key))

        for block, queue in here.queues.items():
            queue[:] = [
                (held(value, VariableKey(here.id, block, at)), sender)
                for at, (value, sender) in enumerate(queue)
            ]
        for block, buffer in here.buffers.items():
            keys = (VariableKey(here.id, block, at, True) for at in range(len(buffer)))
            here.buffers[block] = deque(map(held, buffer, keys))

    def first_source(self, key: Hashable) -> Step | None:
        assert isinstance(key, VariableKey)
        return Step("argument", Site(0, key.context, key.block.cell), self.value_at(key))

    def value_at(self, key: Hashable) -> object:
        assert isinstance(key, VariableKey)
        here = self.activation(key.context)
        if key.is_buffered:
            return here.buffers[key.block][key.position]
        return here.queues[key.block][key.position][0]

    def _evaluate_ready_blocks(self, tick: Tick, here: Activation) -> None:
        cast(_TrackedTick, tick).fired = self.fired
        super()._evaluate_ready_blocks(tick, here)

    def _compute(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        tracked = cast(_TrackedTick, tick)
        tracked.operands = values
        try:
            super()._compute(tick, here, block, values)
        finally:
            tracked.operands = []

    def _take(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        """For the blocks in which a laser ends."""
        role = here.type_of(block).role
        Machine._EVALUATORS[role](self, tick, here, block, values)
        is_print = role in (Role.PRINT_NUMBER, Role.PRINT_CHARACTER)
        site = Site(tick.number, here.id, block.cell)
        self.fired.append(
            step := Step("printed" if is_print else "passed", site, values[0], values)
        )
        if role is Role.PRINT_NUMBER:
            self.printed.append((len(b"%d\n" % values[0]), step))
        elif role is Role.PRINT_CHARACTER:
            self.printed.append((len(encode_character(values[0], self.board.dialect) or b""), step))

    def _call(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        for letter in cast(CallPart, block).call.arguments:
            [(value, sender)] = here.queues[letter]
            here.queues[letter] = [(passed(Site(tick.number, here.id, letter.cell), value), sender)]
        super()._call(tick, here, block, values)

    def _return(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        value = passed(Site(tick.number, here.id, block.cell), values[0])
        if isinstance(step := source_of(value), Step):
            self.fired.append(step)
        super()._return(tick, here, block, [value])

    _EVALUATORS = {
        **Machine._EVALUATORS,
        **dict.fromkeys((Role.PRINT_NUMBER, Role.PRINT_CHARACTER, Role.EXIT, Role.ABSORB), _take),
        Role.COMPUTE: _compute,
        Role.CALL: _call,
        Role.OUTPUT_SLOT: _return,
    }
