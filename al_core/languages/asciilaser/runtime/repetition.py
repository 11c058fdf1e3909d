"""Whether a run has come back to an earlier state. The ids of its calls never do."""

from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.syntax.model import Block, Wire


def are_alike(
    now: dict[int, Activation],
    tick: int,
    before: dict[int, Activation],
    earlier_tick: int,
    compares_values: bool,
) -> bool:
    """Compares two tables of activations, each as it was just before its tick."""
    if len(now) != len(before):
        return False
    contents = _values if compares_values else _counts
    # The newest come first, because callers that wait do not change.
    for here, there in zip(reversed(now.values()), reversed(before.values()), strict=True):
        if not (
            here.ready == there.ready
            and here.call is there.call
            and here.flipped == there.flipped
            and contents(here) == contents(there)
            and _levels(here, tick) == _levels(there, earlier_tick)
        ):
            return False
    earlier_id = dict(zip(now, before, strict=True))
    return all(earlier_id[here.caller] == before[earlier_id[id]].caller for id, here in now.items())


def _values(here: Activation) -> object:
    return here.queues, here.buffers


def _counts(here: Activation) -> tuple[dict[Block, int], dict[Block, int]]:
    queued = {block: len(queue) for block, queue in here.queues.items()}
    return queued, {block: len(buffer) for block, buffer in here.buffers.items()}


def _levels(here: Activation, tick: int) -> dict[Wire, bool]:
    return {wire: last_high == tick - 1 for wire, last_high in here.high_until.items()}
