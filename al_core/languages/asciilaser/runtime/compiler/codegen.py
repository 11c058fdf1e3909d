"""Writing transitions out as Python: one tick, or the laps through a node."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from al_core.languages.asciilaser.blocks import CLASSIC, LARGEST_VALUE
from al_core.languages.asciilaser.runtime.compiler.traces import (
    LoopTrace,
    Operation,
    Outcome,
    StateNode,
    Transition,
)
from al_core.runtime.compiling import Budget, FunctionBuilder, LoopCode

_MAX_LOOP_TRACE_TICKS = 3_000
_STEPS = {"i": 1, "d": -1}
_EXPRESSIONS = {
    "a": f"({{0}} + {{1}}) & {LARGEST_VALUE}",
    "s": f"({{0}} - {{1}}) & {LARGEST_VALUE}",
    "m": f"({{0}} * {{1}}) & {LARGEST_VALUE}",
    "n": "{0} // {1}",
    "l": "{0} % {1}",
    "?": "0 if {0} == {1} else 1 if {0} > {1} else 2",
}
_IS_CHARACTER = "({0} < 0xD800 or 0xE000 <= {0} <= 0x10FFFF)"


class _Term(NamedTuple):
    """A variable plus a number, so that a run of `i` and `d` becomes one addition."""

    variable: str = ""
    offset: int = 0

    def __str__(self) -> str:
        if not self.variable:
            return str(self.offset & LARGEST_VALUE)
        return (
            f"({self.variable} + {self.offset} & {LARGEST_VALUE})" if self.offset else self.variable
        )


def _parameters(count: int) -> list[_Term]:
    return [_Term(f"v{index}") for index in range(count)]


def _listed(terms: list[_Term]) -> str:
    return "".join(f"{term}, " for term in terms)


def _guard_condition(transition: Transition, terms: list[_Term], dialect: str) -> str:
    """The condition under which no block of this tick fails; empty if none can."""
    conditions = []
    for symbol, operands, _, _ in transition.operations:
        if symbol in ("n", "l"):
            conditions.append(f"{terms[operands[1]]} != 0")
        elif symbol == "&" and dialect != CLASSIC:
            conditions.append(_IS_CHARACTER.format(terms[operands[0]]))
    return " and ".join(conditions)


class _Writer:
    def __init__(self, parameters: str, dialect: str) -> None:
        self.code = FunctionBuilder(parameters)
        self.dialect = dialect

    def tick(
        self, transition: Transition, held: list[_Term]
    ) -> Iterator[tuple[StateNode, list[_Term]]]:
        """Write a tick, yielding inside each of its branches for the caller to finish it."""
        terms = held.copy()
        for operation in transition.operations:
            terms.append(self._operation(operation, [terms[each] for each in operation.operands]))
        for outcome in self._branches(transition, terms, ()):
            yield outcome.node, [terms[symbol] for symbol in outcome.values]

    def _branches(
        self, transition: Transition, terms: list[_Term], answers: tuple[bool, ...]
    ) -> Iterator[Outcome]:
        if len(answers) == len(transition.choices):
            yield transition.outcomes[answers]
            return
        block, symbol = transition.choices[len(answers)]
        with self.code.block(f"if {terms[symbol]}" + (" is not None" if block == "_" else "")):
            yield from self._branches(transition, terms, (*answers, True))
        with self.code.block("else"):
            yield from self._branches(transition, terms, (*answers, False))

    def _operation(self, operation: Operation, operands: list[_Term]) -> _Term:
        code, symbol = self.code, operation.symbol
        if symbol in _STEPS:
            return operands[0]._replace(offset=operands[0].offset + _STEPS[symbol])
        if symbol in _EXPRESSIONS:
            return _Term(code.let(_EXPRESSIONS[symbol].format(*operands)))
        if symbol == "_":
            return _Term(code.let("console.read_byte()"))
        if symbol == "$":
            code.line(f"console.write(b'%d\\n' % {operands[0]})")
        elif symbol == "&" and self.dialect == CLASSIC:
            code.line(f"console.write(bytes(({operands[0]} & 255,)))")
        elif symbol == "&":
            code.line(f"console.write(chr({operands[0]}).encode())")
        elif symbol == "!":
            code.line(f"start_call(here, {code.constant(operation.call)}, ({_listed(operands)}))")
        else:
            return _Term(offset=int(symbol, 16))
        return _Term()


def compile_tick(
    transition: Transition, value_count: int, dialect: str, budget: Budget
) -> Callable[..., Any]:
    """A function from an activation's values to its next node and values."""
    writer = _Writer("values, console, start_call, here", dialect)
    terms = _parameters(value_count)
    writer.code.line(f"({_listed(terms)}) = values")
    for node, values in writer.tick(transition, terms):
        writer.code.line(f"return {writer.code.constant(node)}, ({_listed(values)})")
    return writer.code.build(budget)


def compile_guard(
    transition: Transition, value_count: int, dialect: str, budget: Budget
) -> Callable[..., bool] | None:
    terms = _parameters(value_count)
    condition = _guard_condition(transition, terms, dialect)
    if not condition:
        return None
    code = FunctionBuilder(_listed(terms))
    code.line(f"return {condition}")
    return code.build(budget)


def compile_loop_trace(
    head: StateNode,
    transition_of: Callable[[StateNode], Transition | None],
    dialect: str,
    budget: Budget,
) -> LoopTrace:
    """Code that loops through `head` until it takes a side exit or its ticks are used up."""
    return _LoopTraceWriter(head, transition_of, dialect).build(budget)


class _LoopTraceWriter(_Writer):
    def __init__(
        self, head: StateNode, transition_of: Callable[[StateNode], Transition | None], dialect: str
    ) -> None:
        super().__init__("values, console, left, spare", dialect)
        self._head = head
        self._transition_of = transition_of
        self._variables = _parameters(head.value_count)
        self._ticks_written = self._max_overrun = 0
        self._nodes = {head}

    def build(self, budget: Budget) -> LoopTrace:
        code, head = self.code, self._head
        code.line(f"({_listed(self._variables)}) = values")
        with code.block("while left >= 0"):
            self._follow(head, self._variables, set())
        self._side_exit(head, self._variables, 0)
        growth = max(node.held for node in self._nodes) - head.held
        cells = frozenset(cell for node in self._nodes for cell in node.cells)
        return LoopTrace(LoopCode(code.build(budget), self._max_overrun, cells), growth)

    def _follow(self, node: StateNode, terms: list[_Term], before: set[StateNode]) -> None:
        """Write one path, and by recursion those that branch off it."""
        code, path = self.code, before.copy()
        while transition := self._onward(node, path):
            if condition := _guard_condition(transition, terms, self.dialect):
                with code.block(f"if not ({condition})"):
                    self._side_exit(node, terms, len(path))
            path.add(node)
            self._ticks_written += 1
            if transition.choices:
                for following, values in self.tick(transition, terms):
                    self._follow(following, values, path)
                return
            [(node, terms)] = self.tick(transition, terms)

        self._max_overrun = max(self._max_overrun, len(path))
        if node is self._head and path:
            for variable, term in zip(self._variables, self._settled(terms), strict=True):
                if variable != term:
                    code.line(f"{variable} = {term}")
            code.line(f"left -= {len(path)}")
        else:
            self._side_exit(node, terms, len(path))

    def _settled(self, terms: list[_Term]) -> list[_Term]:
        """The same values, in terms that no earlier variable's new value can disturb."""
        earlier = [variable.variable for variable in self._variables]
        return [
            _Term(self.code.let(str(term))) if term.variable in earlier[:index] else term
            for index, term in enumerate(terms)
        ]

    def _onward(self, node: StateNode, path: set[StateNode]) -> Transition | None:
        """A lap ends at an inner loop, another lap, a call, a return or a path never taken."""
        self._nodes.add(node)
        has_room = self._ticks_written < _MAX_LOOP_TRACE_TICKS and self.code.can_nest
        is_known = node.visits > 0 and node.loop_trace is None and node not in path
        is_plain = node.is_busy and not node.calls and not node.returns
        return self._transition_of(node) if has_room and is_known and is_plain else None

    def _side_exit(self, node: StateNode, terms: list[_Term], ticks: int) -> None:
        packed = f"({self.code.constant(node)}, ({_listed(terms)}))"
        self.code.line(f"return {packed}, left - {ticks}, spare")
