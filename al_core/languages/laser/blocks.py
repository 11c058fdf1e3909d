"""The table of blocks. Running, the checks, hover, completion and the reference all read it."""

import operator
from collections.abc import Callable, Mapping
from enum import Enum, auto
from functools import partial
from math import inf
from types import MappingProxyType
from typing import Any, NamedTuple

from al_core.interface.language import BlockHelp, Pattern, TokenKind
from al_core.interface.problems import board
from al_core.languages.laser.operations import commands as do
from al_core.languages.laser.operations.commands import Operation
from al_core.languages.laser.operations.memory import Memory
from al_core.languages.laser.operations.values import (
    Value,
    add,
    comparison,
    divide,
    flip,
    on_numbers,
    power,
    remainder,
    spelled,
)
from al_core.languages.single_beam.syntax.field import BACKSLASH, SLASH
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Direction

TEXT_QUOTE, RAW_QUOTE, NUMBER_QUOTE = QUOTES = ('"', "`", "'")
WHOLE_STACK = "L"


class Role(Enum):
    OPERATE = auto()
    MIRROR = auto()
    BRANCH = auto()
    QUOTE = auto()
    WHOLE_STACK = auto()
    HALT = auto()


class BlockType(NamedTuple):
    help: BlockHelp
    token: TokenKind
    operation: Operation | None = None
    needs: int = 0
    """How many values the stack must hold."""
    growth: float = 0
    """The most that the current stack grows by."""
    after_l: Operation | None = None
    """What it does to the whole stack, as the operand of `L`."""
    role: Role = Role.OPERATE
    turns: Mapping[Direction, Direction] = MappingProxyType({})
    """From the heading on arrival to that on leaving."""
    unary: Callable[[int], int] | None = None
    binary: Callable[[int, int], int] | None = None
    """What an operator computes from one number or from two. The compiler translates these."""


def _mirror(help: BlockHelp, turns: Mapping[Direction, Direction]) -> BlockType:
    return BlockType(help, TokenKind.MIRROR, role=Role.MIRROR, turns=turns)


def _arrow(goal: Direction) -> BlockType:
    return _mirror(_ARROW, {way: way if way is goal.opposite else goal for way in DIRECTIONS})


def _branch(upright: Direction, level: Direction) -> BlockType:
    turns = {UP: level, DOWN: level, LEFT: upright, RIGHT: upright}
    return BlockType(_BRANCH, TokenKind.CONTROL, needs=1, role=Role.BRANCH, turns=turns)


def _digit(value: int) -> BlockType:
    return BlockType(_DIGIT, TokenKind.NUMBER, lambda memory: memory.push(value), growth=1)


def _quote(token: TokenKind, help: BlockHelp) -> BlockType:
    return BlockType(help, token, role=Role.QUOTE)


def _binary(
    compute: Callable[[int, int], int],
    help: BlockHelp,
    on_values: Callable[[Value, Value], Value] | None = None,
) -> BlockType:
    """`on_values` is for an operator that takes text as well as numbers."""
    operation = do.binary(on_values or on_numbers(compute))
    return BlockType(help, TokenKind.OPERATOR, operation, 2, -1, do.fold(operation), binary=compute)


def _comparison(compare: Callable[[Any, Any], bool]) -> BlockType:
    return _binary(compare, _COMPARE, comparison(compare))


def _unary(compute: Callable[[int], int], help: BlockHelp) -> BlockType:
    operation = do.unary(compute)
    return BlockType(help, TokenKind.OPERATOR, operation, 1, 0, do.each(compute), unary=compute)


def _shift(amount: int) -> BlockType:
    return _unary(partial(operator.add, amount), _SHIFT)._replace(operation=do.shift(amount))


def _stack(operation: Operation, needs: int, growth: float, help: BlockHelp) -> BlockType:
    return BlockType(help, TokenKind.SLOT, operation, needs, growth)


def _help(symbols: str, name: str, summary: str, example: str, output: str) -> BlockHelp:
    """For an example of one row that prints one line."""
    return BlockHelp(symbols, name, summary, example + "\n", output + "\n")


_MIRROR = BlockHelp(
    "/\\",
    "mirror",
    "Reflects the beam by a quarter turn, from either side.",
    board("""
    1\\
     2
     #
    """),
    "2 1\n",
)
_ARROW = BlockHelp(
    "><^v",
    "arrow",
    "Turns a beam that comes from the side the way it points. A beam along its axis passes, even "
    "against the point.",
    board("""
    1<v
      >2#
    """),
    "2 1\n",
)
_BRANCH = BlockHelp(
    "⌞⌜⌟⌝",
    "branch",
    "If the top value is 0, turns the beam along the arm that lies across its way. On any other "
    "number the beam passes. The value stays on the stack.",
    board("""
    1⌝0⌝
       #
    """),
    "0 1\n",
)
_DIGIT = _help(
    "0123456789", "digit", "Pushes its value. A decimal digit of any script does.", "12#", "2 1"
)
_COMPARE = _help(
    "gl=",
    "compare",
    "Replaces the top two values with 1 if the lower is greater than, less than or equal to the "
    "top one, and else with 0. If either is text, both are compared as text.",
    "53g#",
    "1",
)
_BITWISE = _help(
    "&|", "bitwise and, or", "Combines the top two numbers bit by bit.", "63&63|#", "7 2"
)
_SHIFT = _help(
    "()",
    "decrement, increment",
    "Takes 1 from the top number, or adds 1. On text, does so to the code of each character.",
    '7("ab")#',
    "bc 6",
)
_ROTATE = _help(
    "ud",
    "rotate",
    "`u` brings the bottom value to the top, and `d` sends the top value to the bottom.",
    "789u#",
    "7 9 8",
)
_SELECT = _help(
    "UD",
    "select stack",
    "`U` selects the stack above, making it if need be. `D` selects the one below.",
    "7U8D#",
    "7",
)
_SEND = _help(
    "sw",
    "send",
    "`s` moves the top value to the stack above, making it if need be. `w` moves it to the one "
    "below. The selection stays.",
    "78sU#",
    "8",
)
_ARGUMENTS = _help(
    "iI",
    "take arguments",
    "`i` pushes the last unused argument. `I` pushes all that are left, the first on top. Only in "
    "a file with neither letter anywhere do the arguments start on stack 0.",
    "Ic#",
    "0",
)

BLOCKS = {
    "/": _mirror(_MIRROR, SLASH),
    "\\": _mirror(_MIRROR, BACKSLASH),
    ">": _arrow(RIGHT),
    "<": _arrow(LEFT),
    "^": _arrow(UP),
    "v": _arrow(DOWN),
    "⌞": _branch(UP, RIGHT),
    "⌜": _branch(DOWN, RIGHT),
    "⌟": _branch(UP, LEFT),
    "⌝": _branch(DOWN, LEFT),
    **{str(value): _digit(value) for value in range(10)},
    NUMBER_QUOTE: _quote(
        TokenKind.NUMBER,
        _help(
            NUMBER_QUOTE,
            "number",
            "Pushes the signed 64-bit number up to the next `'`. Mirrors steer inside it.",
            "'-250'#",
            "-250",
        ),
    ),
    TEXT_QUOTE: _quote(
        TokenKind.STRING,
        _help(
            TEXT_QUOTE,
            "string",
            'Pushes the text up to the next `"`. Mirrors, the letter `v` among them, steer the '
            "beam and are left out of the text.",
            '"a beam"#',
            "a beam",
        ),
    ),
    RAW_QUOTE: _quote(
        TokenKind.STRING,
        _help(
            RAW_QUOTE,
            "raw string",
            "Pushes the text up to the next backtick, in a straight line and with its mirrors.",
            "`a wave`#",
            "a wave",
        ),
    ),
    "+": _binary(
        operator.add,
        _help(
            "+",
            "add",
            "Adds the top two numbers. If either is text, joins them with the top one first.",
            '45+"no. "+#',
            "no. 9",
        ),
        on_values=add,
    )._replace(after_l=do.add_all),
    "-": _unary(
        operator.neg,
        _help(
            "-",
            "subtract",
            "Takes the top number from the one beneath, or negates it if it is alone.",
            "94-#",
            "5",
        ),
    )._replace(operation=do.subtract, binary=operator.sub),
    "×": _binary(
        operator.mul,
        _help("×", "multiply", "Multiplies the top two numbers.", "67×#", "42"),
    ),
    "÷": _binary(
        divide,
        _help("÷", "divide", "Divides by the top number, cutting toward zero.", "94÷#", "2"),
    ),
    "%": _binary(
        remainder,
        _help("%", "remainder", "What `÷` leaves over, signed like the dividend.", "94%#", "1"),
    ),
    "*": _binary(
        power,
        _help(
            "*",
            "power",
            "Raises the number beneath to the power of the top one. A power below 1 gives 1.",
            "25*#",
            "32",
        ),
    ),
    "&": _binary(operator.and_, _BITWISE),
    "|": _binary(operator.or_, _BITWISE),
    "g": _comparison(operator.gt),
    "l": _comparison(operator.lt),
    "=": _comparison(operator.eq),
    "(": _shift(-1),
    ")": _shift(1),
    "~": _unary(
        operator.invert,
        _help("~", "complement", "Inverts all 64 bits of the top number.", "8~#", "-9"),
    ),
    "!": _unary(
        flip,
        _help(
            "!",
            "flip",
            "Inverts the top number's bits up to its highest 1. Zero gives 1, and a negative "
            "number stays as it is.",
            "0!9!#",
            "6 1",
        ),
    ),
    "b": BlockType(
        _help("b", "character", "Turns the top number into that character.", "'90'b#", "Z"),
        TokenKind.OPERATOR,
        do.unary(lambda code: spelled([code])),
        needs=1,
    ),
    "n": BlockType(
        _help(
            "n",
            "codes",
            "Turns the top text into the codes of its characters, the first on top.",
            '"XY"n#',
            "88 89",
        ),
        TokenKind.OPERATOR,
        do.to_codes,
        needs=1,
        growth=inf,
    ),
    "B": BlockType(
        _help(
            "B",
            "spell",
            "Pops numbers down to the first text or the bottom, and pushes the text that they "
            "spell, top first.",
            "'75''79'B#",
            "OK",
        ),
        TokenKind.OPERATOR,
        do.from_codes,
        growth=1,
    ),
    "r": _stack(do.duplicate, 1, 1, _help("r", "duplicate", "Copies the top value.", "7r#", "7 7")),
    "p": _stack(do.discard, 1, -1, _help("p", "discard", "Pops the top value.", "78p#", "7")),
    "c": _stack(do.count, 0, 1, _help("c", "count", "Pushes the stack's size.", "78c#", "2 8 7")),
    "u": _stack(Memory.raise_bottom, 1, 0, _ROTATE),
    "d": _stack(Memory.sink_top, 1, 0, _ROTATE),
    "U": _stack(Memory.select_above, 0, inf, _SELECT),
    "D": _stack(Memory.select_below, 0, inf, _SELECT),
    "s": _stack(do.send_up, 1, -1, _SEND),
    "w": _stack(do.send_down, 1, -1, _SEND),
    "R": _stack(
        Memory.copy_stack,
        0,
        0,
        _help("R", "copy stack", "Inserts a copy of this stack just above it.", "78RU#", "8 7"),
    ),
    "P": _stack(
        Memory.delete_stack,
        0,
        inf,
        _help(
            "P",
            "delete stack",
            "Deletes this stack and selects the one above, or with none above the one below.",
            "7U8P#",
            "7",
        ),
    ),
    WHOLE_STACK: BlockType(
        _help(
            WHOLE_STACK,
            "whole stack",
            "Applies the next cell to the whole stack. It repeats `+ × ÷ * % & | g l =` until one "
            "value is left, and applies `- ( ) ! ~ o` to every value. It skips any other cell.",
            "456L+#",
            "15",
        ),
        TokenKind.CONTROL,
        role=Role.WHOLE_STACK,
    ),
    "i": BlockType(_ARGUMENTS, TokenKind.IO, do.take_argument, growth=1),
    "I": BlockType(_ARGUMENTS, TokenKind.IO, do.take_arguments, growth=inf),
    "o": BlockType(
        _help("o", "print", "Pops the top value and prints it on a line.", "7o#", "7"),
        TokenKind.IO,
        do.print_top,
        needs=1,
        growth=-1,
        after_l=do.print_each,
    ),
    "O": BlockType(
        _help(
            "O",
            "print stack",
            "Empties the stack and prints it on a line, top first.",
            "78O#",
            "8 7",
        ),
        TokenKind.IO,
        do.print_stack,
        growth=-inf,
    ),
    "#": BlockType(
        _help("#", "halt", "Prints the current stack as `O` does, and ends the run.", "78#", "8 7"),
        TokenKind.CONTROL,
        do.print_stack,
        role=Role.HALT,
    ),
}

HELP = tuple(dict.fromkeys(block.help for block in BLOCKS.values()))
PATTERNS = (
    # Only literals that close in their row: one that bends cannot be followed by a regex.
    Pattern(TokenKind.STRING, '"[^"]*"|`[^`]*`'),
    Pattern(TokenKind.NUMBER, "'[+-]?[0-9]+'"),
    *(
        Pattern.any_of(kind, (symbol for symbol, block in BLOCKS.items() if block.token is kind))
        for kind in dict.fromkeys(block.token for block in BLOCKS.values())
    ),
)


def block_for(symbol: str) -> BlockType | None:
    return BLOCKS.get(symbol) or (BLOCKS[str(int(symbol))] if symbol.isdecimal() else None)


def mirror_in_literal(symbol: str, quote: str) -> BlockType | None:
    """The block, if it steers inside a literal that `quote` has opened."""
    block = BLOCKS.get(symbol)
    return block if block and block.role is Role.MIRROR and quote != RAW_QUOTE else None
