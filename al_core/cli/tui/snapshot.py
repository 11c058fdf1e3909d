"""What the panes show of one stop. It stays valid while the machine moves on."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from al_core.debugging.debugger import Debugger
from al_core.debugging.scene import scene
from al_core.runtime.inspection import Context, Inspector, Variable
from al_core.runtime.machine import MAIN_CONTEXT

_MAX_CALLS = 20


class Snapshot(NamedTuple):
    scene: dict[str, Any]
    context: Context
    groups: list[Variable]

    @classmethod
    def of(cls, debugger: Debugger, focus: int) -> "Snapshot":
        inspector, timeline = debugger.inspector, debugger.timeline
        context = inspector.context(focus if focus in inspector.context_ids() else MAIN_CONTEXT)
        board = scene(timeline.machine, timeline.events, context.id)
        fired = [Variable(str(each["cell"]), note=each["effect"]) for each in board["fired"]]
        lost = [Variable(str(each["cell"]), note=each["message"]) for each in board["mishaps"]]
        calls = list(islice(_calls(inspector, context), _MAX_CALLS))
        groups = [
            *inspector.scopes(context.id),
            Variable("Last tick", children=fired + lost),
            Variable("Calls", children=calls),
        ]
        return cls(board, context, [group for group in groups if group.children])


def _calls(inspector: Inspector, context: Context) -> Iterator[Variable]:
    while context.caller is not None:
        yield Variable(context.label, note=f"from {context.call_site}" if context.call_site else "")
        context = inspector.context(context.caller)
