"""What the compiler makes: a graph of states, joined by transitions and loop traces."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from al_core.languages.asciilaser.blocks import Role
from al_core.languages.asciilaser.runtime.compiler.state_keys import StateKey
from al_core.languages.asciilaser.syntax.model import Block, Call, FrameSlot
from al_core.runtime.compiling import LoopCode

Packed = tuple["StateNode", tuple[int, ...]]
"""An activation in the form that compiled code uses: the node of its state key, and its values."""

Letters = tuple[Block, ...]
"""The letters of calls through which results come back in a tick, oldest call first."""


class Operation(NamedTuple):
    """What one block computes, from and to symbols. It is the same for every outcome."""

    symbol: str
    operands: tuple[int, ...]
    result: int
    call: Call | None = None


class Outcome(NamedTuple):
    node: StateNode
    values: tuple[int, ...]


class Transition(NamedTuple):
    """One tick from a state key, with an outcome for each way that its choices can go."""

    operations: list[Operation]
    choices: list[tuple[str, int]]
    """Each `z` and `_`, with the symbol that decides whether it sends a laser."""
    outcomes: dict[tuple[bool, ...], Outcome]


class LoopTrace(NamedTuple):
    """A loop through one state key, for an activation that runs alone."""

    code: LoopCode[tuple[int, ...], Packed]
    growth: int
    """The most that it adds to the count for the limit held-values."""


class StateNode:
    """A state key, with what has been worked out and compiled for it."""

    def __init__(self, key: StateKey) -> None:
        self.key = key
        self.is_busy = bool(key.ready)
        self.cells = frozenset(block.cell for block in key.ready)
        self.calls = sum(block.type.role is Role.CALL for block in key.ready)
        self.returns: list[tuple[int, int]] = []
        """For each output slot that is ready: its index, and where its value is."""
        position = 0
        for block, senders in key.queues:
            if isinstance(block, FrameSlot) and block.type.role is Role.OUTPUT_SLOT:
                self.returns.append((block.index, position))
            position += len(senders)
        self.value_count = position + sum(size for _, size in key.buffers)
        self.held = self.value_count + len(key.flipped) + len(key.wires)

        self.visits = 0
        self.transitions: dict[Letters, Transition | None] = {}
        """The tick from here, for each set of returning calls. None if it must be stepped."""
        self.ticks: dict[Letters, Callable[..., Any]] = {}
        self.guard: Callable[..., bool] | None = None
        """For a tick that can fail: tells whether it will succeed with the given values."""
        self.loop_trace: LoopTrace | None = None


class StateGraph(dict[StateKey, StateNode]):
    def __missing__(self, key: StateKey) -> StateNode:
        node = self[key] = StateNode(key)
        return node
