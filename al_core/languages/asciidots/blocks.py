"""The table of blocks. Parsing, running, hover, colouring and the reference all read it."""

import operator
from collections.abc import Callable, Mapping
from enum import Enum, auto
from types import MappingProxyType
from typing import Any, NamedTuple

from al_core.interface.language import BlockHelp, Pattern, TokenKind
from al_core.interface.problems import board
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Direction

ASYNC = "async"
DIALECTS = ("sync", ASYNC)
HORIZONTAL = (LEFT, RIGHT)
VERTICAL = (UP, DOWN)

STARTS = ".•"
WIRES = "-|"
BRACKETS = "[]{}"
QUOTES = "\"'"
DIGITS = "0123456789"
PORTABLE_SPELLINGS = {"•": ".", "÷": "/", "≠": "!", "≤": "L", "≥": "G"}


class Role(Enum):
    """What a cell does to a travelling dot, besides turning it."""

    PATH = auto()
    SPLIT = auto()
    FILTER = auto()
    EXIT = auto()
    BRANCH = auto()
    VALUE = auto()
    ID = auto()
    PRINT = auto()


class BlockType(NamedTuple):
    help: BlockHelp
    token: TokenKind
    role: Role = Role.PATH
    admits: tuple[Direction, ...] = DIRECTIONS
    """A dot with any other heading dies here."""
    turns: Mapping[Direction, Direction] = MappingProxyType({})
    launches: bool = False
    """A start beside it sends its dot this way, if it is admitted."""
    stops: int | None = None
    """The number that a filter does not let through."""


class Operator(NamedTuple):
    help: BlockHelp
    compute: Callable[[Any, Any], Any]
    """Stepping calls this, and the compiler inlines it."""
    sign: str
    """How to show it between its operands."""


START_HELP = BlockHelp(
    STARTS,
    "start",
    "Starts a dot with value 0 and id 0. It heads for the first neighbour that fits, trying up, "
    "right, down and left: a `|` or `-` that points at it, or one of `/ \\ * + < > ^ v`. "
    "Other dots pass over it.",
    ".-$#\n",
    "0\n",
)
_PATH_HELP = BlockHelp(
    WIRES,
    "path",
    "Carries a dot along its length, one cell a tick. A dot that meets it side-on dies, "
    "as does one that runs into a blank.",
    '.\n|\n\\--$"here"\n',
    "here\n",
)
_CROSSING_HELP = BlockHelp(
    "+",
    "crossing",
    "Lets dots pass straight through in all four directions. So does any character that has no "
    "meaning of its own.",
    board("""
      /-\\
    .-+-/
      \\-$"crossed"
    """),
    "crossed\n",
)
_MIRROR_HELP = BlockHelp(
    "/\\", "mirror", "Turns a dot as a mirror turns light.", "  /-#7-$#\n.-/\n", "7\n"
)
_ARROW_HELP = BlockHelp(
    "^v<>",
    "merge",
    "Turns a dot that comes from the side the way it points. "
    "A dot that moves along it passes, even against the arrow.",
    ".-#1->-$#\n.-#2-/\n",
    "1\n2\n",
)
_REFLECTOR_HELP = BlockHelp(
    "()",
    "reflector",
    "`(` sends every dot to the right, and `)` sends every dot to the left.",
    "#$.-#7-)\n",
    "7\n",
)
_SPLIT_HELP = BlockHelp(
    "*",
    "duplicator",
    "The dot goes straight on, and each side that is not blank gets a copy of it.",
    ".-#7-*-$#\n     \\-$#\n",
    "7\n7\n",
)
_FILTER_HELP = BlockHelp(
    ":;",
    "filter",
    "`:` removes a dot whose value is 0, and `;` one whose value is 1. "
    "Right after `@` they test the id.",
    ".-#0-:-$#\n.-#5-:-$#\n",
    "5\n",
)
_EXIT_HELP = BlockHelp(
    "&",
    "exit",
    "Ends the program. It also ends when no dot is left, or when all are waiting.",
    '.-$"early"-&\n.-------------$"late"\n',
    "early\n",
)
_VALUE_HELP = BlockHelp(
    "#",
    "value",
    "The digits after it, read the way the dot moves, become the dot's value.",
    ".-#42-$#\n",
    "42\n",
)
_ID_HELP = BlockHelp(
    "@",
    "id",
    "The digits after it become the dot's id. Right before an operator, `~`, `:` or `;`, "
    "it makes that cell use the id in place of the value.",
    ".-@42-$@\n",
    "42\n",
)
INPUT_HELP = BlockHelp(
    "?",
    "input",
    "After `#` or `@`, reads a line as a whole number; any other line gives 0, and the end of "
    "input is an error. `a?` reads one character as its code point, or -1 at the end of input.",
    ".-#?-$#-#a?-$#\n",
    "12\n65\n",
    "12\nA",
)
PRINT_HELP = BlockHelp(
    "$",
    "print",
    "Prints the `#` (value), `@` (id) or quoted text after it, and a newline. In between, "
    "`_` drops the newline and `a` prints the number as a character.",
    ".-#65-$_a#-$#\n",
    "A65\n",
)
TEXT_HELP = BlockHelp(
    QUOTES,
    "text",
    "After `$`, text to print, read the way the dot moves. Double quotes print it all at the "
    "closing quote; single quotes print each character as the dot passes it.",
    ".-$_'Hello, '-$\"world\"\n",
    "Hello, world\n",
)
BRANCH_HELP = BlockHelp(
    "~",
    "branch",
    "A dot that comes horizontally waits for one that comes vertically, and uses it up. It turns "
    "up if that dot's value is not 0, and otherwise goes straight on. A `!` right below the `~` "
    "inverts the test.",
    board("""
         /-$"yes"
    .----~-$"no"
    .-#1-/
    """),
    "yes\n",
)
BRACKET_HELP = BlockHelp(
    BRACKETS,
    "operator",
    "Two dots meet between the brackets. The keeper comes horizontally to `{ }` and vertically "
    "to `[ ]`; the partner comes the other way and is used up. The keeper goes on with the "
    "result of keeper, operator, partner.",
    ".-#7-{-}-$#\n.-#2--/\n",
    "5\n",
)
WARP_HELP = BlockHelp(
    "%",
    "warp",
    "`%$AB` at the start of a row makes `A` and `B` warps. A dot that steps on one comes out of "
    "the other cell with that letter, heading the same way.",
    "%$A\n.-#7-A\n\nA-$#\n",
    "7\n",
)
LIBRARY_HELP = BlockHelp(
    "%",
    "library",
    "`%!file.dots f` at the start of a row makes `f` stand for a library, which is found beside "
    "the program or among the standard ones. There, `%^X` makes `X` a door: a dot comes in at "
    "the first door and goes back through any, keeping its heading.",
    "%!neg.dots n\n.-#7-n-$#\n",
    "-7\n",
)
_COMMENT_HELP = BlockHelp(
    "`",
    "comment",
    "Two backticks start a comment that runs to the end of the row. Single backticks enclose one, "
    "which counts as blank cells. Both work inside quotes too.",
    "`seven` .-#7-$#  `` prints it\n",
    "7\n",
)


def sides_of(heading: Direction) -> tuple[Direction, Direction]:
    """The two directions across a heading, clockwise from the top."""
    return VERTICAL if heading in HORIZONTAL else (RIGHT, LEFT)


def _merge(heading: Direction) -> BlockType:
    turns = dict.fromkeys(sides_of(heading), heading)
    return BlockType(_ARROW_HELP, TokenKind.MIRROR, turns=turns, launches=True)


def _mirror(turns: Mapping[Direction, Direction]) -> BlockType:
    both_ways = {**turns, **{after: before for before, after in turns.items()}}
    return BlockType(_MIRROR_HELP, TokenKind.MIRROR, turns=both_ways, launches=True)


def _reflector(heading: Direction) -> BlockType:
    return BlockType(_REFLECTOR_HELP, TokenKind.MIRROR, turns=dict.fromkeys(DIRECTIONS, heading))


PLAIN = BlockType(_CROSSING_HELP, TokenKind.WIRE)
"""Any character that is not in the table."""

BLOCKS: Mapping[str, BlockType] = {
    **dict.fromkeys(STARTS, BlockType(START_HELP, TokenKind.CONTROL)),
    "-": BlockType(_PATH_HELP, TokenKind.WIRE, admits=HORIZONTAL, launches=True),
    "|": BlockType(_PATH_HELP, TokenKind.WIRE, admits=VERTICAL, launches=True),
    "+": BlockType(_CROSSING_HELP, TokenKind.WIRE, launches=True),
    "/": _mirror({RIGHT: UP, LEFT: DOWN}),
    "\\": _mirror({RIGHT: DOWN, LEFT: UP}),
    "^": _merge(UP),
    "v": _merge(DOWN),
    "<": _merge(LEFT),
    ">": _merge(RIGHT),
    "(": _reflector(RIGHT),
    ")": _reflector(LEFT),
    "*": BlockType(_SPLIT_HELP, TokenKind.CONTROL, Role.SPLIT, launches=True),
    ":": BlockType(_FILTER_HELP, TokenKind.CONTROL, Role.FILTER, stops=0),
    ";": BlockType(_FILTER_HELP, TokenKind.CONTROL, Role.FILTER, stops=1),
    "&": BlockType(_EXIT_HELP, TokenKind.CONTROL, Role.EXIT),
    "~": BlockType(BRANCH_HELP, TokenKind.CONTROL, Role.BRANCH),
    "#": BlockType(_VALUE_HELP, TokenKind.NUMBER, Role.VALUE),
    "@": BlockType(_ID_HELP, TokenKind.NUMBER, Role.ID),
    "$": BlockType(PRINT_HELP, TokenKind.IO, Role.PRINT),
    **dict.fromkeys(BRACKETS, BlockType(BRACKET_HELP, TokenKind.OPERATOR, admits=HORIZONTAL)),
}

# Symbols, name, summary, sign, computation, and what it gives for 7 and 2.
_OPERATOR_ROWS = (
    ("+", "add", "The sum of the two dots.", "+", operator.add, 9),
    ("-", "subtract", "The keeper minus the partner.", "−", operator.sub, 5),
    ("*", "multiply", "The product of the two dots.", "×", operator.mul, 14),
    ("/÷", "divide", "The keeper divided by the partner, as a float.", "÷", operator.truediv, 3.5),
    ("%", "remainder", "What division leaves, with the partner's sign.", "mod", operator.mod, 1),
    ("^", "power", "The keeper to the power of the partner.", "^", operator.pow, 49),
    ("&", "and", "The bits that both integers have.", "and", operator.and_, 2),
    ("o", "or", "The bits that either integer has.", "or", operator.or_, 7),
    ("x", "xor", "The bits that just one of the integers has.", "xor", operator.xor, 5),
    ("=", "equal", "1 if the two dots are equal, else 0.", "=", operator.eq, 0),
    ("!≠", "not equal", "1 if the two dots differ, else 0.", "≠", operator.ne, 1),
    ("<", "less", "1 if the keeper is less than the partner, else 0.", "<", operator.lt, 0),
    (">", "greater", "1 if the keeper is more than the partner, else 0.", ">", operator.gt, 1),
    ("L≤", "at most", "1 if the keeper is at most the partner, else 0.", "≤", operator.le, 0),
    ("G≥", "at least", "1 if the keeper is at least the partner, else 0.", "≥", operator.ge, 1),
)
OPERATORS: Mapping[str, Operator] = {
    symbol: Operator(
        BlockHelp(symbols, name, summary, f".-#7-{{{symbols[0]}}}-$#\n.-#2--/\n", f"{result}\n"),
        compute,
        sign,
    )
    for symbols, name, summary, sign, compute, result in _OPERATOR_ROWS
    for symbol in symbols
}

HELP = (
    *dict.fromkeys(block.help for block in BLOCKS.values()),
    *dict.fromkeys(each.help for each in OPERATORS.values()),
    INPUT_HELP,
    TEXT_HELP,
    WARP_HELP,
    LIBRARY_HELP,
    _COMMENT_HELP,
)

PATTERNS = (
    Pattern(TokenKind.COMMENT, "``.*|`[^`]*`?"),
    Pattern(TokenKind.CALL, r"^%[$!^][^`]*"),
    Pattern(TokenKind.STRING, r"""(?<=[$_a])(?:"[^"`]*"|'[^'`]*')|"[^"`]*"(?=[_a]*\$)"""),
    Pattern(TokenKind.OPERATOR, r"\[.\]|\{.\}"),
    Pattern.any_of(TokenKind.NUMBER, DIGITS),
    *(
        Pattern.any_of(kind, (symbol for symbol, block in BLOCKS.items() if block.token is kind))
        for kind in dict.fromkeys(block.token for block in BLOCKS.values())
    ),
)
