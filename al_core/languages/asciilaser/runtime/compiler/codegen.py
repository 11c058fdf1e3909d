"""Generates Python from recorded transitions: a function for one tick, or for a whole loop."""

import operator
from collections.abc import Callable, Iterator
from typing import Any

from al_core.interface.language import TokenKind
from al_core.languages.asciilaser.blocks import (
    BLOCK_TYPES,
    CLASSIC,
    LARGEST_VALUE,
    BlockType,
    Role,
    compare,
)
from al_core.languages.asciilaser.runtime.compiler.traces import (
    LoopTrace,
    Operation,
    Outcome,
    StateNode,
    Transition,
)
from al_core.runtime.compiling import Budget, FunctionBuilder, LoopCode
from al_core.runtime.expressions import INLINE, IS_CHARACTER
from al_core.runtime.folding import Sum, fold

_MAX_LOOP_TRACE_TICKS = 3_000
_INLINE = {**INLINE, compare: "0 if {0} == {1} else 1 if {0} > {1} else 2"}
_DIVISIONS = (operator.floordiv, operator.mod)
_CANNOT_OVERFLOW = (*_DIVISIONS, compare)


def _source(term: Sum) -> str:
    """An expression for the value, wrapped to an unsigned 64-bit number."""
    if not term.terms:
        return str(term.constant & LARGEST_VALUE)
    return str(term) if str(term).isidentifier() else f"({term} & {LARGEST_VALUE})"


def _parameters(count: int) -> list[Sum]:
    return [Sum.of(f"v{index}") for index in range(count)]


def _listed(terms: list[Sum]) -> str:
    return "".join(f"{_source(term)}, " for term in terms)


def _guard_condition(transition: Transition, terms: list[Sum], dialect: str) -> str:
    """The condition under which no block of this tick fails; empty if none can."""
    conditions = []
    for symbol, operands, _, _ in transition.operations:
        if (block := BLOCK_TYPES.get(symbol)) is None:
            continue
        if block.compute in _DIVISIONS:
            conditions.append(f"{_source(terms[operands[1]])} != 0")
        elif block.role is Role.PRINT_CHARACTER and dialect != CLASSIC:
            conditions.append(IS_CHARACTER.format(_source(terms[operands[0]])))
    return " and ".join(conditions)


class _Writer:
    def __init__(self, parameters: str, dialect: str) -> None:
        self.code = FunctionBuilder(parameters)
        self.dialect = dialect

    def tick(
        self, transition: Transition, held: list[Sum]
    ) -> Iterator[tuple[StateNode, list[Sum]]]:
        """Write a tick, yielding inside each of its branches for the caller to finish it."""
        terms = held.copy()
        for operation in transition.operations:
            terms.append(self._operation(operation, [terms[each] for each in operation.operands]))
        for outcome in self._branches(transition, terms, ()):
            yield outcome.node, [terms[symbol] for symbol in outcome.values]

    def _branches(
        self, transition: Transition, terms: list[Sum], answers: tuple[bool, ...]
    ) -> Iterator[Outcome]:
        if len(answers) == len(transition.choices):
            yield transition.outcomes[answers]
            return
        block, symbol = transition.choices[len(answers)]
        value = _source(terms[symbol])
        with self.code.block(f"if {value} is not None" if block == "_" else f"if {value}"):
            yield from self._branches(transition, terms, (*answers, True))
        with self.code.block("else"):
            yield from self._branches(transition, terms, (*answers, False))

    def _operation(self, operation: Operation, operands: list[Sum]) -> Sum:
        """Write what one block does, and give the value that it sends, if any."""
        code = self.code
        if operation.call:
            code.line(f"start_call(here, {code.constant(operation.call)}, ({_listed(operands)}))")
            return Sum()
        block = BLOCK_TYPES[operation.symbol]
        if block.role is Role.COMPUTE:
            return self._compute(block, operands)
        if block.role is Role.READ:
            return Sum.of(code.let("console.read_byte()"))
        value = _source(operands[0])
        if block.role is Role.PRINT_NUMBER:
            code.line(f"console.write(b'%d\\n' % {value})")
        elif self.dialect == CLASSIC:
            code.line(f"console.write(bytes(({value} & 255,)))")
        else:
            code.line(f"console.write(chr({value}).encode())")
        return Sum()

    def _compute(self, block: BlockType, operands: list[Sum]) -> Sum:
        if block.token is TokenKind.NUMBER:
            return Sum(block.compute(0))
        folded = fold(block.compute, *operands)
        # A sum is worked out again at each use, which pays only if it is short.
        if folded is not None and len(folded.terms) <= 1:
            return folded
        expression = _INLINE[block.compute].format(*map(_source, operands))
        if block.compute not in _CANNOT_OVERFLOW:
            expression = f"({expression}) & {LARGEST_VALUE}"
        return Sum.of(self.code.let(expression))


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

    def _follow(self, node: StateNode, terms: list[Sum], before: set[StateNode]) -> None:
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
                    code.line(f"{variable} = {_source(term)}")
            code.line(f"left -= {len(path)}")
        else:
            self._side_exit(node, terms, len(path))

    def _settled(self, terms: list[Sum]) -> list[Sum]:
        """Copy out each value that reads a variable which is assigned before its own."""
        names = [str(variable) for variable in self._variables]
        return [
            Sum.of(self.code.let(_source(term)))
            if any(name in names[:index] for name, _ in term.terms)
            else term
            for index, term in enumerate(terms)
        ]

    def _onward(self, node: StateNode, path: set[StateNode]) -> Transition | None:
        """The next tick to write, or None where the trace must end.

        It ends at an inner loop, another trace, a call, a return, or a path never yet taken.
        """
        self._nodes.add(node)
        has_room = self._ticks_written < _MAX_LOOP_TRACE_TICKS and self.code.can_nest
        is_known = node.visits > 0 and node.loop_trace is None and node not in path
        is_plain = node.is_busy and not node.calls and not node.returns
        return self._transition_of(node) if has_room and is_known and is_plain else None

    def _side_exit(self, node: StateNode, terms: list[Sum], ticks: int) -> None:
        packed = f"({self.code.constant(node)}, ({_listed(terms)}))"
        self.code.line(f"return {packed}, left - {ticks}, spare")
