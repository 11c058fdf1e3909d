"""Where to stop, and under which conditions."""

import operator
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import number_text, quote
from al_core.debugging.expressions import Expression, NoValue, Scope, parse_expression
from al_core.debugging.values import scope_at
from al_core.interface.capabilities import HasFunctions
from al_core.interface.language import BreakpointLocations, Program
from al_core.runtime.inspection import CellState
from al_core.runtime.machine import Machine
from al_core.text.geometry import Cell

_HIT_CONDITION = re.compile(r"\s*(==|=|>=|>|<=|<|%)?\s*(\d{1,18})\s*")
_HIT_TESTS: dict[str | None, Callable[[int, int], bool]] = {
    None: operator.eq,
    "=": operator.eq,
    "==": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
    "<=": operator.le,
    "<": operator.lt,
    "%": lambda count, every: every > 0 and count % every == 0,
}


class BreakpointRequest(NamedTuple):
    """A breakpoint on a function if it names one, else on a cell, or on a whole row."""

    row: int = 0
    column: int | None = None
    file: str | None = None
    function: str | None = None
    condition: str = ""
    hit_condition: str = ""
    log_message: str = ""


class Breakpoint:
    def __init__(self, id: int, request: BreakpointRequest, program: Program) -> None:
        """Raises `UsageError`, with the reason, if the breakpoint could never be hit."""
        self.id = id
        self.request = request
        locations = _locations(request, program)
        if isinstance(locations, str):
            raise UsageError(locations)
        self.cells = locations
        self._condition = parse_expression(request.condition) if request.condition.strip() else None
        self.is_due = _parse_hit_condition(request.hit_condition)
        # Text and expressions alternate.
        self._log: list[str | Expression] = [
            parse_expression(part) if index % 2 else part
            for index, part in enumerate(re.split(r"\{([^{}]*)\}", request.log_message))
        ]

    def holds(self, scope: Scope) -> bool:
        try:
            return self._condition is None or bool(self._condition(scope))
        except (
            NoValue
        ):  # A condition such as `value == 0` on a row skips cells with no value, like `{`.
            return False

    def log_line(self, scope: Scope) -> str:
        return "".join(part if isinstance(part, str) else _shown(part, scope) for part in self._log)


class Match(NamedTuple):
    """A breakpoint's cell is about to fire and its condition holds."""

    breakpoint: Breakpoint
    cell_state: CellState
    scope: Scope
    failure: str = ""
    """Why the condition could not be evaluated, which is worth a stop."""


class BreakpointIndex:
    def __init__(self, breakpoints: Iterable[Breakpoint] = ()) -> None:
        self._by_cell: defaultdict[Cell, list[Breakpoint]] = defaultdict(list)
        for breakpoint in breakpoints:
            for cell in breakpoint.cells:
                self._by_cell[cell].append(breakpoint)
        self.cells = frozenset(self._by_cell)

    def __bool__(self) -> bool:
        return bool(self._by_cell)

    def matches(self, machine: Machine) -> Iterator[Match]:
        inspector = machine.inspector()
        for cell_state in inspector.ready() if self else ():
            for breakpoint in self._by_cell.get(cell_state.cell, ()):
                if breakpoint.request.file == inspector.context(cell_state.context).file:
                    scope = scope_at(machine, cell_state)
                    try:
                        if breakpoint.holds(scope):
                            yield Match(breakpoint, cell_state, scope)
                    except UsageError as error:
                        yield Match(breakpoint, cell_state, scope, str(error))


def _locations(request: BreakpointRequest, program: Program) -> BreakpointLocations:
    if request.function is None:
        return program.breakpoint_locations(request.file, request.row, request.column)
    if isinstance(program, HasFunctions):
        return program.function_breakpoint_locations(request.function)
    return "This language has no functions."


def _parse_hit_condition(text: str) -> Callable[[int], bool]:
    if not text.strip():
        return lambda _: True
    parsed = _HIT_CONDITION.fullmatch(text)
    if parsed is None:
        raise UsageError(f"{quote(text)} is not a hit count. Try `5`, `>= 5` or `% 5`.")
    test, number = _HIT_TESTS[parsed[1]], int(parsed[2])
    return lambda count: test(count, number)


def _shown(expression: Expression, scope: Scope) -> str:
    try:
        value = expression(scope)
    except UsageError as error:
        return f"<{error}>"
    return value if isinstance(value, str) else number_text(value)
