"""Generates Python for Laser's operators, from the functions that the table of blocks names.

This code never changes a stack, so it can take a side exit at any point and leave the command to
stepping.
"""

import operator
from collections.abc import Callable, Sequence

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
from al_core.languages.laser.runtime.compiler.texts import Texts
from al_core.languages.single_beam.runtime.compiler.codegen import RegionWriter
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
    def __init__(self, writer: RegionWriter[Stacks], texts: Texts) -> None:
        self._writer = writer
        self._texts = texts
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
        if compute in COMPARISONS or compute is operator.add:
            below, top = self._likely_numbers(below, top)
        if compute in COMPARISONS:
            return self._compare(COMPARISONS[compute], below, top)
        if compute is operator.add and not (isinstance(below, Sum) and isinstance(top, Sum)):
            return self._add_or_join(below, top)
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

    def shift(self, symbol: str, value: Operand) -> Operand:
        """`(` or `)`, which alone among the unary operators take text too."""
        [value] = self._likely_numbers(value)
        if isinstance(value, Sum):
            return self.unary(symbol, value)
        compute = BLOCKS[symbol].unary
        assert compute
        with self._code.block(f"if type({value}) is int"):
            result = self._code.let(f"{value} + {compute(0)}")
            self._cut_variable(result, UNBOUNDED)
        with self._code.block("else"):
            self._texts.shift(value, compute(0), result)
        return result

    def character(self, value: Operand) -> str:
        code = self.exact(self.number(value))
        self._writer.exit_if(f"not {IS_CHARACTER.format(code)}")
        return self._texts.character(code)

    def _likely_numbers(self, *operands: Operand) -> Sequence[Operand]:
        """Guess that these are numbers, unless text is known or has been met here."""
        if not self._writer.may_guess or any(map(self._texts.is_text, operands)):
            return operands
        with self._writer.guessing():
            return [self.number(each) for each in operands]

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
            self._texts.read(below, top)
            test = f"({test} if type({a}) is type({b}) else str({a}) {sign} str({b}))"
        return self.variable(f"1 if {test} else 0", (0, 1))

    def _add_or_join(self, below: Operand, top: Operand) -> str:
        code, a, b = self._code, self.exact(below), self.exact(top)
        self._writer.effort += _TEXT_EFFORT
        self._texts.read(below, top)
        joined = f"f'{{{b}}}{{{a}}}'"
        if self._texts.is_text(below) or self._texts.is_text(top):
            return self._texts.made(code.let(joined))
        with code.block(f"if type({a}) is int is type({b})"):
            result = code.let(f"{a} + {b}")
            self._cut_variable(result, (2 * _LOWEST, 2 * _HIGHEST))
        with code.block("else"):
            code.line(f"{result} = {joined}")
            self._texts.check_size(result)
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
