"""The frames that the scheduler has taken over from a machine, and when each has its next event."""

from collections import defaultdict

from al_core.languages.asciilaser.runtime.compiler.compiler import Compiler
from al_core.languages.asciilaser.runtime.compiler.frames import Frame
from al_core.languages.asciilaser.runtime.compiler.state_keys import capture
from al_core.languages.asciilaser.runtime.compiler.traces import Packed, StateNode
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.runtime.console import MemoryConsole


class Agenda:
    """Adopts the busy activations, which must be packed, and each caller when it is needed.

    Until `hand_back`, the machine's activations are out of date, and `held` leaves out the frames.
    """

    def __init__(self, machine: Machine, packed: dict[int, Packed], compiler: Compiler) -> None:
        self._machine = machine
        self._packed = packed
        self._compiler = compiler
        self._adopted: dict[int, Frame] = {}
        self._live = len(machine.activations)
        self._reserved = 0
        """The frames hold no more than this, in any tick before the next event."""
        self._calendar: defaultdict[int, dict[int, Frame]] = defaultdict(dict)
        """For each tick, the frames that have an event in it, by id."""
        self._calendar[machine.ticks] = {id: self._adopt(id) for id in machine.due}

    def hand_back(self) -> None:
        """Leave the machine, packed, as stepping to its present tick would have left it."""
        machine, frames = self._machine, self._all_frames()
        machine.due = set()
        for id in sorted(frames):
            frame = frames[id]
            if frame.caller and frame.call:
                caller = machine.activations[frame.caller.id]
                machine.activations[id] = caller.packed_callee(id, frame.call, frame.arguments)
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

    # Endings.

    def _enter_next_event(self, frame: Frame) -> None:
        if frame.node.is_busy:
            self._calendar[frame.until][frame.id] = frame
        elif not frame.live_calls and self._has_ended(frame):
            self._retire([frame])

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

    def _state_before(self, frame: Frame, tick: int) -> Packed:
        if frame.until <= tick:
            return frame.node.base, frame.values[: frame.node.value_count]
        node, values = frame.origin, frame.origin_values
        for _ in range(frame.since, tick):
            run = node.tick or self._compiler.tick(node)
            node, values, _ = run(values, _MUTED, frame, _start_no_call)
        return node, values


class _MutedConsole(MemoryConsole):
    def write(self, data: bytes) -> None:
        """A tick that is run again has printed already."""


_MUTED = _MutedConsole()


def _start_no_call(callee: Frame) -> None:
    """A tick that is run again has started its calls already."""
