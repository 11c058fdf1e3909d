"""Generates Python for Laser's operators, from the functions that the table of blocks names.

This code never changes a stack, so it can take a side exit at any point and leave the command to
stepping.
"""

import operator
from collections.abc import Callable

from al_core.languages.laser.blocks import BLOCKS
from al_core.languages.laser.operations import values
from al_core.languages.laser.runtime.compiler.bounds import (
    ANY_NUMBER,
    UNBOUNDED,
    Bounds,
    bounds_of,
    fits,
    result_bounds,
)
from al_core.languages.laser.runtime.compiler.stacks import Operand, Stacks
from al_core.languages.single_beam.runtime.compiler.codegen import NeedsStepping, RegionWriter
from al_core.runtime.compiling import FunctionBuilder
from al_core.runtime.expressions import COMPARISONS, INLINE, IS_CHARACTER
from al_core.runtime.folding import Sum, fold
from al_core.runtime.integers import to_int64

BINARY = {symbol for symbol, block in BLOCKS.items() if block.binary and not block.unary}
"""The operators that always take two values. `-` takes one or two."""
UNARY = {symbol for symbol, block in BLOCKS.items() if block.unary}

_LOWEST, _HIGHEST = ANY_NUMBER
_MAX_TERMS = 4
_CALL_EFFORT = 100
_TEXT_EFFORT = 4


class Arithmetic:
    def __init__(self, writer: RegionWriter[Stacks], max_text_length: int) -> None:
        self._writer = writer
        self._max_text_length = max_text_length
        self._bounds: dict[str, Bounds] = {}

    @property
    def _code(self) -> FunctionBuilder:
        return self._writer.code

    def number(self, value: Operand) -> Sum:
        """The value as a number, behind a guard if it could be text."""
        if isinstance(value, Sum):
            return value
        self._writer.exit_if(f"type({value}) is not int")
        self._writer.state.note_number(value)
        return Sum.of(value)

    def require_short(self, value: Operand) -> None:
        """Exit on long text: it counts as several held values, which only stepping tracks.

        A tracker's tagged value exits too, since its type is neither of the two.
        """
        if isinstance(value, str):
            is_other = f"type({value}) is not str or len({value}) > {self._max_text_length}"
            self._writer.exit_if(f"type({value}) is not int and ({is_other})")

    def exact(self, value: Operand) -> str:
        """An expression for the value, cut to 64 bits."""
        return value if isinstance(value, str) else str(self._cut(value))

    def exact_but_slow(self, value: Operand) -> str:
        """Like `exact`, but it writes no lines and calls a function, so it suits cold code."""
        if isinstance(value, str) or fits(self._bounds_of(value)):
            return str(value)
        return f"{self._code.constant(to_int64)}({value})"

    def variable(self, expression: str, bounds: Bounds) -> Sum:
        """A new variable for a number within these bounds, which is then cut to 64 bits."""
        name = self._code.let(expression)
        if fits(bounds):
            self._bounds[name] = bounds
        else:
            self._cut_variable(name, bounds)
        return Sum.of(name)

    def binary(self, symbol: str, below: Operand, top: Operand) -> Operand:
        compute = BLOCKS[symbol].binary
        assert compute
        if compute in COMPARISONS:
            return self._compare(COMPARISONS[compute], below, top)
        if compute is operator.add and not (isinstance(below, Sum) and isinstance(top, Sum)):
            return self._add_or_join(self.exact(below), self.exact(top))
        below, top = self.number(below), self.number(top)
        if (folded := fold(compute, below, top)) is not None:
            return folded if len(folded.terms) <= _MAX_TERMS else self._cut(folded)
        below, top = self._cut(below), self._cut(top)
        if compute in (values.divide, values.remainder):
            return self._divide(compute, below, top)
        if compute in INLINE:
            bounds = result_bounds(compute, self._bounds_of(below), self._bounds_of(top))
            return self.variable(INLINE[compute].format(below, top), bounds)
        self._writer.effort += _CALL_EFFORT
        return self._call(compute, UNBOUNDED, below, top)

    def unary(self, symbol: str, value: Operand) -> Sum:
        compute, number = BLOCKS[symbol].unary, self.number(value)
        assert compute
        if (folded := fold(compute, number)) is not None:
            return folded
        if compute is not values.flip:
            return self._call(compute, UNBOUNDED, self._cut(number))
        low, high = self._bounds_of(number)
        if low >= 0 and high <= 1:
            return Sum(1).plus(number, -1)
        return self._call(compute, ANY_NUMBER, self._cut(number))

    def character(self, value: Operand) -> str:
        if not self._max_text_length:
            raise NeedsStepping
        code = self.exact(self.number(value))
        self._writer.exit_if(f"not {IS_CHARACTER.format(code)}")
        return self._code.let(f"chr({code})")

    def _bounds_of(self, number: Sum) -> Bounds:
        return bounds_of(number, self._bounds)

    def _cut(self, number: Sum) -> Sum:
        """The sum as a constant or a single variable, cut to 64 bits."""
        bounds, computed = self._bounds_of(number), self._writer.state.computed
        if not number.terms or str(number).isidentifier():
            return number
        if number not in computed:
            computed[number] = self.variable(str(number), bounds)
        return computed[number]

    def _cut_variable(self, name: str, bounds: Bounds) -> None:
        tests = [f"{name} < {_LOWEST}"] * (bounds[0] < _LOWEST)
        tests += [f"{name} > {_HIGHEST}"] * (bounds[1] > _HIGHEST)
        cut = f"({name} - {_LOWEST} & {2**64 - 1}) + {_LOWEST}"
        self._code.line(f"if {' or '.join(tests)}: {name} = {cut}")

    def _call(self, function: Callable[..., int], bounds: Bounds, *operands: Sum) -> Sum:
        arguments = ", ".join(map(str, operands))
        return self.variable(f"{self._code.constant(function)}({arguments})", bounds)

    def _compare(self, sign: str, below: Operand, top: Operand) -> Sum:
        a, b = self.exact(below), self.exact(top)
        test = f"{a} {sign} {b}"
        if isinstance(below, str) or isinstance(top, str):
            self.require_short(below)
            self.require_short(top)
            test = f"({test} if type({a}) is type({b}) else str({a}) {sign} str({b}))"
        return self.variable(f"1 if {test} else 0", (0, 1))

    def _add_or_join(self, below: str, top: str) -> str:
        code = self._code
        self._writer.effort += _TEXT_EFFORT
        with code.block(f"if type({below}) is int is type({top})"):
            result = code.let(f"{below} + {top}")
            self._cut_variable(result, (2 * _LOWEST, 2 * _HIGHEST))
        with code.block("else"):
            self.require_short(below)
            self.require_short(top)
            code.line(f"{result} = f'{{{top}}}{{{below}}}'")
            self._writer.exit_if(f"len({result}) > {self._max_text_length}")
        return result

    def _divide(self, compute: Callable[[int, int], int], below: Sum, top: Sum) -> Sum:
        """Python rounds down and Laser toward zero, which is the same for positive numbers."""
        (low, high), (least, most) = self._bounds_of(below), self._bounds_of(top)
        if least <= 0 <= most:
            self._writer.exit_if(f"not {top}")
        if compute is values.divide:
            sign, size = "//", max(-low, high)
        else:
            sign, size = "%", max(1, -least, most) - 1
        expression = f"{below} {sign} {top}"
        tests = [f"{below} >= 0"] * (low < 0) + [f"{top} > 0"] * (least < 0)
        if not tests:
            return self.variable(expression, (0, size))
        expression += (
            f" if {' and '.join(tests)} else {self._code.constant(compute)}({below}, {top})"
        )
        # Only the lowest number divided by -1 is too large.
        return self.variable(expression, (-size, size if least < 0 else min(size, _HIGHEST)))
