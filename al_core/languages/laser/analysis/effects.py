"""What each block does to an abstract memory. A block that is sure to fail raises `RunError`."""

from al_core.base.wording import plural
from al_core.languages.laser.analysis.abstract_memory import (
    ANY_STACK,
    EMPTY,
    AbstractMemory,
    AbstractStack,
)
from al_core.languages.laser.analysis.abstract_values import (
    NATURAL,
    NUMBER,
    TEXT,
    UNKNOWN,
    AbstractValue,
    kinds_of,
    stepped,
)
from al_core.languages.laser.blocks import BlockType, Role
from al_core.languages.laser.operations.error_codes import (
    DIVISION_BY_ZERO,
    MISSING_STACK,
    STACK_UNDERFLOW,
    WRONG_TYPE,
)
from al_core.runtime.errors import RunError
from al_core.runtime.integers import to_int64

_COMPARISONS = "gl="


def after_push(memory: AbstractMemory, value: AbstractValue) -> AbstractMemory:
    _require(memory, 0)
    return memory.holding(memory.stack.pushed(value))


def after_block(memory: AbstractMemory, symbol: str, block: BlockType) -> AbstractMemory:
    if symbol == "U":
        return memory.moved(1)
    _require(memory, block.needs)
    if symbol in "Dw" and not memory.has_stack_below:
        raise RunError("needs the stack below this one, and there is none", code=MISSING_STACK)
    stack = memory.stack
    match symbol:
        case "D":
            return memory.moved(-1)
        case "s" | "w":
            step, left = 1 if symbol == "s" else -1, memory.holding(stack.popped())
            return after_push(left.moved(step), stack.top).moved(-step)
        case "R":
            return memory.inserted(stack)
        case "P":
            return memory.deleted()
    if block.role is Role.BRANCH:
        _require_number(stack.top)
        return memory
    return memory.holding(_stack_after(stack, symbol, block))


def after_whole_stack(memory: AbstractMemory, symbol: str, block: BlockType) -> AbstractMemory:
    """After `L` with this block as its operand."""
    _require(memory, 0)
    stack = memory.stack
    if symbol == "o":
        return memory.holding(EMPTY)
    if block.unary:
        for value in stack.known:
            _require_number(value)
        return memory.holding(stack._replace(known=(NUMBER,) * len(stack.known)))
    while len(stack.known) > 1:
        stack = _stack_after(stack, symbol, block)
    if stack.more:
        stack = AbstractStack((UNKNOWN,)) if stack.known else AbstractStack((), 1)
    return memory.holding(stack)


def _stack_after(stack: AbstractStack, symbol: str, block: BlockType) -> AbstractStack:
    top, rest = stack.top, stack.popped()
    match symbol:
        case "r":
            return rest.pushed(top).pushed(top)
        case "p" | "o":
            return rest
        case "O" | "#":
            return EMPTY
        case "c" if stack.more:
            return stack.pushed(NATURAL - {0} if stack.known else NATURAL)
        case "c":
            return stack.pushed(len(stack.known))
        case "u" if stack.more:
            return (stack._replace(known=stack.known[1:]) if stack.known else rest).pushed(UNKNOWN)
        case "u":
            return AbstractStack((*stack.known[1:], stack.known[0]))
        case "d" if stack.more:
            return rest._replace(more=rest.more + 1)
        case "d":
            return AbstractStack((top, *rest.known))
        case "i":
            return stack.pushed(NATURAL | TEXT)  # An argument with a minus sign is text.
        case "I":
            return ANY_STACK
        case "n":
            if not kinds_of(top) & TEXT:
                raise RunError("needs text but gets a number", code=WRONG_TYPE)
            return ANY_STACK
        case "b":
            _require_number(top)
            return rest.pushed(TEXT)
        case "B":
            return _without_numbers(stack).pushed(TEXT)
        case "-" if rest.more and not rest.known:
            _require_number(top)
            return rest.popped().pushed(NUMBER)
    if block.binary and rest.max_size:
        return rest.popped().pushed(_binary_result(symbol, block, rest.top, top))
    if block.unary:
        return rest.pushed(_unary_result(symbol, block, top))
    return stack.pushed(int(symbol))


def _binary_result(
    symbol: str, block: BlockType, below: AbstractValue, top: AbstractValue
) -> AbstractValue:
    if symbol in "÷%" and top == 0:
        raise RunError("divides by zero", code=DIVISION_BY_ZERO)
    if block.binary and isinstance(below, int) and isinstance(top, int):
        return to_int64(int(block.binary(below, top)))
    if symbol in _COMPARISONS:
        return NATURAL
    if symbol == "+":
        return TEXT if TEXT in (below, top) else NUMBER | kinds_of(below) | kinds_of(top)
    _require_number(below)
    _require_number(top)
    return NUMBER


def _unary_result(symbol: str, block: BlockType, top: AbstractValue) -> AbstractValue:
    if block.unary and isinstance(top, int):
        return to_int64(block.unary(top))
    if symbol in "()":
        return stepped(kinds_of(top), 1 if symbol == ")" else -1)
    _require_number(top)
    return NUMBER


def _without_numbers(stack: AbstractStack) -> AbstractStack:
    """What `B` leaves: it pops down to the first text."""
    while stack.known and not kinds_of(stack.top) & TEXT:
        stack = stack.popped()
    return stack if stack.top == TEXT else AbstractStack((), stack.max_size)


def _require(memory: AbstractMemory, count: int) -> None:
    if not memory.stacks:
        raise RunError("needs a stack, but `P` has deleted the last one", code=MISSING_STACK)
    if (size := memory.stack.max_size) < count:
        name = "the stack" if memory.is_partial else f"stack {memory.selected}"
        holding = f"holds at most {size:.0f}" if size else "is empty"
        raise RunError(
            f"needs {plural(count, 'value')}, but {name} {holding}", code=STACK_UNDERFLOW
        )


def _require_number(value: AbstractValue) -> None:
    if value == TEXT:
        raise RunError("needs a number but gets text", code=WRONG_TYPE)
