"""An activation's state without its values."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from al_core.languages.asciilaser.blocks import Role
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.syntax.model import Block, FrameSlot, Wire, in_reading_order

if TYPE_CHECKING:
    from al_core.languages.asciilaser.runtime.compiler.tracing import Transition

Letters = tuple[Block, ...]
"""The letters of calls through which results come back in a tick, oldest call first."""


class Outline(NamedTuple):
    """The values that go with it are those of the queues and then of the buffers, in order."""

    queues: tuple[tuple[Block, tuple[Block, ...]], ...]
    """Each block that holds lasers, with their senders."""
    buffers: tuple[tuple[Block, int], ...]
    ready: frozenset[Block]
    flipped: frozenset[Block]
    wires: frozenset[tuple[Wire, bool]]
    """Each wire that has been high, and whether that was in the last tick."""


def take_apart(here: Activation, tick: int) -> tuple[Outline, tuple[int, ...]]:
    """`tick` is the one about to run."""
    queues = [(block, here.queues[block]) for block in in_reading_order(here.queues)]
    buffers = [(block, here.buffers[block]) for block in in_reading_order(here.buffers)]
    # With nothing ready, every wire will have gone low before a detector fires again.
    still_high = tick - 1 if here.ready else None
    outline = Outline(
        tuple((block, tuple(sender for _, sender in queue)) for block, queue in queues),
        tuple((block, len(buffer)) for block, buffer in buffers),
        frozenset(here.ready),
        frozenset(here.flipped),
        frozenset((wire, high == still_high) for wire, high in here.high_until.items()),
    )
    queued = [value for _, queue in queues for value, _ in queue]
    return outline, (*queued, *(value for _, buffer in buffers for value in buffer))


def put_together(here: Activation, outline: Outline, values: Sequence[int], tick: int) -> None:
    take = iter(values).__next__
    here.queues = {block: [(take(), each) for each in senders] for block, senders in outline.queues}
    here.buffers = {block: deque(take() for _ in range(size)) for block, size in outline.buffers}
    here.ready = set(outline.ready)
    here.flipped = set(outline.flipped)
    here.high_until = {wire: tick - (1 if is_high else 2) for wire, is_high in outline.wires}


class Lap(NamedTuple):
    """Many ticks of one activation that runs alone."""

    run: Callable[..., Any]
    longest: int
    """The most ticks that it runs before it looks at its allowance again."""
    growth: int
    """The most that it adds to what the activation holds."""
    cells: frozenset[tuple[int, int]]


class Shape:
    """An outline, with what has been worked out and compiled for it."""

    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.is_busy = bool(outline.ready)
        self.cells = frozenset(block.cell for block in outline.ready)
        self.calls = sum(block.type.role is Role.CALL for block in outline.ready)
        self.returns: list[tuple[int, int]] = []
        """For each output slot that is ready: its index, and where its value is."""
        position = 0
        for block, senders in outline.queues:
            if isinstance(block, FrameSlot) and block.type.role is Role.OUTPUT_SLOT:
                self.returns.append((block.index, position))
            position += len(senders)
        self.value_count = position + sum(size for _, size in outline.buffers)
        self.held = self.value_count + len(outline.flipped) + len(outline.wires)

        self.visits = 0
        self.transitions: dict[Letters, Transition | None] = {}
        """None where only the stepping machine can run the tick."""
        self.ticks: dict[Letters, Callable[..., Any]] = {}
        self.is_safe: Callable[..., bool] | None = None
        """If the tick can fail: whether it will go through with these values."""
        self.lap: Lap | None = None


class Shapes(dict[Outline, Shape]):
    def __missing__(self, outline: Outline) -> Shape:
        shape = self[outline] = Shape(outline)
        return shape
