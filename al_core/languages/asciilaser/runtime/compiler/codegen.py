"""Generates the Python for one tick, from its recorded transition."""

from collections import Counter
from collections.abc import Callable, Iterator

from al_core.interface.language import TokenKind
from al_core.languages.asciilaser.blocks import (
    BLOCK_TYPES,
    CLASSIC,
    DIVISIONS,
    LARGEST_VALUE,
    BlockType,
    Role,
    compare,
)
from al_core.languages.asciilaser.runtime.compiler.frames import Frame
from al_core.languages.asciilaser.runtime.compiler.traces import (
    Operation,
    Outcome,
    StateNode,
    Transition,
)
from al_core.runtime.compiling import Budget, FunctionBuilder
from al_core.runtime.expressions import INLINE, IS_CHARACTER
from al_core.runtime.folding import Sum, fold

_INLINE = {**INLINE, compare: "0 if {0} == {1} else 1 if {0} > {1} else 2"}
_CANNOT_OVERFLOW = (*DIVISIONS, compare)


def source_of(term: Sum) -> str:
    """An expression for the value, wrapped to an unsigned 64-bit number."""
    if not term.terms:
        return str(term.constant & LARGEST_VALUE)
    return str(term) if str(term).isidentifier() else f"({term} & {LARGEST_VALUE})"


def parameters(count: int) -> list[Sum]:
    return [Sum.of(f"v{index}") for index in range(count)]


def listed(terms: list[Sum]) -> str:
    return "".join(f"{source_of(term)}, " for term in terms)


def guard_condition(transition: Transition, terms: list[Sum], dialect: str) -> str:
    """The condition under which no block of this tick fails; empty if none can."""
    conditions = []
    for symbol, operands, _, _ in transition.operations:
        if (block := BLOCK_TYPES.get(symbol)) is None:
            continue
        if block.compute in DIVISIONS:
            if (divisor := terms[operands[1]]).terms or divisor == Sum(0):
                conditions.append(f"{source_of(divisor)} != 0")
        elif block.role is Role.PRINT_CHARACTER and dialect != CLASSIC:
            conditions.append(IS_CHARACTER.format(source_of(terms[operands[0]])))
    return " and ".join(conditions)


class TickWriter:
    def __init__(self, signature: str, dialect: str) -> None:
        self.code = FunctionBuilder(signature)
        self.dialect = dialect
        self._names: dict[Sum, Sum] = {}
        """The sums that the code on this branch has worked out already."""

    def named(self, term: Sum) -> Sum:
        """The same value as a variable or a number, so that it is worked out only once."""
        if not term.terms or str(term).isidentifier():
            return term
        if term not in self._names:
            self._names[term] = Sum.of(self.code.let(source_of(term)))
        return self._names[term]

    def reusing(self, terms: list[Sum]) -> list[Sum]:
        """Name the sums that have been worked out, and those that are listed more than once."""
        counts = Counter(terms)
        return [self.named(t) if counts[t] > 1 or t in self._names else t for t in terms]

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
        value = source_of(self.named(terms[symbol]))
        if not terms[symbol].terms:
            yield from self._branches(transition, terms, (*answers, value != "0"))
            return
        test, names = f"if {value} is not None" if block == "_" else f"if {value}", self._names
        for header, answer in ((test, True), ("else", False)):
            self._names = names.copy()
            with self.code.block(header):
                yield from self._branches(transition, terms, (*answers, answer))

    def _operation(self, operation: Operation, operands: list[Sum]) -> Sum:
        """Write what one block does, and give the value that it sends, if any."""
        code = self.code
        if operation.call:
            new, call, entry = map(code.constant, (Frame, *operation.call))
            code.line(
                f"start({new}(frame, {call}, {entry}, ({listed(operands)}), frame.since + 1))"
            )
            return Sum()
        block = BLOCK_TYPES[operation.symbol]
        if block.role is Role.COMPUTE:
            return self._compute(block, operands)
        if block.role is Role.READ:
            return Sum.of(code.let("console.read_byte()"))
        value = source_of(operands[0])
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
        sources = [source_of(self.named(operand)) for operand in operands]
        expression = _INLINE[block.compute].format(*sources)
        if block.compute not in _CANNOT_OVERFLOW:
            expression = f"({expression}) & {LARGEST_VALUE}"
        return Sum.of(self.code.let(expression))


def compile_guard(
    transition: Transition, value_count: int, dialect: str, budget: Budget
) -> Callable[..., bool] | None:
    terms = parameters(value_count)
    condition = guard_condition(transition, terms, dialect)
    if not condition:
        return None
    code = FunctionBuilder(listed(terms))
    code.line(f"return {condition}")
    return code.build(budget)
