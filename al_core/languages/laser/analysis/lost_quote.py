"""Guesses where a quote was lost, in a row that has an odd number of them."""

from collections.abc import Iterator

from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.analysis.trials import Trials, flaws_of
from al_core.languages.laser.blocks import NUMBER_QUOTE
from al_core.text.edits import Write
from al_core.text.geometry import Cell
from al_core.text.typos import is_typo_for


def lost_quote(static: StaticAnalysis) -> Write | None:
    """The edit that puts a quote back and leaves nothing wrong. It starts at that quote."""
    if not static.broken_openers:
        return None
    opener = min(static.broken_openers)
    quote, row = static.field.symbol(opener), static.field.cell(opener).row
    trials, ranks = Trials(static), {}
    for write in _candidates(static.grid.rows[row], row, quote):
        if trials.is_spent:
            break
        edited = trials.edited(write)
        if not any(flaws_of(edited)):
            # Letters that are no commands belong in the literal, and commands outside it.
            in_literals = sum(len(each.text) for each in edited.literals.values())
            ranks[write] = (len(edited.running_unknown), len(write.text) > 1, in_literals)
    return min(ranks, key=ranks.__getitem__, default=None)


def _candidates(text: str, row: int, quote: str) -> Iterator[Write]:
    if text.count(quote) % 2 == 0:
        return
    for column, symbol in enumerate(text):
        if symbol != quote and (symbol == " " or is_typo_for(symbol, quote)):
            yield Write(Cell(row, column), quote)
    is_part = str.isdecimal if quote == NUMBER_QUOTE else str.isalpha
    for column in range(len(text)):
        if not (column and is_part(text[column - 1 : column + 1])):
            yield Write(Cell(row, column), quote + text[column:])
