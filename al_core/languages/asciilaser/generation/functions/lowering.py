"""From an expression to a graph of blocks."""

import ast
from collections.abc import Mapping
from typing import NamedTuple

from al_core.base.wording import did_you_mean, plural, quote
from al_core.languages.asciilaser.blocks import LARGEST_VALUE
from al_core.languages.asciilaser.generation.functions import dataflow
from al_core.languages.asciilaser.generation.functions.dataflow import Node, binary, unary
from al_core.languages.asciilaser.generation.functions.definitions import Definition

_MAX_DIGIT = 15
_MAX_STEPS = 3
"""Up to this much is added or taken away with `i` and `d`."""

_OPERATORS = {ast.Add: "a", ast.Sub: "s", ast.Mult: "m", ast.FloorDiv: "n", ast.Mod: "l"}
# `?` gives 0, 1 or 2. The blocks after it turn one of those into 0, which means true or false.
_COMPARISONS = {
    ast.Eq: ("", True),
    ast.NotEq: ("", False),
    ast.Gt: ("d", True),
    ast.LtE: ("d", False),
    ast.Lt: ("dd", True),
    ast.GtE: ("dd", False),
}
_SUPPORTED = "Use whole numbers, `+ - * // %`, comparisons, `and or not`, `if else` and calls."


def lower(definition: Definition, known: Mapping[str, Definition]) -> tuple[list[Node], Node]:
    """The arguments and the result."""
    body = _Scope(definition, known, None)
    for name in definition.parameters:
        body.values[ast.dump(ast.Name(name, ast.Load()))] = dataflow.argument()
    return list(body.values.values()), body.value(definition.body)


class _Condition(NamedTuple):
    expression: ast.expr | None
    """Set if the value is that of a plain expression."""
    value: Node
    zero_is_true: bool


class _Branch(NamedTuple):
    outer: "_Scope"
    detector: Node
    is_for_zero: bool


class _Scope:
    """The body, or a branch. Values enter a branch by switches, so the other stays dark."""

    def __init__(
        self, definition: Definition, known: Mapping[str, Definition], branch: _Branch | None
    ) -> None:
        self._definition = definition
        self._known = known
        self._branch = branch
        self.values: dict[str, Node] = {}
        """By expression, so that none is computed twice."""

    def value(self, expression: ast.expr, trigger: Node | None = None) -> Node:
        """A number needs a laser to set it off, for which `trigger` is the first choice."""
        if (number := self._number(expression)) is not None:
            return _constant(number, trigger or self._any_value())
        key = ast.dump(expression)
        if (node := self._look_up(key)) is None:
            node = self.values[key] = self._compute(expression)
        return node

    def _number(self, expression: ast.expr) -> int | None:
        match expression:
            case ast.Constant(int(number)):
                if number > LARGEST_VALUE:
                    raise self._definition.error_at(expression, "A laser holds only 64 bits.")
                return int(number)
            case ast.UnaryOp(ast.USub(), operand) if (inner := self._number(operand)) is not None:
                return -inner
        return None

    def _look_up(self, key: str) -> Node | None:
        if key not in self.values and self._branch and (node := self._branch.outer._look_up(key)):
            self.values[key] = self._let_in(self._branch, node)
        return self.values.get(key)

    def _let_in(self, branch: _Branch, node: Node) -> Node:
        return dataflow.switch(branch.detector, node, passes_on_zero=branch.is_for_zero)

    def _any_value(self) -> Node:
        if self._branch and not self.values:
            detector = self._branch.detector
            is_shut = self._branch.is_for_zero
            self.values[""] = (
                self._let_in(self._branch, detector.inputs[0]) if is_shut else detector
            )
        return next(reversed(self.values.values()))

    def _compute(self, expression: ast.expr) -> Node:
        match expression:
            case ast.Name(name):
                hint = did_you_mean(name, self._definition.parameters)
                message = f"{quote(name)} is not a parameter.{hint}"
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                return self._arithmetic(_OPERATORS[type(operator)], left, right)
            case ast.BinOp(op=ast.Div()):
                message = "A laser holds a whole number, so divide with `//`."
            case ast.BinOp(op=ast.Pow()):
                message = (
                    "`**` cannot be drawn. Recurse: `pow(b, e) = b * pow(b, e-1) if e else 1`."
                )
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.value(operand)
            case ast.UnaryOp(ast.USub(), operand):
                return self._arithmetic("s", ast.Constant(0), operand)
            case ast.Compare() | ast.UnaryOp(ast.Not()):
                return self._conditional(expression, ast.Constant(1), ast.Constant(0))
            case ast.BoolOp(operator, [first, *others]):
                rest = ast.BoolOp(operator, others) if others[1:] else others[0]
                if isinstance(operator, ast.And):
                    return self._conditional(first, rest, ast.Constant(0))
                return self._conditional(first, ast.Constant(1) if _is_test(first) else first, rest)
            case ast.IfExp(test, then, otherwise):
                return self._conditional(test, then, otherwise)
            case ast.Call(ast.Name(name), arguments, []):
                return self._call(expression, name, arguments)
            case _:
                message = f"{quote(ast.unparse(expression))} cannot be drawn. {_SUPPORTED}"
        raise self._definition.error_at(expression, message)

    def _operands(self, *expressions: ast.expr) -> list[Node]:
        """Numbers come last, so that another operand can set them off."""
        nodes = {at: self.value(e) for at, e in enumerate(expressions) if self._number(e) is None}
        trigger = next(iter(nodes.values()), None)
        return [nodes.get(at) or self.value(each, trigger) for at, each in enumerate(expressions)]

    def _arithmetic(self, symbol: str, left: ast.expr, right: ast.expr) -> Node:
        if symbol == "a" and self._number(right) is None:
            left, right = (right, left) if self._number(left) is not None else (left, right)
        steps = self._number(right)
        if symbol in "as" and steps is not None and 0 <= steps <= _MAX_STEPS:
            return unary(("i" if symbol == "a" else "d") * steps, self.value(left))
        return binary(symbol, *self._operands(left, right), is_ordered=symbol not in "am")

    def _call(self, expression: ast.expr, name: str, arguments: list[ast.expr]) -> Node:
        if (callee := self._known.get(name)) is None:
            message = f"{quote(name)} is not defined here.{did_you_mean(name, self._known)}"
        elif len(arguments) != len(callee.parameters):
            message = f"{quote(name)} takes {plural(len(callee.parameters), 'argument')}."
        else:
            return dataflow.call(callee.frame_name, self._operands(*arguments))
        raise self._definition.error_at(expression, message)

    def _conditional(self, test: ast.expr, then: ast.expr, otherwise: ast.expr) -> Node:
        condition = self._condition(test)
        detector = dataflow.detector(condition.value)
        results = []
        for expression, is_true in (then, True), (otherwise, False):
            is_for_zero = is_true == condition.zero_is_true
            scope = _Scope(self._definition, self._known, _Branch(self, detector, is_for_zero))
            if condition.expression and not is_for_zero:  # `z` itself lets that value in.
                scope.values[ast.dump(condition.expression)] = detector
            results.append(scope.value(expression))
        return dataflow.merge(*results)

    def _condition(self, test: ast.expr) -> _Condition:
        match test:
            case ast.UnaryOp(ast.Not(), operand):
                inner = self._condition(operand)
                return inner._replace(zero_is_true=not inner.zero_is_true)
            case ast.Compare(left, [operator], [right]):
                if type(operator) not in _COMPARISONS:
                    raise self._definition.error_at(test, "Compare with `== != < <= > >=`.")
                return self._comparison(left, type(operator), right)
            case ast.Compare(left, [operator, *operators], [middle, *others]):
                first = ast.copy_location(ast.Compare(left, [operator], [middle]), test)
                rest = ast.copy_location(ast.Compare(middle, operators, others), test)
                return _Condition(None, self._conditional(first, rest, ast.Constant(0)), False)
        return _Condition(test, self.value(test), False)

    def _comparison(self, left: ast.expr, operator: type[ast.cmpop], right: ast.expr) -> _Condition:
        steps, zero_is_true = _COMPARISONS[operator]
        number = self._number(right)
        if number == 0 and operator in (ast.Eq, ast.NotEq, ast.Gt):
            return _Condition(left, self.value(left), operator is ast.Eq)
        if not steps and number is not None and 0 < number <= _MAX_STEPS:
            return _Condition(None, unary("d" * number, self.value(left)), zero_is_true)
        if operator in (ast.Lt, ast.GtE) and number and number > 0:
            # Only what is less gives a quotient of 0, and that takes fewer blocks.
            quotient = binary("n", *self._operands(left, right), is_ordered=True)
            return _Condition(None, quotient, zero_is_true)
        order = binary("?", *self._operands(left, right), is_ordered=bool(steps))
        return _Condition(None, unary(steps, order), zero_is_true)


def _is_test(expression: ast.expr) -> bool:
    return isinstance(expression, ast.Compare) or isinstance(getattr(expression, "op", 0), ast.Not)


def _constant(number: int, trigger: Node) -> Node:
    """A digit, or a product of digits with something added."""
    if number < 0:
        if number >= -_MAX_STEPS:
            return unary("0" + "d" * -number, trigger)
        zero = unary("0", trigger)
        return binary("s", zero, _constant(-number, zero), is_ordered=True)
    if number <= _MAX_DIGIT + _MAX_STEPS:
        digit = min(number, _MAX_DIGIT)
        return unary(f"{digit:X}" + "i" * (number - digit), trigger)
    factor = min(range(_MAX_DIGIT, 7, -1), key=lambda each: min(number % each, _MAX_STEPS + 1))
    quotient, rest = divmod(number, factor)
    value = _constant(quotient, trigger)
    value = binary("m", value, _constant(factor, value), is_ordered=False)
    if rest <= _MAX_STEPS:
        return unary("i" * rest, value)
    return binary("a", value, _constant(rest, value), is_ordered=False)
