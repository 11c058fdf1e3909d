"""An AsciiDots machine as a debugger sees it."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import printable
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.machine import Machine
from al_core.languages.asciidots.runtime.numbers import BYTES_PER_VALUE, Number, weight_of
from al_core.languages.asciidots.syntax.naming import cell_text
from al_core.languages.asciidots.syntax.rules import TRAVELLING, Action, move_at
from al_core.runtime.inspection import (
    CellState,
    Context,
    Junction,
    MemoryWindow,
    Value,
    Variable,
    capped,
)
from al_core.text.geometry import Cell, Direction

_BYTES_PER_MACHINE = 2000
_BYTES_PER_DOT = 400 + 2 * BYTES_PER_VALUE
_BYTES_PER_WEIGHT = BYTES_PER_VALUE * 8 // 7
_BYTES_PER_WAIT_QUEUE = 1600
_BYTES_PER_ENTRY = 200


class VariableKey(NamedTuple):
    rank: int
    is_id: bool


class Inspector:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine

    def ready(self) -> Iterator[CellState]:
        for dot in self._machine.due():
            action = dot.next_move().action
            returns, reads = action is Action.LEAVE, action is Action.READ
            yield CellState(dot.instance.id, dot.cell, _values(dot), returns, reads, dot.rank)

    def waiting(self, context: int) -> Iterator[CellState]:
        due = set(self._machine.due())
        held: dict[Cell, list[Value]] = {}
        for dot in self._dots():
            if dot.instance.id == context and dot not in due:
                held.setdefault(dot.cell, []).append(_value(dot.operand))
        return (CellState(context, cell, tuple(values)) for cell, values in sorted(held.items()))

    def junction(self, context: int, cell: Cell) -> Junction | None:
        if queue := self._machine.wait_queues.get((context, cell)):
            return Junction(cell, len(queue.keepers) + len(queue.partners))
        module = self._machine.instances[context].module
        return Junction(cell, 0) if module.is_operator(cell) or module.at(cell) == "~" else None

    def changed_cells(self, context: int) -> Mapping[Cell, str]:
        return {}

    def context_ids(self) -> Collection[int]:
        return range(len(self._machine.instances))

    def context(self, id: int) -> Context:
        here = self._machine.instances[id]
        if here.parent is None:
            return Context(id, here.label)
        # An alias that occurs only as an operator has no cell of its own.
        cells = here.parent.module.aliases[here.alias] or [Cell(0, 0)]
        call_site = self._machine.entrances.get(id, cells[0])
        label = printable(here.label)
        return Context(id, label, here.parent.id, call_site, here.depth, here.module.file)

    def scopes(self, context: int) -> Sequence[Variable]:
        """Every dot. Those of other contexts say where they are."""
        moving = [(dot, f"heading {dot.heading.word}") for dot in self._machine.moving.values()]
        waiting: list[tuple[Dot, str]] = []
        stuck: list[tuple[Dot, str]] = []
        for queue in self._machine.wait_queues.values():
            if queue.is_deadlocked:
                why = "as two keepers give way to each other"
                stuck += ((dot, why) for dot in chain(queue.keepers, queue.partners))
            else:
                waiting += ((dot, "for a partner") for dot in queue.keepers)
                waiting += ((dot, "for a keeper") for dot in queue.partners)
        groups = {"Moving": moving, "Waiting": waiting, "Stuck": stuck}
        return [_group(name, dots, context) for name, dots in groups.items()]

    def memory(self) -> Sequence[MemoryWindow]:
        return ()

    def assign(self, key: Hashable, value: Value) -> None:
        assert isinstance(key, VariableKey)
        if isinstance(value, str):
            raise UsageError("A dot's value and id are numbers.")
        dot = next(dot for dot in self._dots() if dot.rank == key.rank)
        self._machine.bulk -= dot.weight
        dot.put(value, as_id=key.is_id)
        self._machine.bulk += dot.weight

    def inject(self, context: int, cell: Cell, heading: Direction, value: Value) -> Hashable:
        machine, instance = self._machine, self._machine.instances[context]
        if isinstance(value, str):
            raise UsageError("A dot's value and id are numbers.")
        if move_at(instance.module, cell, heading, TRAVELLING).action is Action.DIE:
            raise UsageError(f"There is no path at {cell} for a dot heading {heading.word}.")
        if machine.alive + machine.bulk + weight_of(value) >= machine.limits.held_values:
            raise UsageError("There is no room for another dot (the limit held-values).")
        return VariableKey(machine.inject(instance, cell, heading, value).rank, is_id=False)

    def estimated_bytes(self) -> int:
        machine = self._machine
        return (
            _BYTES_PER_MACHINE
            + machine.alive * _BYTES_PER_DOT
            + len(machine.wait_queues) * _BYTES_PER_WAIT_QUEUE
            + machine.table_entries * _BYTES_PER_ENTRY
            + machine.bulk * _BYTES_PER_WEIGHT
        )

    def _dots(self) -> Iterator[Dot]:
        yield from sorted(self._machine.moving.values(), key=attrgetter("rank"))
        for queue in self._machine.wait_queues.values():
            yield from chain(queue.keepers, queue.partners)


def _value(number: Number) -> Value:
    return str(number) if isinstance(number, complex) else number


def _values(dot: Dot) -> tuple[Value, ...]:
    """The numbers to draw on a dot. An id of 0 is left out, since most programs use none."""
    return (_value(dot.value), _value(dot.id)) if dot.id else (_value(dot.value),)


def _group(name: str, dots: list[tuple[Dot, str]], context: int) -> Variable:
    dots.sort(key=lambda pair: (pair[0].instance.id != context, pair[0].rank))
    variables = (_variable(dot, state, context) for dot, state in dots)
    return Variable(name, children=capped(variables, len(dots)))


def _variable(dot: Dot, state: str, context: int) -> Variable:
    here = dot.instance
    inside = "" if here.id == context else f" in {here.label}"
    fields = [
        Variable("value", _value(dot.value), key=VariableKey(dot.rank, is_id=False)),
        Variable("id", _value(dot.id), key=VariableKey(dot.rank, is_id=True)),
    ]
    if dot.way_back:
        fields.append(Variable("returns to", note=str(dot.way_back.alias_cell)))
    note = printable(f"on {cell_text(here.module, dot.cell)} at {dot.cell}{inside}, {state}")
    return Variable(f"dot {dot.rank + 1}", _value(dot.value), note, fields, fields[0].key)
