"""The blocks by name, above all those that no keyboard has."""

from collections.abc import Iterator

from al_core.interface.capabilities import Suggestion
from al_core.languages.laser.blocks import BLOCKS, Role
from al_core.text.edits import Write
from al_core.text.geometry import LEFT, UP, Cell

_HARD_TO_TYPE = [symbol for symbol in BLOCKS if not symbol.isascii()]
# Most letters are commands, so fewer would bring up the list in the middle of ordinary code.
_SHORTEST_NAME = 3


def suggestions(row: str, cell: Cell, asked: bool) -> Iterator[Suggestion]:
    typed = row[: cell.column]
    named = {symbol: length for symbol in _HARD_TO_TYPE if (length := _name_typed(typed, symbol))}
    for symbol, length in named.items():
        # Spaces stand in for the rest of the name, so that the cells after it stay where they are.
        yield _suggestion(symbol, Write(cell.moved(LEFT, length), symbol.ljust(length)))
    if asked and not named and not row[cell.column : cell.column + 1].strip():
        for symbol in dict.fromkeys([*_HARD_TO_TYPE, *BLOCKS]):
            yield _suggestion(symbol, Write(cell, symbol))


def _name_typed(typed: str, symbol: str) -> int:
    """How much of the block's name stands just before the cursor."""
    name = BLOCKS[symbol].help.name
    lengths = range(len(name), _SHORTEST_NAME - 1, -1)
    return next((length for length in lengths if typed.endswith(name[:length])), 0)


def _suggestion(symbol: str, write: Write) -> Suggestion:
    block = BLOCKS[symbol]
    name = block.help.name
    if block.role is Role.BRANCH:
        name += f" {block.turns[LEFT].word} or {block.turns[UP].word}"
    return Suggestion(symbol, name, [write], block.help)
