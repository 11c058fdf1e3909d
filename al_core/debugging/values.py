"""Showing values, and evaluating expressions and cells in a paused machine."""

import re

from al_core.base.wording import number_text, quote_value
from al_core.debugging.expressions import Scope, parse_expression
from al_core.runtime.inspection import CellState, Value, Variable
from al_core.runtime.machine import Machine
from al_core.text.geometry import Cell

_MAX_TEXT_LENGTH = 200
_CELL = re.compile(r"\s*(\d{1,9}):(\d{1,9})\s*")


def show_value(value: Value) -> str:
    """In decimal, in hexadecimal and as a character, as far as each applies."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return quote_value(value, _MAX_TEXT_LENGTH)
    if isinstance(value, float) or value.bit_length() > 64:
        return number_text(value)
    forms = [f"{value:#x}"]
    if 0 <= value <= 0x10FFFF and (value < 0x80 or chr(value).isprintable()):
        forms.append(repr(chr(value)))
    return f"{value} ({', '.join(forms)})"


def show_variable(variable: Variable) -> str:
    value = "" if variable.value is None else show_value(variable.value)
    return f"{value} {variable.note}".strip()


def scope_at(machine: Machine, cell_state: CellState) -> Scope:
    row, column = cell_state.cell
    names: dict[str, Value] = {
        "tick": machine.ticks,
        "line": row + 1,
        "row": row + 1,
        "column": column + 1,
        "depth": machine.inspector().context(cell_state.context).depth,
    }
    names.update(zip(("first", "second"), cell_state.values, strict=False))
    names.update(zip(("value",), cell_state.values, strict=False))

    def value_in(line: int, column: int) -> Value | None:
        values = cell_state_at(machine, cell_state.context, Cell(line - 1, column - 1)).values
        return values[0] if values else None

    return Scope(names, value_in)


def cell_state_at(machine: Machine, context: int, cell: Cell) -> CellState:
    inspector = machine.inspector()
    here = (
        each
        for group in (inspector.ready(), inspector.waiting(context))
        for each in group
        if (each.context, each.cell) == (context, cell)
    )
    return next(here, CellState(context, cell, ()))


def value_of(machine: Machine, where: CellState, text: str) -> Value:
    value = parse_expression(text)(scope_at(machine, where))
    return int(value) if isinstance(value, bool) else value


def named_cell(text: str) -> Cell | None:
    named = _CELL.fullmatch(text)
    return Cell(int(named[1]) - 1, int(named[2]) - 1) if named else None


def evaluate(machine: Machine, where: CellState, text: str) -> str:
    """An expression's value, or all about a cell that is named as `line:column`."""
    if cell := named_cell(text):
        return describe_cell(machine, where.context, cell)
    return show_value(parse_expression(text)(scope_at(machine, where)))


def describe_cell(machine: Machine, context: int, cell: Cell) -> str:
    inspector = machine.inspector()
    cell_state = cell_state_at(machine, context, cell)
    facts = [", ".join(map(show_value, cell_state.values)) or "holds nothing"]
    if cell_state in inspector.ready():
        facts.append("about to fire")
    elif cell_state.values:
        facts.append("waiting")
    if symbol := inspector.changed_cells(context).get(cell):
        facts.append(f"flipped to {symbol}")
    return "; ".join(facts)
