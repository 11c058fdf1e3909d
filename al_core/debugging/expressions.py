"""Conditions and watches: a small part of Python's syntax, evaluated here and never by Python."""

import ast
import operator
import warnings
from collections.abc import Callable, Mapping
from typing import Any

from al_core.base.errors import UsageError
from al_core.base.wording import did_you_mean, quote
from al_core.runtime.inspection import Value

NAMES = ("value", "first", "second", "tick", "line", "row", "column", "depth")

_MAX_LENGTH = 500
_LARGEST_BITS = 1 << 16
_ARITHMETIC: dict[type, Callable[[Any, Any], Value]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.BitXor: operator.xor,
    ast.RShift: operator.rshift,
}
_COMPARISONS: dict[type, Callable[[Any, Any], bool]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_UNARY: dict[type, Callable[[Any], Value]] = {ast.Not: operator.not_, ast.USub: operator.neg}


class NoValue(UsageError):
    """The expression names something that is not there just now."""


class Scope:
    def __init__(
        self, names: Mapping[str, Value], value_in: Callable[[int, int], Value | None]
    ) -> None:
        self.names = names
        self.value_in = value_in
        """What the cell at a line and column holds."""


Expression = Callable[[Scope], Value]


def parse_expression(text: str) -> Expression:
    """Raises `UsageError`, as does the expression if it cannot be evaluated."""
    if len(text) > _MAX_LENGTH:
        raise UsageError(f"An expression may have at most {_MAX_LENGTH} characters.")
    try:
        with warnings.catch_warnings(action="ignore"):
            evaluate = _translate(ast.parse(text.strip(), mode="eval").body)
    except UsageError:
        raise
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise UsageError(f"{quote(text)} is not an expression. Try `value == 0`.") from None

    def guarded(scope: Scope) -> Value:
        try:
            return evaluate(scope)
        except UsageError:
            raise
        except (ArithmeticError, TypeError, ValueError) as error:
            raise UsageError(f"Cannot evaluate {quote(text)}: {error}.") from None

    return guarded


def _translate(node: ast.expr) -> Expression:
    match node:
        case ast.Constant(value=int() | float() | str() as constant):
            return lambda _: constant
        case ast.Name(id=name):
            return _name(name)
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _UNARY:
            inner = _translate(operand)
            return lambda scope: _UNARY[type(op)](inner(scope))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _ARITHMETIC:
            return _arithmetic(_ARITHMETIC[type(op)], _translate(left), _translate(right))
        case ast.BoolOp(op=op, values=values):
            parts, combine = list(map(_translate, values)), all if isinstance(op, ast.And) else any
            return lambda scope: combine(part(scope) for part in parts)
        case ast.Compare(ops=ops) if all(type(op) in _COMPARISONS for op in ops):
            tests = [_COMPARISONS[type(op)] for op in ops]
            return _comparison(tests, list(map(_translate, [node.left, *node.comparators])))
        case ast.Call(func=ast.Name(id="cell"), args=[line, column], keywords=[]):
            return _cell(_translate(line), _translate(column))
    raise UsageError(
        f"{quote(ast.unparse(node))} is not allowed. Use numbers, characters, arithmetic, "
        "comparisons, `and`, `or`, `not` and `cell(line, column)`."
    )


def _name(name: str) -> Expression:
    if name not in NAMES:
        advice = did_you_mean(name, NAMES) or f" The names are {', '.join(NAMES)}."
        raise UsageError(f"Unknown name {quote(name)}.{advice}")

    def look_up(scope: Scope) -> Value:
        if name not in scope.names:
            raise NoValue(f"There is no `{name}` at this cell.")
        return scope.names[name]

    return look_up


def _arithmetic(apply: Callable[[Any, Any], Value], *operands: Expression) -> Expression:
    def evaluate(scope: Scope) -> Value:
        numbers = [_as_number(operand(scope)) for operand in operands]
        if any(isinstance(n, int) and n.bit_length() > _LARGEST_BITS for n in numbers):
            raise OverflowError("the numbers are too large")
        return apply(*numbers)

    return evaluate


def _comparison(tests: list[Callable[[Any, Any], bool]], operands: list[Expression]) -> Expression:
    def evaluate(scope: Scope) -> bool:
        values = [operand(scope) for operand in operands]
        if not all(isinstance(value, str) for value in values):
            values = [as_code_point(value) for value in values]
        return all(test(*values[index : index + 2]) for index, test in enumerate(tests))

    return evaluate


def _cell(line: Expression, column: Expression) -> Expression:
    def evaluate(scope: Scope) -> Value:
        place = int(line(scope)), int(column(scope))
        if (value := scope.value_in(*place)) is None:
            raise NoValue(f"The cell {place[0]}:{place[1]} holds no value.")
        return value

    return evaluate


def as_code_point(value: Value) -> Value:
    """A single character may stand for its number, as in `value == 'A'`."""
    return ord(value) if isinstance(value, str) and len(value) == 1 else value


def _as_number(value: Value) -> Value:
    if isinstance(number := as_code_point(value), str):
        raise TypeError("text is not a number")
    return number
