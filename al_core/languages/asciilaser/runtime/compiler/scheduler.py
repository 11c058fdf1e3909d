"""Runs compiled calls as a discrete-event simulation.

A call runs ahead of the clock through its quiet ticks, and waits in a calendar for the next tick
in which it calls, returns, prints, reads, fails or ends. Those *events* happen in the order of
stepping, so output and the numbering of calls are the same. A result that comes to a caller which
is ahead takes that caller back to the present.

The two loops that run traces are written out in full, since a call of a helper would cost as much
as most traces do.
"""

from collections.abc import Callable, Set

from al_core.languages.asciilaser.runtime.compiler.agenda import Agenda
from al_core.languages.asciilaser.runtime.compiler.compiler import Compiler
from al_core.languages.asciilaser.runtime.compiler.frames import Frame
from al_core.languages.asciilaser.runtime.compiler.traces import LoopTrace, Packed
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.runtime.compiling import LoopCode
from al_core.runtime.console import Console
from al_core.text.geometry import Cell

_TICKS_PER_WORK = 32

RunLoop = Callable[[LoopCode[tuple[int, ...], Packed], tuple[int, ...]], Packed | None]
"""Runs a loop trace on the machine's own clock. None if it ran no tick."""


class Scheduler(Agenda):
    def __init__(
        self, machine: Machine, packed: dict[int, Packed], compiler: Compiler, watched: Set[Cell]
    ) -> None:
        super().__init__(machine, packed, compiler)
        self.watched = frozenset(watched)
        self.busy_ticks = 0
        """The ticks of all traces whose ends the clock has reached, loop traces aside."""

    def run(self, console: Console, last_tick: int, last_work: int, run_loop: RunLoop) -> bool:
        """Run events up to these bounds. False if the machine must take over before then."""
        machine, calendar = self._machine, self._calendar
        max_held = machine.limits.held_values
        while calendar:
            if (now := machine.ticks) not in calendar:
                now = now + 1 if now + 1 in calendar else min(calendar)
                machine.ticks = now if now < last_tick else last_tick
            if now >= last_tick:
                return True
            events = calendar[now]
            if len(events) > 1:
                machine.charge(len(events))
                has_run = self._run_tick(now, [events[id] for id in sorted(events)], console)
            else:
                [frame] = events.values()
                machine.work += 1
                has_run = len(calendar) == 1 and (
                    self._run_loop_trace(frame, frame.node.loop_trace, run_loop)
                    if frame.node.loop_trace
                    else self._run_chain(frame, console, last_tick, last_work)
                )
                has_run = has_run or self._run_tick(now, [frame], console)
            if not has_run or machine.held + self._reserved > max_held:
                return False
            if machine.work >= last_work and calendar:
                return True
        return False

    def is_due_in_watched(self) -> bool:
        """No trace passes a watched cell, so each tick in which one fires is an event."""
        frames = self._calendar.get(self._machine.ticks, {}).values()
        return any(not frame.node.cells.isdisjoint(self.watched) for frame in frames)

    # The general case.

    def _run_tick(self, now: int, frames: list[Frame], console: Console) -> bool:
        """False, before anything has happened that `hand_back` would see, if it must be stepped."""
        machine = self._machine
        active: list[Frame] = []
        ending: list[Frame] = []
        calls = busy_ticks = 0
        for frame in frames:
            node = frame.node
            if node.run is None and not self._compiler.prepare(node, machine.work):
                return False
            if node.guard and not node.guard(*frame.values):
                return False
            busy_ticks += now - frame.since
            if node.only_returns and not frame.live_calls:
                ending.append(frame)
            else:
                calls += node.calls
                active.append(frame)
            for slot, position in node.returns:
                if frame.call is None:  # Only stepping collects what a function run alone returns.
                    return False
                caller = frame.caller or self._caller_of_adopted(frame)
                if not (caller.node.letters or (caller.node.is_busy and caller.until == now)):
                    if caller.until > now:
                        self._rewind(caller, now)
                    caller.until = now
                    active.append(caller)
                caller.node = receiving = caller.node.with_result[frame.call.letters[slot]]
                caller.values += (frame.values[position],)
                if receiving.run is None and not self._compiler.prepare(receiving, machine.work):
                    return False
        if calls and self._live + calls > machine.limits.live_calls + 1:
            return False

        calendar, reserved, start = self._calendar, self._reserved, active.append
        del calendar[now]
        machine.ticks = now + 1
        for frame in active:  # The calls that they start join the list.
            frame.origin = node = frame.node
            frame.origin_values = values = frame.values
            frame.since = since = frame.until
            if node.peak > frame.reserved:
                reserved += node.peak - frame.reserved
                frame.reserved = node.peak
            if since > now:
                machine.last_id = frame.id = machine.last_id + 1
            if (run := node.run) is None:
                if since > now:  # Its first tick is quiet, but must be prepared as an event.
                    calendar[since][frame.id] = frame
                    continue
                run = self._compiler.tick(node)
            frame.live_calls += node.calls
            node, frame.values, ticks = run(values, console, frame, start)
            frame.node = node
            frame.until = until = since + ticks
            if ticks > _TICKS_PER_WORK:
                machine.work += ticks // _TICKS_PER_WORK
            if node.is_busy:
                calendar[until][frame.id] = frame
            elif not frame.live_calls and self._has_ended(frame):
                ending.append(frame)
        self._live += calls
        self._reserved = reserved
        self.busy_ticks += busy_ticks
        if ending:
            self._retire(ending)
        return True

    # Shortcuts for a frame that is the only one with an event to come. False if they ran no tick.

    def _run_loop_trace(self, frame: Frame, trace: LoopTrace, run_loop: RunLoop) -> bool:
        machine = self._machine
        reserved = self._reserved + trace.peak - frame.reserved
        if machine.held + reserved > machine.limits.held_values:
            return False
        if (reached := run_loop(trace.code, frame.values)) is None:
            return False
        frame.node, frame.values = reached
        frame.since = frame.until = machine.ticks
        frame.reserved, self._reserved = trace.peak, reserved
        self._calendar.clear()
        self._enter_next_event(frame)
        return True

    def _run_chain(self, frame: Frame, console: Console, last_tick: int, last_work: int) -> bool:
        """Follow control down into single calls and back, with no calendar, as in a recursion."""
        machine, limits = self._machine, self._machine.limits
        first_tick = clock = machine.ticks
        live, reserved, work = self._live, self._reserved, machine.work
        max_live, max_reserved = limits.live_calls, limits.held_values - machine.held
        started: list[Frame] = []
        start = started.append
        is_new = False
        while (run := (node := frame.node).run) and node.is_busy:
            now = frame.until
            if is_new:  # The first tick of a call is quiet, so it is no event.
                is_new = False
            elif now >= last_tick or work > last_work or reserved > max_reserved:
                break
            elif node.returns:
                caller = frame.caller
                if not (node.is_last_return and caller and frame.call and caller.until <= now):
                    break
                [(slot, position)] = node.returns
                node = caller.node.with_result[frame.call.letters[slot]]
                if (run := node.run) is None:
                    break
                caller.values += (frame.values[position],)
                caller.live_calls = 0
                live, reserved = live - 1, reserved - frame.reserved
                frame, clock, work = caller, now + 1, work + 1
            else:
                if node.loop_trace or node.calls > 1 or live > max_live:
                    break
                if node.guard and not node.guard(*frame.values):
                    break
                clock, work = now + 1, work + 1

            frame.origin = node
            frame.origin_values = values = frame.values
            frame.since = now
            if node.peak > frame.reserved:
                reserved += node.peak - frame.reserved
                frame.reserved = node.peak
            frame.node, frame.values, ticks = run(values, console, frame, start)
            frame.until = now + ticks
            if ticks > _TICKS_PER_WORK:
                work += ticks // _TICKS_PER_WORK
            if started:
                caller, frame, is_new = frame, started.pop(), True
                machine.last_id = frame.id = machine.last_id + 1
                caller.live_calls, live = 1, live + 1
                frame.reserved = frame.node.held
                reserved += frame.reserved
                if caller.node.is_busy:
                    break
        if clock == first_tick:
            return False
        self._calendar.clear()
        machine.ticks, machine.work, self._live, self._reserved = clock, work, live, reserved
        self.busy_ticks += clock - 1 - first_tick
        if frame.caller and frame.caller.node.is_busy:
            self._enter_next_event(frame.caller)
        self._enter_next_event(frame)
        return True
