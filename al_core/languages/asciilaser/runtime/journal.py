"""Records a run for live values, and puts into words only the few firings that they show.

It keeps few objects, because the garbage collector would spend longer on them than the run took.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from al_core.languages.asciilaser.runtime import narration
from al_core.languages.asciilaser.runtime.activation import Activation, Laser
from al_core.languages.asciilaser.runtime.observers import Effect, Flight
from al_core.languages.asciilaser.syntax.model import Beam, Block, CallPart, Wire
from al_core.runtime.history import SAMPLES_PER_CELL, VALUES_PER_CELL, CellHistory
from al_core.runtime.machine import Event, Firing
from al_core.runtime.waits import WaitHistory, WaitLog
from al_core.text.geometry import Cell

# These are plain tuples, because making a named one would take as long as the firing did.
_Sample = tuple[int, Effect, tuple[Any, ...]]
"""A tick, and an effect with its details."""
_Unworded = tuple[int, Callable[..., Event | None], *tuple[Any, ...]]
"""A tick, and the function that makes an event, followed by its arguments."""


class _BlockLog:
    __slots__ = ("count", "exit_code", "first", "last", "printed", "sent", "waits")
    last: _Sample

    def __init__(self) -> None:
        self.count = 0
        self.first: list[_Sample] = []
        self.sent: list[int] = []
        self.printed = bytearray()
        self.exit_code: int | None = None
        self.waits: list[_Unworded] = []
        """All that has happened here since a laser first had to wait."""

    def history(self) -> CellHistory:
        history = CellHistory()
        history.count, history.sent_count = self.count, len(self.sent)
        samples = [(tick, effect(*details)) for tick, effect, details in (*self.first, self.last)]
        *history.first, history.last = samples
        shown = self.sent[:VALUES_PER_CELL] + self.sent[VALUES_PER_CELL:][-1:]
        history.sent = [str(value) for value in shown]
        history.printed, history.exit_code = self.printed, self.exit_code
        return history

    def wait_histories(self) -> dict[int, WaitHistory]:
        log = WaitLog()
        for tick, make_event, *arguments in self.waits:
            if event := make_event(*arguments):
                log.record(tick, (event,))
        return {context: history for (context, _), history in log.histories.items()}


class Journal:
    """The machine's `Observer`, and the preview's `Recording`."""

    def __init__(self) -> None:
        self._tick = 0
        self._logs: defaultdict[Block, _BlockLog] = defaultdict(_BlockLog)
        self._waits: dict[Cell, dict[int, WaitHistory]] = {}

    def began(self, tick: int) -> None:
        self._tick = tick

    def fired(
        self,
        here: Activation,
        block: Block,
        effect: Effect,
        details: tuple[Any, ...],
        printed: bytes = b"",
        exit_code: int | None = None,
    ) -> None:
        log = self._logs[block]
        log.last = self._tick, effect, details
        if log.count < SAMPLES_PER_CELL:
            log.first.append(log.last)
        log.count += 1
        if log.waits:
            log.waits.append((self._tick, _firing, here.id, block))
        if printed:
            log.printed += printed
        if exit_code is not None:
            log.exit_code = exit_code

    def sent(self, lasers: Sequence[Flight]) -> None:
        logs, seen = self._logs, set()
        for _, beam, here, value in lasers:
            source = beam.source
            # Of several beams, or of several results in one tick, only the first counts.
            if len(source.beams) > 1 or type(source) is CallPart:
                if (source, here) in seen:
                    continue
                seen.add((source, here))
            logs[source].sent.append(value)

    def queued(self, here: Activation, block: Block, queue: Sequence[Laser]) -> None:
        log = self._logs[block.call.mark if type(block) is CallPart else block]
        log.waits.append((self._tick, narration.arrival, here.id, block, len(queue), *queue[-1]))

    def dropped(self, here: Activation, beam: Beam, value: int, queue: Sequence[Laser]) -> None:
        if beam.receiver and (waits := self._logs[beam.receiver].waits):
            waits.append((self._tick, narration.drop, here.id, beam, value, (*queue,), self._tick))

    def flipped(self, here: Activation, blocks: Iterable[Block]) -> None:
        """Live values show no flips."""

    def conducted(self, wires: Iterable[tuple[Activation, Wire]]) -> None:
        """Nor do they show current."""

    def histories(self) -> Mapping[Cell, CellHistory]:
        return {block.cell: log.history() for block, log in self._logs.items() if log.count}

    def waits_at(self, cell: Cell) -> dict[int, WaitHistory]:
        if cell not in self._waits:
            logs = (log for block, log in self._logs.items() if log.waits and block.cell == cell)
            self._waits[cell] = next(logs, _BlockLog()).wait_histories()
        return self._waits[cell]


def _firing(context: int, block: Block) -> Firing:
    return Firing(context, block.cell, "")
