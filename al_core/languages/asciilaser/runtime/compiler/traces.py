"""What the compiler makes: a graph of states, joined by transitions and traces."""

from __future__ import annotations

from collections.abc import Callable, Set
from typing import NamedTuple

from al_core.languages.asciilaser.blocks import Role
from al_core.languages.asciilaser.runtime.compiler.state_keys import StateKey
from al_core.languages.asciilaser.syntax.model import Block, Call, FrameSlot
from al_core.runtime.compiling import LoopCode
from al_core.text.geometry import Cell

_INPUT_AND_OUTPUT = frozenset((Role.PRINT_NUMBER, Role.PRINT_CHARACTER, Role.READ))

Packed = tuple["StateNode", tuple[int, ...]]
"""An activation in the form that compiled code uses: the node of its state key, and its values."""

Letters = tuple[Block, ...]
"""The letters of calls through which results come back in a tick, oldest call first."""


class Operation(NamedTuple):
    """What one block computes, from and to symbols. It is the same for every outcome."""

    symbol: str
    operands: tuple[int, ...]
    result: int
    call: tuple[Call, StateNode] | None = None
    """With the node in which it starts, whose values are the arguments."""


class Outcome(NamedTuple):
    node: StateNode
    values: tuple[int, ...]


class Transition(NamedTuple):
    """One tick from a state key, with an outcome for each way that its choices can go."""

    operations: list[Operation]
    choices: list[tuple[str, int]]
    """Each `z` and `_`, with the symbol that decides whether it sends a laser."""
    outcomes: dict[tuple[bool, ...], Outcome]


TraceCode = Callable[..., tuple["StateNode", tuple[int, ...], int]]
"""`(values, console, frame, start)` gives the node that it reached, its values, and the ticks.

Only its first tick can call, return, print or read. The rest are *quiet*: no other call can
tell when they run, so they can run ahead of the clock. `start` is given each new frame.
"""


class Trace(NamedTuple):
    run: TraceCode
    cells: Set[Cell]
    """Every cell that it can fire."""
    peak: int
    """The most that the activation holds on the way, for the limit held-values."""


class LoopTrace(NamedTuple):
    """Code from one state key, and back to it if it can. It may print and read in any tick."""

    code: LoopCode[tuple[int, ...], Packed]
    peak: int
    is_quiet: bool


class StateNode:
    """A state key and the results that come back in its tick, with what is compiled for that."""

    def __init__(self, key: StateKey, letters: Letters = (), base: StateNode | None = None) -> None:
        self.key = key
        self.letters = letters
        self.base = base or self
        """The node of this key to which no result comes."""
        self.with_result = _WithResult(self)
        self.roles = roles = [block.type.role for block in key.ready]
        self.cells = frozenset(block.cell for block in key.ready)
        self.calls = roles.count(Role.CALL)
        self.returns: list[tuple[int, int]] = []
        """For each output slot that is ready: its index, and where its value is."""
        position = 0
        for block, senders in key.queues:
            if isinstance(block, FrameSlot) and block.type.role is Role.OUTPUT_SLOT:
                self.returns.append((block.index, position))
            position += len(senders)
        self.value_count = position + sum(size for _, size in key.buffers)
        self.held = self.value_count + len(key.flipped) + len(key.wires)
        self.is_busy = bool(roles)
        self.only_returns = len(self.returns) == len(roles)
        self.is_last_return = self.only_returns and len(roles) == 1
        self.is_local = self.is_busy and not (self.calls or self.returns or letters)
        """Its tick involves no other call."""
        self.is_quiet = self.is_local and _INPUT_AND_OUTPUT.isdisjoint(roles)

        self.visits = 0
        self.guard: Callable[..., bool] | None = None
        """For a tick that can fail: tells whether it will succeed with the given values."""
        self.tick: TraceCode | None = None
        """The code for this tick alone."""
        self.trace: Trace | None = None
        self.loop_trace: LoopTrace | None = None
        self.run: TraceCode | None = None
        """The code of `trace`, for as long as that passes no watched cell."""
        self.peak = self.held
        """The most that is held during `tick` or `trace`."""


class _WithResult(dict[Block, StateNode]):
    """The node for the same tick, if a further result comes back through a letter."""

    def __init__(self, node: StateNode) -> None:
        self._node = node

    def __missing__(self, letter: Block) -> StateNode:
        node = self._node
        self[letter] = StateNode(node.key, (*node.letters, letter), node.base)
        return self[letter]


class StateGraph(dict[StateKey, StateNode]):
    def __missing__(self, key: StateKey) -> StateNode:
        node = self[key] = StateNode(key)
        return node
