"""How the stepping machine tells what happens in a tick, and how that becomes events."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol

from al_core.languages.asciilaser.runtime import narration
from al_core.languages.asciilaser.runtime.activation import Activation, Laser
from al_core.languages.asciilaser.syntax.model import Beam, Block, Wire, in_reading_order
from al_core.runtime.machine import Current, Event, Firing, Flip

Effect = Callable[..., str]
"""Puts a firing's details into words. That takes longer than the firing, so it can be put off."""
Flight = tuple[int, Beam, Activation, int]
"""A laser on its way: its beam's order of arrival, the beam, where that is, and the value."""


class Observer(Protocol):
    def began(self, tick: int) -> None: ...

    def fired(
        self,
        here: Activation,
        block: Block,
        effect: Effect,
        details: tuple[Any, ...],
        printed: bytes = b"",
        exit_code: int | None = None,
    ) -> None: ...

    def sent(self, lasers: Sequence[Flight]) -> None: ...

    def queued(self, here: Activation, block: Block, queue: Sequence[Laser]) -> None:
        """A laser has joined the queue of a block that may have to wait for another."""

    def dropped(self, here: Activation, beam: Beam, value: int, queue: Sequence[Laser]) -> None: ...

    def flipped(self, here: Activation, blocks: Iterable[Block]) -> None: ...

    def conducted(self, wires: Iterable[tuple[Activation, Wire]]) -> None: ...


class Narrator:
    """The observer that makes an event of everything at once."""

    def __init__(self, events: list[Event]) -> None:
        self._events = events
        self._tick = 0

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
        self._events.append(Firing(here.id, block.cell, effect(*details), printed, exit_code))

    def sent(self, lasers: Sequence[Flight]) -> None:
        self._events += [narration.segment(here, beam, value) for _, beam, here, value in lasers]

    def queued(self, here: Activation, block: Block, queue: Sequence[Laser]) -> None:
        if arrival := narration.arrival(here.id, block, len(queue), *queue[-1]):
            self._events.append(arrival)

    def dropped(self, here: Activation, beam: Beam, value: int, queue: Sequence[Laser]) -> None:
        self._events.append(narration.drop(here.id, beam, value, queue, self._tick))

    def flipped(self, here: Activation, blocks: Iterable[Block]) -> None:
        for block in in_reading_order(blocks):
            self._events.append(Flip(here.id, block.cell, here.type_of(block).symbol))

    def conducted(self, wires: Iterable[tuple[Activation, Wire]]) -> None:
        self._events += (Current(here.id, wire.spans) for here, wire in dict.fromkeys(wires))
