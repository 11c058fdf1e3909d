"""Which row of the table a cell is. A digit, a quote or an `a` depends on how dots reach it."""

from typing import NamedTuple

from al_core.interface.language import BlockHelp, TokenKind
from al_core.languages.asciidots import blocks
from al_core.languages.asciidots.analysis.flow import Flow, Visit
from al_core.languages.asciidots.blocks import BLOCKS, OPERATORS, PLAIN
from al_core.languages.asciidots.syntax.module import Sheet
from al_core.languages.asciidots.syntax.rules import TEXT_ACTIONS, Action
from al_core.languages.asciidots.syntax.symbol_index import Mark
from al_core.text.geometry import Cell


class Meaning(NamedTuple):
    help: BlockHelp
    token: TokenKind


_JUMPS = {
    Mark.WARP: Meaning(blocks.WARP_HELP, TokenKind.SLOT),
    Mark.ALIAS: Meaning(blocks.LIBRARY_HELP, TokenKind.CALL),
    Mark.DOOR: Meaning(blocks.LIBRARY_HELP, TokenKind.SLOT),
}


def meaning_of(flow: Flow, cell: Cell) -> Meaning | None:
    """None for a blank, and for a character that is no block and that no dot reaches."""
    visits = flow.visits.get(cell, ())
    if meaning := next(filter(None, (_in_mode(flow, visit) for visit in visits)), None):
        return meaning
    sheet = flow.sheet
    if sheet.is_blank(cell) or not (visits or cell in sheet.marks or sheet.at(cell) in BLOCKS):
        return None
    return _by_itself(sheet, cell)


def _in_mode(flow: Flow, visit: Visit) -> Meaning | None:
    action, after = flow.moves[visit].action, visit.mode.after
    if action in TEXT_ACTIONS:
        return Meaning(blocks.TEXT_HELP, TokenKind.STRING)
    if action is Action.PRINT_NUMBER or (action is Action.FLAG and after == "$"):
        return Meaning(blocks.PRINT_HELP, TokenKind.IO)
    if action in (Action.READ, Action.FLAG):
        return Meaning(blocks.INPUT_HELP, TokenKind.IO)
    return Meaning(BLOCKS[after].help, TokenKind.NUMBER) if action is Action.DIGIT else None


def _by_itself(sheet: Sheet, cell: Cell) -> Meaning:
    symbol = sheet.at(cell)
    if sheet.is_operator(cell):
        help = OPERATORS[symbol].help if symbol in OPERATORS else blocks.BRACKET_HELP
        return Meaning(help, TokenKind.OPERATOR)
    if mark := sheet.marks.get(cell):
        return _JUMPS[mark]
    if symbol == "!" and sheet.at(cell._replace(row=cell.row - 1)) == "~":
        symbol = "~"
    block = BLOCKS.get(symbol, PLAIN)
    return Meaning(block.help, block.token)
