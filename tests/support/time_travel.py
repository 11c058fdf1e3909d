"""The property that every language's machine must have under the debugger."""

from itertools import count

from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.debugging.debugger import Debugger, Stop
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive

STDIN = b"3\n1\n"
_MOVES = ["step_in"] * 4 + ["step_back"] * 2 + ["step_over", "step_out", "reverse"]
moves = st.lists(st.sampled_from(_MOVES), max_size=30)


def complete(movement, debugger=None, slices=None):
    """Where a movement stops. One that takes more than so many slices is paused."""
    try:
        for _ in count() if slices is None else range(slices):
            next(movement)
    except StopIteration as arrival:
        return arrival.value
    return complete(debugger.pause())


def state_of(machine):
    inspector = machine.inspector()
    contexts = [(inspector.context(id), inspector.scopes(id)) for id in inspector.context_ids()]
    return machine.ticks, list(inspector.ready()), contexts


def check_time_travel(program, moves):
    """Any mix of moves reaches the state of a straight run, and prints nothing twice."""
    console = ReplayConsole(STDIN, more_to_come=False)
    timeline = Timeline(program.start((), DEFAULT_LIMITS), console, DEFAULT_LIMITS.history_bytes)
    debugger = Debugger(timeline)
    halt = complete(debugger.start(stop_on_entry=True))
    for move in moves:
        if not isinstance(halt, Stop):
            break
        is_backward = move in ("step_back", "reverse")
        movement = getattr(debugger, move)(*(() if is_backward else [halt.focus.context]))
        halt = complete(movement, debugger, slices=1)

        straight, fresh = program.start((), DEFAULT_LIMITS), MemoryConsole(STDIN)
        drive(straight, fresh, max_ticks=timeline.tick)
        assert (console.position, console.written) == (fresh.position, len(fresh.output))
        assert console.output.startswith(fresh.output)
        if isinstance(halt, Stop):
            assert state_of(timeline.machine) == state_of(straight)
        else:
            assert console.output == fresh.output
