"""What a cell does to a dot, whatever numbers it carries. The machine and the checks both ask."""

from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from al_core.languages.asciidots.blocks import (
    BLOCKS,
    BRACKETS,
    DIGITS,
    HORIZONTAL,
    PLAIN,
    QUOTES,
    Role,
    sides_of,
)
from al_core.languages.asciidots.syntax.module import OPERATOR_MARKS, Module
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import Cell, Direction


class Mode(NamedTuple):
    """What a dot is in the middle of."""

    after: str = ""
    """The `#`, `@`, `$` or quote that began it, or nothing for a dot that is just travelling."""
    has_digit: bool = False
    as_character: bool = False
    newline: bool = True

    @property
    def selects_id(self) -> bool:
        return self.after == "@" and not self.has_digit

    @property
    def is_in_text(self) -> bool:
        return self.after in ('"', "'")

    @property
    def is_printing(self) -> bool:
        return self.after == "$" or self.is_in_text


TRAVELLING = Mode()


class Action(Enum):
    PASS = auto()
    DIE = auto()
    SPLIT = auto()
    FILTER = auto()
    EXIT = auto()
    WAIT_AS_KEEPER = auto()
    WAIT_AS_PARTNER = auto()
    WARP = auto()
    ENTER = auto()
    LEAVE = auto()
    BEGIN = auto()
    FLAG = auto()
    DIGIT = auto()
    READ = auto()
    PRINT_NUMBER = auto()
    OPEN_TEXT = auto()
    TEXT = auto()
    CLOSE_TEXT = auto()


WAITS = (Action.WAIT_AS_KEEPER, Action.WAIT_AS_PARTNER)
JUMPS = {CellKind.WARP: Action.WARP, CellKind.ALIAS: Action.ENTER, CellKind.DOOR: Action.LEAVE}
TEXT_ACTIONS = (Action.OPEN_TEXT, Action.TEXT, Action.CLOSE_TEXT)


class Move(NamedTuple):
    """What a dot does in a cell, and the heading and mode that it leaves with."""

    action: Action
    heading: Direction
    mode: Mode = TRAVELLING
    stops: int | None = None
    """A filter removes the dot, before it acts, if it carries this number."""


def move_at(module: Module, cell: Cell, heading: Direction, mode: Mode) -> Move:
    return move_on(module.at(cell), module.marks.get(cell), heading, mode)


def can_land(module: Module, cell: Cell, mode: Mode) -> bool:
    """Whether a dot that moves here lives to the next tick."""
    symbol = module.at(cell)
    return mode.is_printing if symbol == " " else symbol != ""


def landing(module: Module, cell: Cell, heading: Direction, mode: Mode) -> tuple[Cell, bool]:
    """The next cell, and whether a dot that moves there lives."""
    target = cell.moved(heading)
    return target, can_land(module, target, mode)


def copy_headings(module: Module, cell: Cell, heading: Direction) -> list[Direction]:
    """The sides to which a `*` sends copies."""
    return [side for side in sides_of(heading) if not module.is_blank(cell.moved(side))]


def text_before(module: Module, closing: Cell, heading: Direction) -> str:
    """What a dot has passed since the opening quote. Text never turns, so it need not be kept."""
    quote, back = module.at(closing), heading.opposite
    characters, cell = [], closing.moved(back)
    while (symbol := module.at(cell)) not in (quote, ""):
        characters.append(symbol)
        cell = cell.moved(back)
    return "".join(reversed(characters))


@lru_cache(maxsize=1 << 14)
def move_on(symbol: str, mark: CellKind | None, heading: Direction, mode: Mode) -> Move:
    if not symbol:
        return Move(Action.DIE, heading)
    if mode.is_in_text:
        is_closing = symbol == mode.after
        return Move(Action.CLOSE_TEXT, heading) if is_closing else Move(Action.TEXT, heading, mode)
    if mode.after == "$":
        return _after_print(symbol, heading, mode) or _travel(symbol, mark, heading)
    if mode.after:
        return _in_number(symbol, mark, heading, mode) or _travel(symbol, mark, heading)
    return _travel(symbol, mark, heading)


def _after_print(symbol: str, heading: Direction, mode: Mode) -> Move | None:
    if symbol in "#@":
        return Move(Action.PRINT_NUMBER, heading)
    if symbol in QUOTES:
        return Move(Action.OPEN_TEXT, heading, Mode(symbol, newline=mode.newline))
    if symbol == "_":
        return Move(Action.FLAG, heading, mode._replace(newline=False))
    if symbol == "a":
        return Move(Action.FLAG, heading, mode._replace(as_character=True))
    return Move(Action.FLAG, heading, mode) if symbol == "$" else None


def _in_number(symbol: str, mark: CellKind | None, heading: Direction, mode: Mode) -> Move | None:
    if symbol in DIGITS:
        return Move(Action.DIGIT, heading, mode._replace(has_digit=True))
    if symbol == "a":
        return Move(Action.FLAG, heading, mode._replace(as_character=True))
    if symbol == "?":
        return Move(Action.READ, heading, mode)
    if mode.selects_id and symbol in BRACKETS:
        return Move(Action.PASS, heading, mode) if heading in HORIZONTAL else None
    if mode.selects_id and mark in OPERATOR_MARKS:
        return _wait(mark, heading)
    return None


def _travel(symbol: str, mark: CellKind | None, heading: Direction) -> Move:
    block = BLOCKS.get(symbol, PLAIN)
    if symbol == " " or (symbol in BRACKETS and heading not in HORIZONTAL):
        return Move(Action.DIE, heading)
    if block.role in (Role.VALUE, Role.ID, Role.PRINT):
        return Move(Action.BEGIN, heading, Mode(symbol))
    if block.role is Role.BRANCH or mark in OPERATOR_MARKS:
        return _wait(mark, heading)
    if heading not in block.admits:
        return Move(Action.DIE, heading)
    if heading in block.turns:
        return Move(Action.PASS, block.turns[heading])
    if block.role is Role.SPLIT:
        return Move(Action.SPLIT, heading)
    if block.role is Role.EXIT:
        return Move(Action.EXIT, heading)
    if mark in JUMPS:
        return Move(JUMPS[mark], heading, stops=block.stops)
    action = Action.FILTER if block.role is Role.FILTER else Action.PASS
    return Move(action, heading, stops=block.stops)


def _wait(mark: CellKind | None, heading: Direction) -> Move:
    is_keeper = (heading in HORIZONTAL) != (mark is CellKind.SQUARE_BRACKETS)
    return Move(Action.WAIT_AS_KEEPER if is_keeper else Action.WAIT_AS_PARTNER, heading)
