"""Every operator gives the same compiled as stepped, at its boundary values."""

from functools import partial
from itertools import product

import pytest

from al_core.interface.language import TokenKind
from al_core.languages.laser.blocks import BLOCKS, WHOLE_STACK
from al_core.languages.laser.operations.memory import CHARACTERS_PER_VALUE
from al_core.text.geometry import Cell
from tests.core.languages.laser.drawing import If, While, drawn
from tests.support.fast_path import check_fast_path
from tests.support.operators import HotLoop
from tests.support.single_beam import parsed

LOWEST, HIGHEST = -(2**63), 2**63 - 1
NUMBERS = [0, 1, -1, 2, -7, 64, 2**32, LOWEST, HIGHEST]
CODE_POINTS = [127, 128, 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0x10FFFF, 0x110000]
CONSTANTS = [0, -1, 3, LOWEST, HIGHEST, "3"]
LONG_TEXT = "x" * CHARACTERS_PER_VALUE
TEXTS = ["", "2", "-7", "é", LONG_TEXT]

SYMBOLS = [
    key for key, block in BLOCKS.items() if block.token in (TokenKind.OPERATOR, TokenKind.IO)
]
# Each command with the number of values to give it. `-` also subtracts, and `O` prints any number.
COMMANDS = [
    *((symbol, max(1, BLOCKS[symbol].needs)) for symbol in SYMBOLS),
    *((WHOLE_STACK + symbol, 2) for symbol in SYMBOLS if BLOCKS[symbol].after_l),
    ("-", 2),
    ("O", 2),
]
FETCHES = ("UrwD", "UUrwDwD")
"""These copy the operand that waits on stack 1 or 2 to stack 0."""
LAPS = 3


def literal(value):
    return f"'{value}'" if isinstance(value, int) else f'"{value}"'


def prepare(operands, machine):
    memory = machine.memory
    memory.unused = [7] * 100
    for value in operands:
        memory.select_above()
        memory.push(value)
    memory.selected = 0


def load(operands, machine):
    for stack, value in enumerate(operands, 1):
        machine.memory.replace(stack, 0, value)


def check(command, pushes, cases):
    """In each lap of one row, `pushes` gives the command its operands and `O` prints the rest."""
    row = f"{pushes}{command}O"
    lap = len(row) - row.count(WHOLE_STACK)
    program, loops = parsed("laser", row), {}
    for operands in cases:
        # Code is compiled for the kinds of value that it has seen, so each mix gets its own.
        harmless = tuple(type(each)(1) for each in operands)
        if harmless not in loops:
            loops[harmless] = HotLoop(
                program, Cell(0, len(pushes)), 4 * lap, prepare=partial(prepare, harmless)
            )
        has_text = '"' in pushes or "1" in harmless
        if loops[harmless].error_code:
            assert has_text or command == "n" or (command in "÷%bB" and "'" in pushes), row
            continue
        label = row, operands
        outcome = loops[harmless].compare(LAPS * lap, partial(load, operands), label=label)
        if not outcome.has_ended and LONG_TEXT not in operands:
            assert outcome.ran_compiled, label


@pytest.mark.parametrize(("command", "count"), COMMANDS)
def test_run_time_operands(command, count):
    values = NUMBERS + TEXTS + CODE_POINTS * (count == 1)
    if command.startswith(WHOLE_STACK):
        values = CONSTANTS
    check(command, "".join(FETCHES[:count]), product(values, repeat=count))


@pytest.mark.parametrize(("command", "count"), [each for each in COMMANDS if len(each[0]) == 1])
def test_constant_operands(command, count):
    for constants in product(CONSTANTS + [1, *CODE_POINTS] * (count == 1), repeat=count):
        check(command, "".join(map(literal, constants)), [()])


@pytest.mark.parametrize("symbol", [each for each, count in COMMANDS if count == 2 > len(each)])
def test_a_constant_with_a_run_time_operand(symbol):
    cases = [(each,) for each in (0, -1, 5, LOWEST, HIGHEST, "3")]
    for constant in map(literal, CONSTANTS):
        check(symbol, FETCHES[0] + constant, cases)
        check(symbol, constant + FETCHES[0], cases)


@pytest.mark.parametrize("first", ["1&", "3&", "3&(", "7%", "0g", "3&4|", "'-1'÷", ")", "2×"])
@pytest.mark.parametrize("then", ["!", "2÷", "2%", f"'{HIGHEST}'+", f"'{HIGHEST}'×"])
def test_operands_whose_range_is_known(first, then):
    """The compiler leaves out the wrap-around and the sign tests that a range rules out."""
    check(then[-1], FETCHES[0] + first + then[:-1], [(each,) for each in [*NUMBERS, 3, 6]])


@pytest.mark.parametrize("fault", ["10÷", "10%", "'55296'b", "'-1'b", '"a"2×'])
def test_constants_that_fail_in_a_late_lap(fault):
    text = drawn(["'20'", While(["(r3=", If([fault]), "p"]), "#"])
    check_fast_path(parsed("laser", text), [1000])
