"""The changing state of the main board, or of one live copy of a function's body."""

from __future__ import annotations

from collections import deque

from al_core.languages.asciilaser.blocks import BlockType
from al_core.languages.asciilaser.syntax.model import Beam, Block, Call, Function, Wire

Laser = tuple[int, Block]
"""A value, and the block that sent it."""


class Activation:
    __slots__ = (
        "arguments",
        "buffers",
        "call",
        "caller",
        "depth",
        "flipped",
        "function",
        "high_until",
        "id",
        "live_calls",
        "queues",
        "ready",
    )

    def __init__(
        self, id: int, caller: int = 0, call: Call | None = None, arguments: tuple[int, ...] = ()
    ) -> None:
        self.id = id
        self.caller = caller
        self.call = call
        self.arguments = arguments
        self.function: Function | None = call.function if call else None
        """With no `call`, this is the function that runs alone, or None for the main board."""
        self.depth = 0
        self.live_calls = 0
        self.ready: set[Block] = set()
        self.queues: dict[Block, list[Laser]] = {}
        self.buffers: dict[Block, deque[int]] = {}
        self.flipped: set[Block] = set()
        # The classic dialect flips on a rising edge, so it needs each wire's last high tick.
        self.high_until: dict[Wire, int] = {}

    def packed_callee(self, id: int, call: Call, arguments: tuple[int, ...]) -> Activation:
        """A call from here, with its lasers and flips unset, because they are kept packed."""
        callee = object.__new__(Activation)
        callee.id, callee.caller, callee.call, callee.arguments = id, self.id, call, arguments
        callee.function, callee.depth, callee.live_calls = call.function, self.depth + 1, 0
        return callee

    def packed_copy(self) -> Activation:
        """A copy with its lasers and flips unset."""
        twin = object.__new__(Activation)
        twin.id, twin.caller, twin.call = self.id, self.caller, self.call
        twin.arguments, twin.function = self.arguments, self.function
        twin.depth, twin.live_calls = self.depth, self.live_calls
        return twin

    def copy(self) -> Activation:
        twin = self.packed_copy()
        twin.ready = self.ready.copy()
        twin.queues = {block: queue.copy() for block, queue in self.queues.items()}
        twin.buffers = {block: buffer.copy() for block, buffer in self.buffers.items()}
        twin.flipped = self.flipped.copy()
        twin.high_until = self.high_until.copy()
        return twin

    def receive_arguments(self) -> None:
        assert self.call and self.call.function, "only a call with a function has slots to fill"
        for letter, value in zip(self.call.arguments, self.arguments, strict=True):
            slot = self.call.function.inputs[letter.index]
            self.queues[slot] = [(value, letter)]
            self.ready.add(slot)

    @property
    def label(self) -> str:
        if self.function is None:
            return "main board"
        return f"{self.function.name}({', '.join(map(str, self.arguments))})"

    @property
    def held(self) -> int:
        """How many lasers and flips it has to remember."""
        waiting = sum(map(len, self.queues.values())) + sum(map(len, self.buffers.values()))
        return waiting + len(self.flipped) + len(self.high_until)

    def type_of(self, block: Block) -> BlockType:
        return block.flipped_type if block.flipped_type and block in self.flipped else block.type

    def is_open(self, beam: Beam) -> bool:
        gate = beam.gate
        while gate and (gate.block in self.flipped) == gate.flipped:
            gate = gate.further
        return gate is None
