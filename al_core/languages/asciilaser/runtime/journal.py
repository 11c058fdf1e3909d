"""Records a run for live values, and puts into words only the few firings that they show."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import merge
from itertools import islice
from operator import itemgetter
from typing import Any

from al_core.languages.asciilaser.runtime import narration
from al_core.languages.asciilaser.runtime.activation import Activation, Laser
from al_core.languages.asciilaser.runtime.observers import Effect
from al_core.languages.asciilaser.syntax.model import Beam, Block, CallPart, Wire
from al_core.runtime.console import Console
from al_core.runtime.history import SAMPLES_PER_CELL, VALUES_PER_CELL, CellHistory
from al_core.runtime.machine import Event, Firing
from al_core.runtime.waits import WaitHistory, WaitLog
from al_core.text.geometry import Cell

# These are plain tuples, because making a named one would take as long as the firing did.
_Firing = tuple[int, int, Effect, tuple[Any, ...]]
"""The tick, the context, and the effect with its details."""
_Delivery = tuple[int, Callable[..., Event | None], tuple[Any, ...]]
"""The tick in which a laser was queued or dropped, and a narration with its arguments."""


class Journal:
    """The machine's `Observer`, and the preview's `Recorder`."""

    def __init__(self, step: Callable[[Console], None]) -> None:
        self._step = step
        self._tick = -1
        self._firings: defaultdict[Block, list[_Firing]] = defaultdict(list)
        self._sent: defaultdict[Block, dict[tuple[int, int], int]] = defaultdict(dict)
        """By tick and context, since a value that leaves by several beams counts once."""
        self._deliveries: defaultdict[Block, list[_Delivery]] = defaultdict(list)
        self._printed: defaultdict[Block, bytearray] = defaultdict(bytearray)
        self._exit_codes: dict[Block, int] = {}
        self._waits: dict[Cell, dict[int, WaitHistory]] = {}

    def step(self, console: Console) -> None:
        self._tick += 1
        self._step(console)

    def fired(
        self,
        here: Activation,
        block: Block,
        effect: Effect,
        details: tuple[Any, ...],
        printed: bytes = b"",
        exit_code: int | None = None,
    ) -> None:
        self._firings[block].append((self._tick, here.id, effect, details))
        if printed:
            self._printed[block] += printed
        if exit_code is not None:
            self._exit_codes[block] = exit_code

    def sent(self, here: Activation, beam: Beam, value: int) -> None:
        self._sent[beam.source].setdefault((self._tick, here.id), value)

    def queued(self, here: Activation, block: Block, queue: Sequence[Laser]) -> None:
        waiting = block.call.mark if type(block) is CallPart else block
        self._deliveries[waiting].append((self._tick, narration.arrival, (here, block, (*queue,))))

    def dropped(
        self, here: Activation, beam: Beam, value: int, queue: Sequence[Laser], tick: int
    ) -> None:
        if beam.receiver and beam.receiver in self._deliveries:
            arguments = here, beam, value, (*queue,), tick
            self._deliveries[beam.receiver].append((tick, narration.drop, arguments))

    def flipped(self, here: Activation, blocks: Iterable[Block]) -> None:
        """Live values show no flips."""

    def conducted(self, wires: Iterable[tuple[Activation, Wire]]) -> None:
        """Nor do they show current."""

    def histories(self) -> Mapping[Cell, CellHistory]:
        return {block.cell: self._history_of(block) for block in self._firings}

    def _history_of(self, block: Block) -> CellHistory:
        firings, sent = self._firings[block], self._sent.get(block, {}).values()
        history = CellHistory()
        history.count, history.sent_count = len(firings), len(sent)
        history.first = [_sample(firing) for firing in firings[:SAMPLES_PER_CELL]]
        history.last = _sample(firings[-1])
        history.sent = [str(value) for value in islice(sent, VALUES_PER_CELL)]
        if len(sent) > VALUES_PER_CELL:
            history.sent.append(str(next(reversed(sent))))
        history.printed += self._printed.get(block, b"")
        history.exit_code = self._exit_codes.get(block)
        return history

    def waits_at(self, cell: Cell) -> dict[int, WaitHistory]:
        if cell not in self._waits:
            blocks = (block for block in self._deliveries if block.cell == cell)
            self._waits[cell] = self._waits_of(block) if (block := next(blocks, None)) else {}
        return self._waits[cell]

    def _waits_of(self, block: Block) -> dict[int, WaitHistory]:
        cell, log = block.cell, WaitLog()
        firings = ((tick, Firing(id, cell, "")) for tick, id, _, _ in self._firings.get(block, ()))
        deliveries = ((tick, tell(*details)) for tick, tell, details in self._deliveries[block])
        # Within a tick the firings come first, as they do in the machine.
        for tick, event in merge(firings, deliveries, key=itemgetter(0)):
            if event:
                log.record(tick, (event,))
        return {context: history for (context, _), history in log.histories.items()}


def _sample(firing: _Firing) -> tuple[int, str]:
    tick, _, effect, details = firing
    return tick, effect(*details)
