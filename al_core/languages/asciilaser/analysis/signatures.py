"""Calling a function from outside the board, as a test does."""

from collections.abc import Sequence

from al_core.base.errors import UsageError
from al_core.base.wording import did_you_mean, plural, quote
from al_core.languages.asciilaser.blocks import LARGEST_VALUE
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.frames import NAME, drawn_frame
from al_core.languages.asciilaser.syntax.model import Function
from al_core.text.edits import Write
from al_core.text.geometry import Cell


def function_for(board: Board, name: str, arguments: Sequence[int]) -> Function:
    """Raises `UsageError` unless there is such a function and it takes these values."""
    function = next((each for each in board.functions if each.name == name), None)
    if function is None:
        advice = did_you_mean(name, (each.name for each in board.functions[:200]))
        raise UsageError(f"There is no function {quote(name)}.{advice or ' Draw its frame.'}")
    if len(arguments) != len(function.used_inputs):
        raise UsageError(
            f"{quote(name)} takes {plural(len(function.used_inputs), 'value')}, but the test gives "
            f"{len(arguments)}. Each `v` below a letter of its top name takes one."
        )
    if any(value > LARGEST_VALUE for value in arguments):
        raise UsageError(f"A laser is a whole number from 0 to {LARGEST_VALUE}.")
    return function


def new_function(board: Board, name: str, used_inputs: Sequence[int]) -> list[Write]:
    is_taken = any(each.name == name for each in board.functions)
    if is_taken or not NAME.fullmatch(name) or not 0 < len(used_inputs) <= len(name):
        return []
    lines = enumerate(drawn_frame(name, used_inputs), board.last_written_row + 2)
    return [Write(Cell(row, 0), line) for row, line in lines]
