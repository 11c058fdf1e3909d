"""What every compiler needs: a budget, a calling convention and a way to build a function.

A generated function that runs ticks takes `(state, console, ...)`. One that loops is a `LoopCode`.
Straight-line code always takes the same ticks, so it has no clock: its further parameters are what
its language needs to create a dot or a call.

Generated code holds only names that a compiler made up and whole numbers. Anything else from a
program reaches it as a constant in its namespace, never as source text.
"""

from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager
from typing import Any, Generic, NamedTuple, TypeVar

from al_core.runtime.console import Console
from al_core.text.geometry import Cell

WARM_UP_WORK = 1_500
"""Nothing is compiled before this much work, because a short run would not gain from it."""
WORK_PER_LINE = 5
"""Compiling a line takes about as long as this much stepping."""
HOT_VISITS = 20
"""How often a place must be passed before a loop is compiled from there."""

_MAX_LINES = 200_000
_MAX_NESTING_DEPTH = 40


StateT = TypeVar("StateT")
ExitT = TypeVar("ExitT")


class LoopCode(NamedTuple, Generic[StateT, ExitT]):
    """Generated code that runs until a side exit, or until its ticks are used up."""

    run: Callable[[StateT, Console, int, int], tuple[ExitT, int, int]]
    """`(state, console, left, spare)` gives where it stopped, and the rest of `left` and `spare`.

    Both count ticks down. `left` pays for ticks that take time, and the code stops at the next
    loop head once it is negative. `spare` pays for fast-forwarded ticks, which take no time.
    """
    max_overrun: int
    """The most ticks that it can run beyond those that it was given."""
    cells: Set[Cell]
    """Every cell that it can fire."""
    min_work_per_tick: int = 1
    """What the cheapest of its ticks would count if it were stepped."""


class Budget:
    """Compiling may take about as long as running has so far, and its size is bounded."""

    def __init__(self) -> None:
        self._lines = 0

    def allows_more(self, work: int) -> bool:
        is_earned = WARM_UP_WORK + self._lines * WORK_PER_LINE <= work
        return is_earned and self._lines < _MAX_LINES

    def spend(self, lines: int) -> None:
        self._lines += lines


class FunctionBuilder:
    def __init__(self, parameters: str) -> None:
        self._lines = [f"def compiled({parameters}):"]
        self._depth = 1
        self._namespace: dict[str, Any] = {}
        self._constants: dict[int, str] = {}
        self._variables = 0

    def __len__(self) -> int:
        return len(self._lines)

    @property
    def can_nest(self) -> bool:
        """Python refuses code that is indented too deeply."""
        return self._depth < _MAX_NESTING_DEPTH

    def line(self, code: str) -> None:
        self._lines.append(" " * self._depth + code)

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        self.line(f"{header}:")
        self._depth += 1
        yield
        self._depth -= 1

    def let(self, expression: str) -> str:
        """A new variable that holds the expression's value."""
        self._variables += 1
        name = f"x{self._variables}"
        self.line(f"{name} = {expression}")
        return name

    def constant(self, value: object) -> str:
        name = self._constants.setdefault(id(value), f"c{len(self._constants)}")
        self._namespace[name] = value
        return name

    def build(self, budget: Budget) -> Callable[..., Any]:
        budget.spend(len(self._lines))
        exec(compile("\n".join(self._lines), "<fast path>", "exec"), self._namespace)
        function: Callable[..., Any] = self._namespace.pop("compiled")
        return function
