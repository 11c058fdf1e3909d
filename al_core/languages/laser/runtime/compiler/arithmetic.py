"""The operators as code. None changes a stack, so each may leave at any point."""

from collections.abc import Callable

from al_core.languages.laser.operations import values
from al_core.languages.laser.runtime.compiler.stacks import Operand, Stacks
from al_core.languages.laser.runtime.compiler.sums import ANY_NUMBER, Bounds, Sum, fits
from al_core.languages.single_beam.runtime.compiler.codegen import NeedsStepping, RegionWriter
from al_core.runtime.compiling import FunctionBuilder
from al_core.runtime.integers import to_int64

BINARY = "+×÷%*&|gl="
UNARY = "-()~!"

_LOWEST, _HIGHEST = ANY_NUMBER
_COMPARISONS = {"g": ">", "l": "<", "=": "=="}
_MAX_TERMS = 4
_POWER_EFFORT = 100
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
        if isinstance(value, Sum):
            return value
        self._writer.exit_if(f"type({value}) is not int")
        self._writer.state.note_number(value)
        return Sum.of(value)

    def require_short(self, value: Operand) -> None:
        """Long text counts as several values, and only stepping keeps track of that."""
        if isinstance(value, str):
            self._writer.exit_if(f"type({value}) is str and len({value}) > {self._max_text_length}")

    def exact(self, value: Operand) -> str:
        """An expression for the value, cut to 64 bits."""
        return value if isinstance(value, str) else str(self._cut(value))

    def exact_but_slow(self, value: Operand) -> str:
        """The same without lines of its own, for code that runs once."""
        if isinstance(value, str) or fits(value.bounds(self._bounds)):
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
        if symbol in _COMPARISONS:
            return self._compare(_COMPARISONS[symbol], below, top)
        if symbol == "+" and not (isinstance(below, Sum) and isinstance(top, Sum)):
            return self._add_or_join(self.exact(below), self.exact(top))
        below, top = self.number(below), self.number(top)
        if symbol in "+-":
            total = below.plus(top, 1 if symbol == "+" else -1)
            return total if len(total.terms) <= _MAX_TERMS else self._cut(total)
        if symbol == "×" and not (below.terms and top.terms):
            return top.times(below.constant) if top.terms else below.times(top.constant)
        below, top = self._cut(below), self._cut(top)
        if symbol == "×":
            ends = [a * b for a in below.bounds(self._bounds) for b in top.bounds(self._bounds)]
            return self.variable(f"{below} * {top}", (min(ends), max(ends)))
        if symbol == "*":
            self._writer.effort += _POWER_EFFORT
            return self._call(values.power, (0, 2**64), below, top)
        return (
            self._divide(symbol, below, top) if symbol in "÷%" else self._bits(symbol, below, top)
        )

    def unary(self, symbol: str, value: Operand) -> Sum:
        number = self.number(value)
        if symbol in "()":
            return number.plus(Sum(1 if symbol == ")" else -1))
        if symbol in "-~":
            return Sum(-1 if symbol == "~" else 0).plus(number, -1)
        low, high = number.bounds(self._bounds)
        if low >= 0 and high <= 1:
            return Sum(1).plus(number, -1)
        return self._call(values.flip, ANY_NUMBER, self._cut(number))

    def character(self, value: Operand) -> str:
        if not self._max_text_length:
            raise NeedsStepping
        code = self.exact(self.number(value))
        self._writer.exit_if(f"not (0 <= {code} < 0xD800 or 0xE000 <= {code} <= 0x10FFFF)")
        return self._code.let(f"chr({code})")

    def _cut(self, number: Sum) -> Sum:
        bounds, computed = number.bounds(self._bounds), self._writer.state.computed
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
            code.line(f"{result} = f'{{{top}}}{{{below}}}'")
            self._writer.exit_if(f"len({result}) > {self._max_text_length}")
        return result

    def _divide(self, symbol: str, below: Sum, top: Sum) -> Sum:
        """Python rounds down and Laser toward zero, which is the same for positive numbers."""
        (low, high), (least, most) = below.bounds(self._bounds), top.bounds(self._bounds)
        if least <= 0 <= most:
            self._writer.exit_if(f"not {top}")
        if symbol == "÷":
            sign, general, size = "//", values.divide, max(-low, high)
        else:
            sign, general, size = "%", values.remainder, max(1, -least, most) - 1
        expression = f"{below} {sign} {top}"
        tests = [f"{below} >= 0"] * (low < 0) + [f"{top} > 0"] * (least < 0)
        if not tests:
            return self.variable(expression, (0, size))
        expression += (
            f" if {' and '.join(tests)} else {self._code.constant(general)}({below}, {top})"
        )
        # Only the lowest number divided by -1 is too large.
        return self.variable(expression, (-size, size if least < 0 else min(size, _HIGHEST)))

    def _bits(self, symbol: str, below: Sum, top: Sum) -> Sum:
        both = below.bounds(self._bounds), top.bounds(self._bounds)
        highs = [high for low, high in both if low >= 0]
        bounds = ANY_NUMBER
        if symbol == "&" and highs:
            bounds = 0, min(highs)
        elif len(highs) == len(both):
            bounds = 0, 2 ** max(highs).bit_length() - 1
        return self.variable(f"{below} {symbol} {top}", bounds)
