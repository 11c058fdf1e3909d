"""The board at one tick as plain data, for editors to draw. docs/debugger.md gives the format."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import Any, TypeVar

from al_core.base.wording import number_text, quote_value, shortened
from al_core.runtime.inspection import CellState, MemoryWindow, Value
from al_core.runtime.machine import (
    MAIN_CONTEXT,
    BeamSegment,
    Current,
    Event,
    Firing,
    Machine,
    RunWarning,
)
from al_core.text.geometry import Cell

T = TypeVar("T")

_MAX_CONTEXTS = 48
_MAX_ITEMS = 2000
_MAX_VALUE_LENGTH = 24


def scene(machine: Machine, events: list[Event], focus: int = MAIN_CONTEXT) -> dict[str, Any]:
    """What the last tick did, which `events` tell, and what the next one will do."""
    inspector = machine.inspector()
    alive = inspector.context_ids()
    ready = _some(inspector.ready())
    busy = chain([MAIN_CONTEXT, focus], (each.context for each in ready), alive)
    shown: dict[int, None] = {}
    for id in busy:
        if len(shown) == _MAX_CONTEXTS:
            break
        shown |= {id: None} if id in alive else {}
    contexts = [inspector.context(id) for id in sorted(shown)]

    def happened(kind: type[T]) -> list[T]:
        return _some(event for event in events if isinstance(event, kind))

    return {
        "tick": machine.ticks,
        "focus": focus,
        "liveContexts": len(alive),
        "contexts": [
            {"id": each.id, "label": each.label, "caller": each.caller, "file": each.file}
            for each in contexts
        ],
        "active": [_cell_with_values(each) for each in ready],
        "waiting": _some(_cell_with_values(each) for id in shown for each in inspector.waiting(id)),
        "flips": _some(
            {**_place(id, cell), "symbol": symbol}
            for id in shown
            for cell, symbol in inspector.changed_cells(id).items()
        ),
        "fired": [{**_place(e.context, e.cell), "effect": e.effect} for e in happened(Firing)],
        "beams": [
            {"context": e.context, "from": e.start, "to": e.end, "value": e.value, "lost": e.lost}
            for e in happened(BeamSegment)
        ],
        "wires": _some(
            {"context": e.context, "span": span} for e in happened(Current) for span in e.spans
        ),
        "mishaps": [
            {**_place(e.context, e.cell), "message": e.message} for e in happened(RunWarning)
        ],
        "memory": [_window(each) for each in inspector.memory()],
    }


def _some(items: Iterable[T]) -> list[T]:
    return list(islice(items, _MAX_ITEMS))


def _place(context: int, cell: Cell) -> dict[str, Any]:
    return {"context": context, "cell": cell}


def _cell_with_values(cell_state: CellState) -> dict[str, Any]:
    return {
        **_place(cell_state.context, cell_state.cell),
        "values": list(map(_text, cell_state.values)),
    }


def _window(window: MemoryWindow) -> dict[str, Any]:
    return {
        "name": window.name,
        "first": window.first,
        "length": window.length,
        "values": list(map(_text, window.values)),
        "pointer": window.pointer,
        "isCurrent": window.is_current,
    }


def _text(value: Value) -> str:
    """As text, because JavaScript would round a 64-bit number."""
    if isinstance(value, int) and value.bit_length() <= 64:
        return str(value)
    if isinstance(value, str):
        return quote_value(value, _MAX_VALUE_LENGTH)
    return shortened(number_text(value), _MAX_VALUE_LENGTH)
