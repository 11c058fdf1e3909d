"""Generates the Python function for one trace: straight-line arithmetic on small numbers.

The function changes nothing until its last lines. So when a guard fails, or it meets a large number
or an error, it can return None or raise one of `FAULTS`, and the same ticks are stepped instead.
"""

import operator
from collections.abc import Callable, Iterable
from functools import partial
from itertools import groupby
from typing import Any

from al_core.languages.asciidots.blocks import OPERATORS
from al_core.languages.asciidots.runtime import io
from al_core.languages.asciidots.runtime.numbers import Number, calculate
from al_core.runtime.compiling import Budget, FunctionBuilder
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.expressions import COMPARISONS, INLINE

Term = Number | str
"""A constant, or else the name of a variable.

The tracer folds constants by stepping on real numbers, so only variables need code.
"""

FAULTS = (ArithmeticError, TypeError, RunError, OverLimit)
SMALL_BYTES = 125
"""Any operation on numbers of this size takes microseconds at most."""

_CANNOT_GROW = {operator.mod, *COMPARISONS}
"""With small operands these give a small result, so it needs no guard."""
_LINES_PER_WORK = 8
_BYTES_PER_WORK = 256


def are_small(numbers: Iterable[Number], small_bytes: int) -> bool:
    bound = 1 << 8 * small_bytes
    return all(not isinstance(each, complex) and -bound < each < bound for each in numbers)


class TraceWriter:
    """Writes `(numbers, console, born) -> numbers`, where `born` is the next rank."""

    def __init__(self, small_bytes: int) -> None:
        self._small_bytes = small_bytes
        self._bounds = -(1 << 8 * small_bytes), 1 << 8 * small_bytes
        self._code = FunctionBuilder("numbers, console, born")
        self._inputs: list[str] = []
        self._lines: list[str] = []
        self._output: list[bytes | str] = []
        self._kept = 0, 0

    def input(self) -> str:
        """The name of the next of `numbers`."""
        self._inputs.append(f"n{len(self._inputs)}")
        return self._inputs[-1]

    def keep(self) -> None:
        """Mark the end of a whole tick. `build` drops whatever is written after the last mark."""
        self._kept = len(self._lines), len(self._output)

    def guard(self, name: str, number: int, *, is_equal: bool) -> None:
        self._lines.append(f"if {name} {'!=' if is_equal else '=='} {number:d}: return")

    def guard_order(self, ranks: Iterable[Term]) -> None:
        self._lines.append(f"if not {' < '.join(map(self._source, ranks))}: return")

    def operation(self, symbol: str, keeper: Term, partner: Term) -> str:
        compute, operands = OPERATORS[symbol].compute, (self._source(keeper), self._source(partner))
        if compute in INLINE:
            expression = INLINE[compute].format(*operands)
            return self._let(expression) if compute in _CANNOT_GROW else self._let_small(expression)
        # A power can be huge, so `calculate` must refuse it before it is worked out.
        checked = self._code.constant(partial(calculate, symbol))
        return self._let_small(f"{checked}({', '.join(operands)}, {self._small_bytes})")

    def digit(self, name: str, digit: int) -> str:
        return self._let_small(f"{name} * 10 + {digit:d}")

    def copy(self, term: Term) -> Term:
        return self._let(f"{term} or 0") if isinstance(term, str) else term or 0

    def print_bytes(self, data: bytes) -> None:
        self._output.append(data)

    def print_number(self, name: str, *, as_character: bool, newline: bool) -> None:
        convert = self._code.constant(io.as_character if as_character else io.as_decimal)
        self._output += self._let(f"{convert}({name}).encode()"), b"\n" * newline

    def build(self, results: Iterable[Term], budget: Budget) -> tuple[Callable[..., Any], int]:
        """Compile the function, and estimate the work to charge for each call of it."""
        code, (line_count, piece_count) = self._code, self._kept
        code.line(f"{', '.join(self._inputs)} = numbers")
        for line in self._lines[:line_count]:
            code.line(line)
        work = 1 + line_count // _LINES_PER_WORK
        for _, run in groupby(self._output[:piece_count], key=type):
            pieces = list(run)
            names = [each for each in pieces if isinstance(each, str)]
            if data := b"".join(each for each in pieces if isinstance(each, bytes)):
                names.append(code.constant(data))
            for name in names:
                code.line(f"console.write({name})")
            work += len(names) + len(data) // _BYTES_PER_WORK
        code.line(f"return {', '.join(map(self._source, results))}")
        return code.build(budget), work

    def _let(self, expression: str) -> str:
        name = f"t{len(self._lines)}"
        self._lines.append(f"{name} = {expression}")
        return name

    def _let_small(self, expression: str) -> str:
        name = self._let(expression)
        low, high = map(self._code.constant, self._bounds)
        self._lines.append(f"if not {low} < {name} < {high}: return")
        return name

    def _source(self, term: Term) -> str:
        return term if isinstance(term, str) else self._code.constant(term)
