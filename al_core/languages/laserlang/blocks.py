"""The table of blocks. Running, the checks, hover, colours and the reference all read it."""

from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple

from al_core.interface.language import BlockHelp, Pattern, TokenKind
from al_core.interface.problems import board
from al_core.languages.single_beam.syntax.field import BACKSLASH, SLASH, BeamState, Field
from al_core.text.geometry import CLOCKWISE, DIRECTIONS, DOWN, LEFT, RIGHT, UP, Direction

LEFT_OF_TAPE = "left-of-tape"
"""The code of the one run-time error, which a check also foresees."""


class Effect(Enum):
    """What a block does besides steering, in the words of a hover."""

    NONE = ""
    NEXT_CELL = "moves the pointer right"
    PREVIOUS_CELL = "moves the pointer left"
    INCREMENT = "adds 1"
    DECREMENT = "subtracts 1"
    WRITE_BYTE = "prints a byte"
    WRITE_NUMBER = "prints a number"
    READ = "reads a byte"
    REPORT = "reports the tape"


class BlockType(NamedTuple):
    token: TokenKind
    effect: Effect
    turns: Mapping[Direction, Direction]
    """From the heading on arrival to that on leaving. Any other heading shatters the beam."""
    help: BlockHelp
    spin: int = 0
    """For a junction, the quarter turns clockwise that a positive cell gives."""

    def heading_after(self, heading: Direction, sign: int) -> Direction:
        """For a beam that does not shatter, when the current cell has this sign."""
        if self.spin:
            return CLOCKWISE[(CLOCKWISE.index(heading) + self.spin * sign) % 4]
        return self.turns[heading]


def _passing(*headings: Direction) -> dict[Direction, Direction]:
    return {heading: heading for heading in headings}


def _toward(goal: Direction) -> dict[Direction, Direction]:
    return {heading: goal for heading in DIRECTIONS if heading is not goal.opposite}


_LEVEL, _UPRIGHT, _ANY = _passing(LEFT, RIGHT), _passing(UP, DOWN), _passing(*DIRECTIONS)

_MIRROR = BlockHelp(
    "/\\",
    "mirror",
    "Reflects the beam by a quarter turn, from either side.",
    board("""
    --\\
      "
    """),
    "2",
)
_ARROW = BlockHelp(
    "^v",
    "arrow",
    "Sends the beam up or down. A beam that meets the point head on shatters.",
    board("""
    -v
     "
    """),
    "1",
)
_POINTER = BlockHelp(
    "><",
    "pointer move",
    "Moves the pointer one cell right or left along the tape, and sends the beam the same way. "
    "A beam that meets the point head on shatters.",
    board("""
    --->-v
         "
        v<
        "
    """),
    "13",
)
_INCREMENT = BlockHelp(
    "-",
    "increment",
    "Adds 1 to the current cell. A beam heading up or down shatters.",
    board("""
    ---v
       "
    """),
    "3",
)
_DECREMENT = BlockHelp(
    "'",
    "decrement",
    "Subtracts 1 from the current cell. A beam heading left or right shatters.",
    board("""
    v
    '
    "
    """),
    "-1",
)
_WRITE_BYTE = BlockHelp(
    "=",
    "print byte",
    "Prints the low 8 bits of the current cell as one byte. A beam heading up or down shatters.",
    "~-=\n",
    "b",
    "a",
)
_WRITE_NUMBER = BlockHelp(
    '"',
    "print number",
    "Prints the current cell in decimal, with nothing after it. "
    "A beam heading left or right shatters.",
    board("""
    ~v
     "
    """),
    "97",
    "a",
)
_READ = BlockHelp(
    "~s",
    "read",
    "Reads a byte into the current cell; at the end of input the run stops with status 1. "
    "`~` turns a beam heading down to the right, and one heading up to the left. "
    "`s` turns a beam heading right down, and one heading left up.",
    board("""
    s
    ~=
    """),
    "b",
    "ab",
)
_JUNCTION = BlockHelp(
    "+#",
    "junction",
    "`+` turns the beam clockwise if the current cell is positive and counter-clockwise if it is "
    "negative; `#` does the opposite. On zero the beam passes. "
    "A `#` in the first column starts a comment line instead.",
    board("""
    +-+
      "
    """),
    "1",
)
_REPORT = BlockHelp(
    "p",
    "report",
    "Writes the beam's place and heading, the pointer and the tape to stderr.",
    board("""
    -pv
      "
    """),
    "1",
)

BLOCKS = {
    "/": BlockType(TokenKind.MIRROR, Effect.NONE, SLASH, _MIRROR),
    "\\": BlockType(TokenKind.MIRROR, Effect.NONE, BACKSLASH, _MIRROR),
    "^": BlockType(TokenKind.MIRROR, Effect.NONE, _toward(UP), _ARROW),
    "v": BlockType(TokenKind.MIRROR, Effect.NONE, _toward(DOWN), _ARROW),
    ">": BlockType(TokenKind.SLOT, Effect.NEXT_CELL, _toward(RIGHT), _POINTER),
    "<": BlockType(TokenKind.SLOT, Effect.PREVIOUS_CELL, _toward(LEFT), _POINTER),
    "-": BlockType(TokenKind.OPERATOR, Effect.INCREMENT, _LEVEL, _INCREMENT),
    "'": BlockType(TokenKind.OPERATOR, Effect.DECREMENT, _UPRIGHT, _DECREMENT),
    "=": BlockType(TokenKind.IO, Effect.WRITE_BYTE, _LEVEL, _WRITE_BYTE),
    '"': BlockType(TokenKind.IO, Effect.WRITE_NUMBER, _UPRIGHT, _WRITE_NUMBER),
    "~": BlockType(TokenKind.IO, Effect.READ, {**_LEVEL, UP: LEFT, DOWN: RIGHT}, _READ),
    "s": BlockType(TokenKind.IO, Effect.READ, {**_UPRIGHT, RIGHT: DOWN, LEFT: UP}, _READ),
    "+": BlockType(TokenKind.CONTROL, Effect.NONE, _ANY, _JUNCTION, spin=1),
    "#": BlockType(TokenKind.CONTROL, Effect.NONE, _ANY, _JUNCTION, spin=-1),
    "p": BlockType(TokenKind.IO, Effect.REPORT, _ANY, _REPORT),
}

HELP = tuple(dict.fromkeys(block.help for block in BLOCKS.values()))
PATTERNS = (
    Pattern(TokenKind.COMMENT, "^#.*"),
    *(
        Pattern.any_of(kind, (symbol for symbol, block in BLOCKS.items() if block.token is kind))
        for kind in dict.fromkeys(block.token for block in BLOCKS.values())
    ),
)


def effect_at(field: Field, beam: BeamState) -> Effect:
    """A cell on which the beam shatters has no effect."""
    block = BLOCKS.get(field.symbol(beam))
    return block.effect if block and beam.heading in block.turns else Effect.NONE
