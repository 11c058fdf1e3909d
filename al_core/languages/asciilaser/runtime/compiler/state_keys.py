"""Splits an activation's state into a key, which repeats in a loop, and values, which do not."""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.syntax.model import Block, Wire, in_reading_order


class StateKey(NamedTuple):
    """The values that go with it are those of the queues and then of the buffers, in order."""

    queues: tuple[tuple[Block, tuple[Block, ...]], ...]
    """Each block that holds lasers, with their senders."""
    buffers: tuple[tuple[Block, int], ...]
    ready: frozenset[Block]
    flipped: frozenset[Block]
    wires: frozenset[tuple[Wire, bool]]
    """Each wire that has been high, and whether that was in the last tick."""


def capture(here: Activation, tick: int) -> tuple[StateKey, tuple[int, ...]]:
    """The key and the values of an activation, just before `tick` runs."""
    queues = [(block, here.queues[block]) for block in in_reading_order(here.queues)]
    buffers = [(block, here.buffers[block]) for block in in_reading_order(here.buffers)]
    # With nothing ready, every wire will have gone low before a detector fires again.
    still_high = tick - 1 if here.ready else None
    key = StateKey(
        tuple((block, tuple(sender for _, sender in queue)) for block, queue in queues),
        tuple((block, len(buffer)) for block, buffer in buffers),
        frozenset(here.ready),
        frozenset(here.flipped),
        frozenset((wire, high == still_high) for wire, high in here.high_until.items()),
    )
    queued = [value for _, queue in queues for value, _ in queue]
    return key, (*queued, *(value for _, buffer in buffers for value in buffer))


def restore(here: Activation, key: StateKey, values: Sequence[int], tick: int) -> None:
    take = iter(values).__next__
    here.queues = {block: [(take(), each) for each in senders] for block, senders in key.queues}
    here.buffers = {block: deque(take() for _ in range(size)) for block, size in key.buffers}
    here.ready = set(key.ready)
    here.flipped = set(key.flipped)
    here.high_until = {wire: tick - (1 if is_high else 2) for wire, is_high in key.wires}
