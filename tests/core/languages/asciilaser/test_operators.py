"""Every operator gives the same compiled as stepped, at its boundary values."""

from functools import partial
from itertools import product

import pytest

from al_core.interface.language import TokenKind
from al_core.languages.asciilaser.blocks import BLOCK_TYPES, CLASSIC, DIALECTS, LARGEST_VALUE, Role
from tests.support.operators import HotLoop, cell_of
from tests.support.single_beam import parsed

KINDS = (TokenKind.OPERATOR, TokenKind.NUMBER, TokenKind.IO)
SYMBOLS = [
    symbol
    for symbol, block in BLOCK_TYPES.items()
    if block.token in KINDS or block.role is Role.DETECT_NONZERO
]
NUMBERS = [0, 1, 2, 2**32, 2**63 - 1, 2**63, LARGEST_VALUE - 1, LARGEST_VALUE]
CODE_POINTS = [127, 128, 255, 256, 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0x10FFFF, 0x110000]
# Blocks that an operand passes on its way. The compiler folds each run into one term.
OFFSETS = ["", "i", "dd", "di"]
CONSTANTS = ["0", "1", "F", "0d", "0di"]
PLACEHOLDERS = (11, 13)
WARM_UP_TICKS, TICKS = 100, 24
STDIN = b"0\n\xff\x80\n18446744073709551615\n18446744073709551616\n" * 3


def hot_loop(symbol, dialect, feeds):
    """Each operand circles in a wheel, and a copy passes its feed's blocks in every lap."""
    rows = []
    printer = "> $" if BLOCK_TYPES[symbol].sends else ""
    for index, (placeholder, feed) in enumerate(zip(PLACEHOLDERS, feeds, strict=False)):
        blocks = "".join(f"{each}> " for each in feed.ljust(3, "*"))
        end = f"*> {symbol}{printer}" if index == len(feeds) - 1 else "   v"
        rows += [f"{{> {placeholder:X}> > *> {blocks}{end}", "        v", "      ^ <", ""]
    text = "\n".join(rows)
    cell = cell_of(text, symbol + printer)
    program = parsed("asciilaser", f"{text}\n[al: {dialect}]")
    return HotLoop(program, cell, WARM_UP_TICKS, stdin=b"1\n" * WARM_UP_TICKS)


def load(operands, machine):
    new = dict(zip(PLACEHOLDERS, operands, strict=False))
    queues = machine.activation(0).queues
    for block, queue in queues.items():
        queues[block] = type(queue)((new.get(value, value), beam) for value, beam in queue)


def check(symbol, dialect, feeds, cases):
    loop = hot_loop(symbol, dialect, feeds)
    if loop.error_code:
        assert (symbol in "nl" and feeds[1] in ("0", "0di")) or (symbol, *feeds) == ("&", "0d")
        return
    # The classic dialect reads whole lines, which is left to stepping.
    is_compiled = (symbol, dialect) != ("_", CLASSIC)
    for operands in cases:
        label = feeds, operands
        outcome = loop.compare(TICKS, partial(load, operands), stdin=STDIN, label=label)
        assert outcome.has_ended or outcome.ran_compiled == is_compiled, label
        assert not outcome.has_ended or symbol in "nl&", label


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("symbol", SYMBOLS)
def test_run_time_operands(symbol, dialect):
    inputs = BLOCK_TYPES[symbol].inputs
    numbers = NUMBERS + CODE_POINTS * (symbol == "&")
    for offset in OFFSETS if inputs == 1 and not symbol.isupper() else OFFSETS[:2]:
        check(symbol, dialect, [offset] * inputs, product(numbers, repeat=inputs))


@pytest.mark.parametrize("symbol", SYMBOLS)
def test_constant_operands(symbol):
    for dialect in DIALECTS if BLOCK_TYPES[symbol].token is TokenKind.IO else DIALECTS[:1]:
        for feeds in product(CONSTANTS, repeat=BLOCK_TYPES[symbol].inputs):
            check(symbol, dialect, feeds, [()])


@pytest.mark.parametrize("symbol", [each for each in SYMBOLS if BLOCK_TYPES[each].inputs == 2])
def test_a_constant_with_a_run_time_operand(symbol):
    for constant in CONSTANTS:
        for feeds in (constant, ""), ("", constant):
            check(symbol, DIALECTS[0], feeds, zip(NUMBERS, NUMBERS, strict=True))


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("stdin", [b"", b"\0", b"\xff\0\x80"])
def test_input_runs_out(stdin, dialect):
    outcome = hot_loop("_", dialect, [""]).compare(TICKS, stdin=stdin)
    assert outcome.ran_compiled == (dialect != CLASSIC)
