"""Runs compiled calls as a discrete-event simulation.

A call runs ahead of the clock through its quiet ticks, and waits in a calendar for the next tick
in which it calls, returns, prints, reads, fails or ends. Those *events* happen in the order of
stepping, so output and the numbering of calls are the same. A result that comes to a caller which
is ahead takes that caller back to the present.
"""

from collections import defaultdict
from collections.abc import Callable, Set

from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.compiler import Compiler
from al_core.languages.asciilaser.runtime.compiler.frames import Frame
from al_core.languages.asciilaser.runtime.compiler.state_keys import capture
from al_core.languages.asciilaser.runtime.compiler.traces import Packed, StateNode
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.runtime.compiling import LoopCode
from al_core.runtime.console import Console, MemoryConsole
from al_core.text.geometry import Cell

_TICKS_PER_WORK = 32

RunLoop = Callable[[LoopCode[tuple[int, ...], Packed], tuple[int, ...]], Packed | None]
"""Runs a loop trace on the machine's own clock. None if it ran no tick."""


class Scheduler:
    """Takes over a machine's busy activations, which must be packed, until `hand_back`."""

    def __init__(
        self, machine: Machine, packed: dict[int, Packed], compiler: Compiler, watched: Set[Cell]
    ) -> None:
        self.watched = frozenset(watched)
        self._machine = machine
        self._packed = packed
        self._compiler = compiler
        self._calendar: defaultdict[int, dict[int, Frame]] = defaultdict(dict)
        """For each tick, the frames that have an event in it, by id."""
        self._adopted: dict[int, Frame] = {}
        self._live = len(machine.activations)
        self._reserved = 0
        """The frames hold no more than this, in any tick before the next event."""
        self._calendar[machine.ticks] = {id: self._adopt(id) for id in machine.due}

    def run(self, console: Console, last_tick: int, last_work: int, run_loop: RunLoop) -> bool:
        """Run events up to these bounds. False if the machine must take over before then."""
        machine, calendar = self._machine, self._calendar
        max_held = machine.limits.held_values
        while calendar:
            if (now := machine.ticks) not in calendar:
                now = min(calendar)
                machine.ticks = now if now < last_tick else last_tick
            if now >= last_tick:
                return True
            events = calendar[now]
            if len(events) > 1:
                machine.charge(len(events))
                frames = [events[id] for id in sorted(events)]
            else:
                [frame] = frames = [*events.values()]
                if frame.node.loop_trace and len(calendar) == 1 and self._loop(frame, run_loop):
                    frames = []
                else:
                    machine.work += 1
            if frames and not self._run_tick(now, frames, console):
                return False
            if machine.held + self._reserved > max_held:
                return False
            if machine.work >= last_work and calendar:
                return True
        return False

    def is_due_in_watched(self) -> bool:
        """No trace passes a watched cell, so each tick in which one fires is an event."""
        frames = self._calendar.get(self._machine.ticks, {}).values()
        return any(not frame.node.cells.isdisjoint(self.watched) for frame in frames)

    def _loop(self, frame: Frame, run_loop: RunLoop) -> bool:
        """With no other event to come, a loop trace can print and read as it goes."""
        machine, trace = self._machine, frame.node.loop_trace
        assert trace
        reserved = self._reserved + trace.peak - frame.reserved
        if machine.held + reserved > machine.limits.held_values:
            return False
        if (reached := run_loop(trace.code, frame.values)) is None:
            return False
        frame.node, frame.values = reached
        frame.until, frame.reserved, self._reserved = machine.ticks, trace.peak, reserved
        self._calendar.clear()
        if frame.node.is_busy:
            self._calendar[frame.until][frame.id] = frame
        else:
            self._retire([frame])
        return True

    def _run_tick(self, now: int, frames: list[Frame], console: Console) -> bool:
        """False, before anything has happened that `hand_back` would see, if it must be stepped."""
        machine = self._machine
        active: list[Frame] = []
        ending: list[Frame] = []
        calls = 0
        for frame in frames:
            node = frame.node
            if node.run is None and not self._compiler.prepare(node, machine.work):
                return False
            if node.guard and not node.guard(*frame.values):
                return False
            if node.only_returns and not frame.live_calls:
                ending.append(frame)
            else:
                calls += node.calls
                active.append(frame)
            for slot, position in node.returns:
                if frame.call is None:  # Only stepping collects what a function run alone returns.
                    return False
                caller = frame.caller or self._caller_of_adopted(frame)
                node = caller.node
                if not (node.letters or (node.is_busy and caller.until == now)):
                    if caller.until > now:
                        self._rewind(caller, now)
                    caller.until = now
                    active.append(caller)
                caller.node = node = caller.node.with_result[frame.call.letters[slot]]
                caller.values += (frame.values[position],)
                if node.run is None and not self._compiler.prepare(node, machine.work):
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
        if ending:
            self._retire(ending)
        return True

    def _has_ended(self, frame: Frame) -> bool:
        """For a frame with nothing more to do. If it is ahead, its last tick becomes an event."""
        if frame.until <= self._machine.ticks:
            return True
        self._calendar[frame.until - 1][frame.id] = frame
        return False

    def _retire(self, frames: list[Frame]) -> None:
        """End these, and then any callers that only waited for them."""
        for frame in frames:
            if frame.call is None:
                continue
            self._live -= 1
            self._reserved -= frame.reserved
            if (caller := frame.caller) is None:
                caller = self._caller_of_adopted(frame)
                del self._adopted[frame.id], self._machine.activations[frame.id]
            caller.live_calls -= 1
            if not (caller.live_calls or caller.node.is_busy) and self._has_ended(caller):
                frames.append(caller)

    # Going back to the present.

    def _rewind(self, frame: Frame, now: int) -> None:
        if frame.node.is_busy:
            events = self._calendar[frame.until]
            del events[frame.id]
            if not events:
                del self._calendar[frame.until]
        frame.node, frame.values = self._state_before(frame, now)
        frame.until = now

    def _state_before(self, frame: Frame, tick: int) -> Packed:
        if frame.until <= tick:
            return frame.node.base, frame.values[: frame.node.value_count]
        node, values = frame.origin, frame.origin_values
        for _ in range(frame.since, tick):
            run = node.tick or self._compiler.tick(node)
            node, values, _ = run(values, _MUTED, frame, _start_no_call)
        return node, values

    # Taking activations from the machine, and giving them back.

    def _caller_of_adopted(self, frame: Frame) -> Frame:
        id = self._machine.activations[frame.id].caller
        return self._adopted.get(id) or self._adopt(id)

    def _adopt(self, id: int) -> Frame:
        machine = self._machine
        here = machine.activations[id]
        packed = self._packed.pop(id, None)
        packed = packed or self._compiler.pack(here, machine.ticks, machine.work)
        if packed is None:  # A node outside the graph costs no memory once the frame has gone.
            key, values = capture(here, machine.ticks)
            packed = StateNode(key), values
        node, values = packed
        frame = self._adopted[id] = Frame(None, here.call, node, values, machine.ticks)
        frame.id, frame.live_calls, frame.reserved = id, here.live_calls, node.held
        machine.held -= node.held
        self._reserved += node.held
        return frame

    def hand_back(self) -> None:
        """Leave the machine, packed, as stepping to its present tick would have left it."""
        machine, frames = self._machine, self._all_frames()
        machine.due = set()
        for id in sorted(frames):
            frame = frames[id]
            if frame.caller:
                here = Activation(id, frame.caller.id, frame.call, frame.arguments)
                here.depth = machine.activations[here.caller].depth + 1
                machine.activations[id] = here
            machine.activations[id].live_calls = frame.live_calls
            node, _ = self._packed[id] = self._state_before(frame, machine.ticks)
            machine.held += node.held
            if node.is_busy:
                machine.due.add(id)

    def _all_frames(self) -> dict[int, Frame]:
        """A frame that has no event to come is waiting for one that has."""
        frames = self._adopted.copy()
        for events in self._calendar.values():
            frame: Frame | None
            for frame in events.values():
                while frame and frame.id not in frames:
                    frames[frame.id] = frame
                    frame = frame.caller
        return frames


class _MutedConsole(MemoryConsole):
    def write(self, data: bytes) -> None:
        """A tick that is run again has printed already."""


_MUTED = _MutedConsole()


def _start_no_call(callee: Frame) -> None:
    """A tick that is run again has started its calls already."""
