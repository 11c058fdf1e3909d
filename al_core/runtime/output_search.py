"""Finding the tick and the cell that printed a given byte."""

from typing import NamedTuple

from al_core.base.work import WORK_PER_SLICE
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import FOREVER, Event, Firing, Machine


class PrintedByte(NamedTuple):
    tick: int
    firing: Firing


def find_printer(machine: Machine, stdin: bytes, index: int) -> PrintedByte | None:
    """Runs a fresh machine, under its watchdog. None if the output ends before that byte.

    The fast path tells nothing of what it does, so it only narrows down the tick, by halves.
    """
    console, stride = MemoryConsole(stdin), FOREVER
    while stride and not machine.ending:
        before, position, written = machine.copy(), console.position, len(console.output)
        # Longer and longer, so that copying a large state never takes most of the time.
        last_work = machine.work + max(WORK_PER_SLICE, machine.work // 8)
        machine.run(console, min(FOREVER, machine.ticks + stride), last_work, frozenset())
        machine.charge(0)
        console.warnings.clear()
        if len(console.output) > index:
            stride, machine, console.position = (
                (machine.ticks - before.ticks) // 2,
                before,
                position,
            )
            del console.output[written:]
    while not machine.ending:
        events: list[Event] = []
        tick, written = machine.ticks, len(console.output)
        machine.step(console, events)
        for firing in (event for event in events if isinstance(event, Firing)):
            if (written := written + len(firing.printed)) > index:
                return PrintedByte(tick, firing)
    return None
