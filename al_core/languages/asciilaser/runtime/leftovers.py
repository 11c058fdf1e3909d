"""Finding the lasers that a call still held when it ended, which a run forgets."""

from contextlib import suppress
from typing import ClassVar

from al_core.base.limits import Limits
from al_core.base.work import Interrupted, Watchdog
from al_core.languages.asciilaser.blocks import Role
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.inspector import Inspector
from al_core.languages.asciilaser.runtime.machine import Machine, Tick
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block
from al_core.runtime.console import MemoryConsole
from al_core.runtime.inspection import Stuck


def stuck_in_call(board: Board, stdin: bytes, limits: Limits, watchdog: Watchdog) -> Stuck | None:
    machine, console = _WatchedMachine(board, limits, watchdog), MemoryConsole(stdin)
    with suppress(Interrupted):
        while not (machine.ending or machine.stuck):
            machine.step(console)
    return machine.stuck


class _WatchedMachine(Machine):
    """Notes the first call that ends with lasers waiting and has returned nothing.

    One that has returned is passed over, since a function may well leave a spare laser behind.
    """

    def __init__(self, board: Board, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(board, limits, watchdog)
        self.stuck: Stuck | None = None
        self._returned: set[int] = set()

    def _return(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        self._returned.add(here.id)
        super()._return(tick, here, block, values)

    _EVALUATORS: ClassVar = Machine._EVALUATORS | {Role.OUTPUT_SLOT: _return}

    def _release(self, here: Activation) -> int:
        if here.queues and not self.stuck and here.id not in self._returned:
            self.activations[here.id] = here  # It has just left the table that the inspector reads.
            inspector = Inspector(self)
            self.stuck = Stuck(inspector.context(here.id), list(inspector.waiting(here.id)))
            del self.activations[here.id]
        return super()._release(here)
