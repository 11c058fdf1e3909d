"""Every operator gives the same compiled as stepped, at its boundary values."""

from functools import partial
from itertools import product

import pytest

from al_core.languages.asciidots.blocks import ASYNC, DIALECTS, OPERATORS, PORTABLE_SPELLINGS
from al_core.languages.asciidots.runtime.compiler.codegen import SMALL_BYTES
from al_core.languages.asciidots.runtime.numbers import calculate
from tests.core.languages.asciidots.helpers import parse
from tests.support.operators import HotLoop, cell_of

BOUND = 1 << 8 * SMALL_BYTES
"""Compiled code leaves numbers from this size on to stepping."""
NUMBERS = [0, 1, -1, 2, -7, 0.5, -2.0, BOUND - 1, 1 - BOUND, BOUND]
FEW_NUMBERS = [0, 2, -7, 0.5, BOUND - 1]
CODE_POINTS = [65.0, 127, 128, 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0x10FFFF, 0x110000]
# A constant is written as a calculation, since digits alone give no sign and no fraction.
CONSTANTS = {"0+0": 0, "0-7": -7, "1/2": 0.5}
VALUE, ID = 9, 5
PRINTS = ["".join(each) for each in product(["$", "$_"], ["", "a"], "#@")]


def looping(rows, dialect, symbol):
    """A dot circles, and in every lap sends a copy into the first of these rows."""
    width = max(map(len, rows)) // 2
    # In the async dialect only one dot moves in a tick.
    lap = (8 + 2 * width) * (4 if dialect == ASYNC else 1)
    track = "-" * width
    ring = [f"      /--{track}\\", f".-#{VALUE}@{ID}>-*{track}/", f"        \\{rows[0]}"]
    text = "\n".join(ring + [" " * 9 + row for row in rows[1:]]) + "\n"
    cell = cell_of(text, symbol)
    cell = cell._replace(column=cell.column + len(symbol) // 2)
    return HotLoop(parse(text, dialect), cell, 6 * lap, stdin=b"1\n" * 99), 3 * lap


def operand(constant):
    """Two rows that give the passing dot this constant. For None they leave it as it is."""
    if constant is None:
        return "", ""
    left, symbol, right = constant
    return f"#{left}*--{{{symbol}}}", f"  \\#{right}-/ "


def meeting(symbol, dialect, keeper=None, partner=None):
    """The operands are the circling dot's value and id, unless constants are given."""
    width = 8 if keeper or partner else 0
    upper, lower = (
        (top.ljust(width, "-"), bottom.ljust(width))
        for top, bottom in map(operand, (keeper, partner))
    )
    rows = [f"*{upper[0]}-{{{symbol}}}$#", f"|{upper[1]}  {'|' if partner else '@'}"]
    rows += [f"|{' ' * width}  |", f"\\{lower[0]}--/", f" {lower[1]}"]
    return looping(rows, dialect, f"-{{{symbol}}}$")


def load(value, id, machine):
    queues = machine.wait_queues.values()
    waiting = [dot for each in queues for dot in (*each.keepers, *each.partners)]
    for dot in (*machine.moving.values(), *waiting):
        dot.value = value if dot.value == VALUE else dot.value
        dot.id = id if dot.id == ID else dot.id


def are_small(*numbers):
    return all(abs(each) < BOUND for each in numbers)


def check(symbol, loop, ticks, keeper, partner, loaded):
    label = keeper, symbol, partner
    outcome = loop.compare(ticks, partial(load, *loaded), label=label)
    if not outcome.has_ended:
        # A remainder has no guard, though as a float it can round up to the bound.
        result = 0 if symbol == "%" else calculate(symbol, keeper, partner, 10**6)
        assert outcome.ran_compiled == are_small(keeper, partner, result), label


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("symbol", OPERATORS)
def test_run_time_operands(symbol, dialect):
    """Dialects and spellings share the arithmetic, so one of each gets the full list."""
    is_first = dialect == DIALECTS[0] and symbol not in PORTABLE_SPELLINGS
    loop, ticks = meeting(symbol, dialect)
    for pair in product(NUMBERS if is_first else FEW_NUMBERS[:3], repeat=2):
        check(symbol, loop, ticks, *pair, pair)


@pytest.mark.parametrize("symbol", [each for each in OPERATORS if each not in PORTABLE_SPELLINGS])
def test_constant_operands(symbol):
    pairs = [(None, each) for each in CONSTANTS] + [("0-7", None), ("0-7", "0-7"), ("1/2", "0-7")]
    for keeper, partner in pairs:
        loop, ticks = meeting(symbol, DIALECTS[0], keeper, partner)
        if loop.error_code:
            assert (symbol in "/%" and partner == "0+0") or (
                symbol in "&ox" and "1/2" in (keeper, partner)
            )
            continue
        for number in [1] if keeper and partner else FEW_NUMBERS[:4]:
            operands = CONSTANTS.get(keeper, number), CONSTANTS.get(partner, number)
            check(symbol, loop, ticks, *operands, (number, number))


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("command", PRINTS)
def test_printing(command, dialect):
    loop, ticks = looping([f"-{command}"], dialect, command[-1])
    for number in NUMBERS + CODE_POINTS:
        outcome = loop.compare(ticks, partial(load, number, number), label=number)
        assert outcome.has_ended or outcome.ran_compiled == are_small(number), number
        assert not outcome.has_ended or "a" in command


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize(
    ("row", "printed"),
    [
        ("#0$#", "0\n"),
        ("#55295$a#", "\ud7ff\n"),
        ("@1114111$_a@", "\U0010ffff"),
        ('$"é%d"', "é%d\n"),
        ("$_'é'", "é"),
    ],
)
def test_printing_constants(row, printed, dialect):
    loop, ticks = looping([f"-{row}"], dialect, "é" if row.endswith("'") else row[-1])
    outcome = loop.compare(ticks)
    assert outcome.ran_compiled
    assert outcome.output.startswith(printed.encode() * 2)


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("command", ["#?$#", "@?$@", "#a?$#", "@a?$@"])
def test_reading_is_left_to_stepping(command, dialect):
    loop, ticks = looping([f"-{command}"], dialect, "?")
    for stdin in b"", b"-1\nx\n%d\n" % BOUND, "\U0010ffff".encode() + b"\xff":
        assert not loop.compare(ticks, stdin=stdin).ran_compiled
