"""Running a machine to its end, under limits."""

import time
from collections.abc import Callable
from typing import NamedTuple

from al_core.base.limits import Limits
from al_core.base.wording import plural, printable, shortened
from al_core.base.work import WORK_PER_SLICE, Interrupted
from al_core.runtime.console import Console, MemoryConsole
from al_core.runtime.machine import FOREVER, Ending, Event, Machine, Status


class RunResult(NamedTuple):
    stdout: bytes
    status: Status
    exit_code: int
    ticks: int
    message: str = ""
    """Why the run failed or was stopped, with the place."""


def drive(
    machine: Machine,
    console: Console,
    *,
    max_ticks: int | None = None,
    between_slices: Callable[[], Ending | None] = lambda: None,
    after_tick: Callable[[list[Event]], None] | None = None,
) -> Ending:
    """Step until the program ends, the ticks run out or `between_slices` returns an ending.

    A long tick has many slices. Only with `after_tick` is every tick taken by itself; otherwise
    the fast path is used.
    """

    def watchdog(work: int) -> None:
        if ending := between_slices():
            raise Interrupted(ending.message)

    machine.watchdog = watchdog
    last_tick = FOREVER if max_ticks is None else max_ticks
    try:
        while machine.ending is None:
            if machine.ticks >= last_tick:
                return tick_limit_ending(last_tick)
            machine.charge(0)  # Compiled code only adds up its work.
            if after_tick is None:
                machine.run(console, last_tick, machine.work + WORK_PER_SLICE, frozenset())
            else:
                events: list[Event] = []
                machine.step(console, events)
                after_tick(events)
    except Interrupted as reason:
        return Ending.at_limit(str(reason))
    return machine.ending


def tick_limit_ending(max_ticks: int) -> Ending:
    return Ending.at_limit(f"Stopped at the limit of {plural(max_ticks, 'tick')}.")


def run_unattended(
    machine: Machine,
    stdin: bytes,
    max_ticks: int | None,
    limits: Limits,
    cancelled: Callable[[], bool],
) -> RunResult:
    """Run with a bound on time and output, for when nobody can press Ctrl-C."""
    console = MemoryConsole(stdin)
    deadline = time.monotonic() + limits.run_seconds

    def too_much_output() -> Ending | None:
        if len(console.output) <= limits.run_output_bytes:
            return None
        return Ending.over_limit("run-output-bytes", limits.run_output_bytes, "bytes of output")

    def between_slices() -> Ending | None:
        console.warnings.clear()  # Nobody reads them, and a loop can make them without end.
        if cancelled():
            return Ending.at_limit("Cancelled.")
        if time.monotonic() > deadline:
            seconds = plural(limits.run_seconds, "second")
            return Ending.at_limit(f"Stopped after {seconds} (the limit run-seconds).")
        return too_much_output()

    ending = drive(machine, console, max_ticks=max_ticks, between_slices=between_slices)
    output = bytes(console.output[: limits.run_output_bytes])
    return result_of(too_much_output() or ending, output, machine.ticks)


def result_of(ending: Ending, stdout: bytes, ticks: int) -> RunResult:
    return RunResult(stdout, ending.status, ending.exit_code, ticks, explain_ending(ending))


def explain_ending(ending: Ending) -> str:
    """The message with its place and its chain of calls, as plain text."""
    file = f"{printable(ending.file)}:" if ending.file else ""
    place = f"{file}{ending.cell}: " if ending.cell else ""
    calls = (f"\n  in {printable(shortened(call, 200))}" for call in ending.calls)
    return place + ending.message + "".join(calls)
