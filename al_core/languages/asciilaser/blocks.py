"""The table of blocks. Parsing, running, hover, completion and the reference all read it."""

import operator
from collections.abc import Callable
from enum import IntEnum, auto
from functools import partial
from typing import NamedTuple

from al_core.interface.language import BlockHelp, Pattern, TokenKind
from al_core.interface.problems import board
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Direction

CORE, CLASSIC = DIALECTS = ("core", "classic")
LARGEST_VALUE = 2**64 - 1


class Role(IntEnum):
    """What evaluating a block does."""

    COMPUTE = auto()
    START = auto()
    EXIT = auto()
    PRINT_NUMBER = auto()
    PRINT_CHARACTER = auto()
    READ = auto()
    ABSORB = auto()
    DUPLICATE = auto()
    DETECT = auto()
    DETECT_NONZERO = auto()
    WALL = auto()
    INPUT_SLOT = auto()
    OUTPUT_SLOT = auto()
    CALL = auto()
    CALL_SLOT = auto()


class BlockType(NamedTuple):
    symbol: str
    role: Role
    token: TokenKind
    help: BlockHelp
    inputs: int = 1
    sends: bool = True
    """Whether it has outputs."""
    compute: Callable[..., int] = operator.pos
    """The result before it wraps to 64 bits. Stepping calls this, and the compiler inlines it."""
    formula: str = ""
    """How to show the computation, with `{0}` and `{1}` for the operands."""
    flips_to: str = ""
    heading: Direction | None = None
    """Where a mirror points. None for any other block."""


MIRROR_SYMBOLS = {UP: "^", LEFT: "<", RIGHT: ">", DOWN: "v"}
WIRE_SYMBOLS = "-|+O"
DIVISIONS = (operator.floordiv, operator.mod)
"""The only computations that can fail."""

_MIRROR_HELP = BlockHelp(
    "^v<>",
    "mirror",
    "Sends any laser that hits it its own way, which takes a tick. "
    "Touching a block and pointing away from it, it is that block's output and takes no time.",
    board("""
    {> 7> v

       $  <
    """),
    "7\n",
)
_CONSTANT_HELP = BlockHelp(
    "0123456789ABCDEF",
    "constant",
    "Replaces a laser's value with this hexadecimal digit.",
    "{> C> $\n",
    "12\n",
)
WIRE_HELP = BlockHelp(
    WIRE_SYMBOLS,
    "wire",
    "Carries current from a detector to the blocks that it flips. `-` and `|` run straight, "
    "`O` joins all four sides, and `+` crosses two wires without joining them. "
    "Beams pass over wires.",
    board("""
    {> 7> @> d> $
          |  |
          O--O
    """),
    "8\n",
)
_TWICE = board("""
    /twice  \\
     v
     :> a> v

     v     <
    \\twice  /

    {> 6> v
         !twice
          v
          $
    """)
FRAME_HELP = BlockHelp(
    "/\\",
    "function frame",
    "Encloses a function. Each letter of the top name is an input slot, used if a `v` stands "
    "below it. Each letter of the bottom name is an output slot. The rest is wall.",
    _TWICE,
    "12\n",
)
CALL_HELP = BlockHelp(
    "!",
    "call",
    "`!name` runs a fresh copy of the function once each used slot holds a laser. "
    "Results leave through the output mirrors of the matching letters.",
    _TWICE,
    "12\n",
)


def _mirror(heading: Direction) -> BlockType:
    return BlockType(
        MIRROR_SYMBOLS[heading],
        Role.COMPUTE,
        TokenKind.MIRROR,
        _MIRROR_HELP,
        flips_to=MIRROR_SYMBOLS[heading.opposite],
        heading=heading,
    )


def _constant(digit: str) -> BlockType:
    value = int(digit, 16)
    return BlockType(
        digit,
        Role.COMPUTE,
        TokenKind.NUMBER,
        _CONSTANT_HELP,
        compute=lambda _: value,
        formula="{0}",
    )


def _operator(
    help: BlockHelp, formula: str, compute: Callable[..., int], flips_to: str = ""
) -> BlockType:
    return BlockType(
        help.symbols,
        Role.COMPUTE,
        TokenKind.OPERATOR,
        help,
        inputs=2 if "{1}" in formula else 1,
        compute=compute,
        formula=formula,
        flips_to=flips_to,
    )


def _special(
    help: BlockHelp,
    role: Role,
    token: TokenKind,
    *,
    inputs: int = 1,
    sends: bool = True,
    flips_to: str = "",
) -> BlockType:
    return BlockType(help.symbols, role, token, help, inputs, sends, flips_to=flips_to)


def _with_9_and_2(symbol: str) -> str:
    return "{> 9>    v\n{> 2> *> " + symbol + "> $\n"


def compare(first: int, second: int) -> int:
    return 0 if first == second else 1 if first > second else 2


_TABLE = (
    _special(
        BlockHelp(
            "{",
            "start",
            "Sends a laser of value 1 in tick 0, to the right if it has no output mirror. "
            "Later it absorbs lasers.",
            "{> $\n",
            "1\n",
        ),
        Role.START,
        TokenKind.CONTROL,
        inputs=0,
    ),
    _special(
        BlockHelp(
            "}",
            "exit",
            "Ends the program, with the laser's value as its exit value.",
            "{> 3> $\n{> 0> }\n",
            "3\n",
        ),
        Role.EXIT,
        TokenKind.CONTROL,
        sends=False,
    ),
    *(_mirror(heading) for heading in DIRECTIONS),
    *(_constant(digit) for digit in _CONSTANT_HELP.symbols),
    _operator(
        BlockHelp(
            "*",
            "splitter",
            "Sends the same value through each output mirror, "
            "and on to a touching `*` that outputs in that direction.",
            "{> 5> *> $\n      v\n      $\n",
            "5\n5\n",
        ),
        "",
        operator.pos,
        flips_to="#",
    ),
    _special(
        BlockHelp("#", "absorber", "Swallows lasers.", "{> 1> #\n{> 2> $\n", "2\n"),
        Role.ABSORB,
        TokenKind.WALL,
        sends=False,
        flips_to="*",
    ),
    _operator(
        BlockHelp("i", "increment", "Adds 1.", "{> 7> i> $\n", "8\n"),
        "{0} + 1",
        partial(operator.add, 1),
        flips_to="d",
    ),
    _operator(
        BlockHelp(
            "d", "decrement", "Subtracts 1. Below 0 it wraps to 2⁶⁴ − 1.", "{> 7> d> $\n", "6\n"
        ),
        "{0} − 1",
        partial(operator.add, -1),
        flips_to="i",
    ),
    _operator(
        BlockHelp("a", "add", "Waits for two lasers and adds them.", _with_9_and_2("a"), "11\n"),
        "{0} + {1}",
        operator.add,
        flips_to="s",
    ),
    _operator(
        BlockHelp(
            "s",
            "subtract",
            "Waits for two lasers and subtracts the second from the first.",
            _with_9_and_2("s"),
            "7\n",
        ),
        "{0} − {1}",
        operator.sub,
        flips_to="a",
    ),
    _operator(
        BlockHelp(
            "m", "multiply", "Waits for two lasers and multiplies them.", _with_9_and_2("m"), "18\n"
        ),
        "{0} × {1}",
        operator.mul,
        flips_to="n",
    ),
    _operator(
        BlockHelp(
            "n",
            "divide",
            "Waits for two lasers and divides the first by the second, rounding down.",
            _with_9_and_2("n"),
            "4\n",
        ),
        "{0} ÷ {1}",
        operator.floordiv,
        flips_to="m",
    ),
    _operator(
        BlockHelp(
            "l",
            "modulo",
            "Waits for two lasers and gives the remainder of the first divided by the second.",
            _with_9_and_2("l"),
            "1\n",
        ),
        "{0} mod {1}",
        operator.mod,
    ),
    _operator(
        BlockHelp(
            "?",
            "compare",
            "Waits for two lasers. Gives 0 if they are equal, 1 if the first is greater, "
            "and 2 if the second is.",
            _with_9_and_2("?"),
            "1\n",
        ),
        "{0} ? {1}",
        compare,
    ),
    _special(
        BlockHelp(
            ":",
            "duplicator",
            "Sends each laser twice, one a tick. Copies wait their turn in a buffer.",
            "{> 5> :> m> $\n",
            "25\n",
        ),
        Role.DUPLICATE,
        TokenKind.OPERATOR,
    ),
    _special(
        BlockHelp(
            "$", "print number", "Prints the value in decimal, and a newline.", "{> F> $\n", "15\n"
        ),
        Role.PRINT_NUMBER,
        TokenKind.IO,
        sends=False,
    ),
    _special(
        BlockHelp(
            "&",
            "print character",
            "Prints the character with this code point. "
            "In the classic dialect it writes the low 8 bits as one byte.",
            "{> 8> :> m> i> &\n",
            "A",
        ),
        Role.PRINT_CHARACTER,
        TokenKind.IO,
        sends=False,
    ),
    _special(
        BlockHelp(
            "_",
            "read",
            "Sends on one byte of input; in the classic dialect, a line's decimal number. "
            "At the end of input it absorbs the laser.",
            "{> _> $\n",
            "65\n",
            stdin="A",
        ),
        Role.READ,
        TokenKind.IO,
    ),
    _special(
        BlockHelp(
            "@",
            "detector",
            "Passes the laser on, and sends current down every wire that it touches. Current flips "
            "`^`↔`v` and `<`↔`>`; in the core dialect also `#`↔`*`, `i`↔`d`, `a`↔`s` and `m`↔`n`.",
            WIRE_HELP.example,
            WIRE_HELP.output,
        ),
        Role.DETECT,
        TokenKind.CONTROL,
    ),
    _special(
        BlockHelp(
            "z",
            "non-zero detector",
            "A detector that absorbs a zero: no laser and no current. It is the way to branch.",
            "{> 0> z> $\n{> 4> z> $\n",
            "4\n",
        ),
        Role.DETECT_NONZERO,
        TokenKind.CONTROL,
    ),
)

BLOCK_TYPES = {block_type.symbol: block_type for block_type in _TABLE}

# The parts of frames and calls, which no single character stands for.
WALL = BlockType("", Role.WALL, TokenKind.WALL, FRAME_HELP, inputs=0, sends=False)
INPUT_SLOT = BlockType("", Role.INPUT_SLOT, TokenKind.SLOT, FRAME_HELP, inputs=0)
OUTPUT_SLOT = BlockType("", Role.OUTPUT_SLOT, TokenKind.SLOT, FRAME_HELP, sends=False)
CALL_MARK = BlockType("!", Role.CALL, TokenKind.CALL, CALL_HELP, inputs=0, sends=False)
USED_CALL_SLOT = BlockType("", Role.CALL_SLOT, TokenKind.CALL, CALL_HELP)
UNUSED_CALL_SLOT = USED_CALL_SLOT._replace(inputs=0)
INJECTOR = BLOCK_TYPES["{"]._replace(symbol="")
"""The sender of a laser that the user drops in while debugging."""

HELP = (*dict.fromkeys(block_type.help for block_type in _TABLE), WIRE_HELP, FRAME_HELP, CALL_HELP)

PATTERNS = (
    Pattern(TokenKind.COMMENT, r"\A#!/.*"),
    Pattern(TokenKind.COMMENT, r"\[", r"\]"),
    Pattern(TokenKind.CALL, r"!\w+"),
    Pattern(TokenKind.SLOT, r"(?<=[/\\])\w+"),
    Pattern.any_of(TokenKind.WALL, FRAME_HELP.symbols),
    Pattern.any_of(TokenKind.WIRE, WIRE_SYMBOLS),
    *(
        Pattern.any_of(kind, (each.symbol for each in _TABLE if each.token is kind))
        for kind in dict.fromkeys(each.token for each in _TABLE)
    ),
)


def flipped_type(block_type: BlockType, dialect: str) -> BlockType | None:
    """What current turns a block into, if anything."""
    if dialect == CLASSIC and block_type.heading is None:
        return None
    return BLOCK_TYPES.get(block_type.flips_to)
