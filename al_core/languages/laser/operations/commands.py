"""What each command does to memory. The machine first checks that its operands are there."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from al_core.languages.laser.operations.memory import Memory
from al_core.languages.laser.operations.values import (
    Value,
    add,
    as_number,
    as_text,
    encoded,
    spelled,
)
from al_core.runtime.console import InputNeeded
from al_core.runtime.errors import RunError


class Printout(NamedTuple):
    """Values to print, with a line feed after the last."""

    values: list[Value]
    separator: str = " "

    def pieces(self) -> Iterator[bytes]:
        """One for each value, since all of them together may be too large to hold twice."""
        for count, value in enumerate(self.values, 1):
            yield encoded(f"{value}{self.separator if count < len(self.values) else chr(10)}")


Operation = Callable[[Memory], Printout | None]
"""Runs one command, and returns the text to print, if any."""


def binary(compute: Callable[[Value, Value], Value]) -> Operation:
    def operate(memory: Memory) -> None:
        top = memory.pop()
        memory.push(compute(memory.pop(), top))

    return operate


def unary(compute: Callable[[int], Value]) -> Operation:
    return lambda memory: memory.push(compute(as_number(memory.pop())))


def fold(operation: Operation) -> Operation:
    def operate(memory: Memory) -> None:
        while memory.holds(2):
            operation(memory)

    return operate


def each(compute: Callable[[int], int]) -> Operation:
    return lambda memory: memory.push_all([compute(as_number(old)) for old in memory.pop_all()])


def add_all(memory: Memory) -> None:
    """As `fold`, but text is joined in one go: piece by piece would take quadratic time."""
    while memory.holds(2):
        if isinstance(memory.stack[-1], str):
            pieces = [str(value) for value in memory.pop_all()]
            memory.check_text_size(sum(map(len, pieces)))
            memory.push("".join(pieces))
        else:
            binary(add)(memory)


def subtract(memory: Memory) -> None:
    is_alone = not memory.holds(2)
    top = as_number(memory.pop())
    memory.push(-top if is_alone else as_number(memory.pop()) - top)


def shift(amount: int) -> Operation:
    def operate(memory: Memory) -> None:
        value = memory.pop()
        if isinstance(value, int):
            memory.push(value + amount)
        else:
            memory.push(spelled(ord(char) + amount for char in value))

    return operate


def to_codes(memory: Memory) -> None:
    memory.push_all([ord(char) for char in as_text(memory.pop())])


def from_codes(memory: Memory) -> None:
    codes = []
    while memory.holds(1) and isinstance(memory.stack[-1], int):
        codes.append(as_number(memory.pop()))
    memory.push(spelled(codes))


def duplicate(memory: Memory) -> None:
    memory.push(memory.stack[-1])


def discard(memory: Memory) -> None:
    memory.pop()


def count(memory: Memory) -> None:
    memory.push(memory.size())


def send_up(memory: Memory) -> None:
    value = memory.pop()
    memory.select_above()
    memory.push(value)
    memory.select_below()


def send_down(memory: Memory) -> None:
    value = memory.pop()
    memory.select_below()
    memory.push(value)
    memory.select_above()


def take_argument(memory: Memory) -> None:
    if not (unused := _unused(memory)):
        raise RunError("needs an argument, and none is left.")
    memory.push(unused.pop())


def take_arguments(memory: Memory) -> None:
    memory.holds(0)  # Even with nothing to push, there has to be a stack.
    memory.push_all(_unused(memory))
    memory.unused = []


def _unused(memory: Memory) -> list[Value]:
    if memory.unused is None:
        raise InputNeeded("arguments")
    return memory.unused


def print_top(memory: Memory) -> Printout:
    return Printout([memory.pop()])


def print_each(memory: Memory) -> Printout:
    return Printout(memory.pop_all(), "\n")


def print_stack(memory: Memory) -> Printout:
    return Printout(memory.pop_all())
