"""Which block a cell is. For a digit, a quote or an `a`, that depends on how dots reach it."""

from typing import NamedTuple

from al_core.interface.language import BlockHelp, TokenKind
from al_core.languages.asciidots import blocks
from al_core.languages.asciidots.analysis.flow import Flow, Step
from al_core.languages.asciidots.blocks import BLOCKS, OPERATORS, PLAIN
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import TEXT_ACTIONS, Action
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import Cell


class Meaning(NamedTuple):
    help: BlockHelp
    token: TokenKind


_JUMPS = {
    CellKind.WARP: Meaning(blocks.WARP_HELP, TokenKind.SLOT),
    CellKind.ALIAS: Meaning(blocks.LIBRARY_HELP, TokenKind.CALL),
    CellKind.DOOR: Meaning(blocks.LIBRARY_HELP, TokenKind.SLOT),
}


def meaning_of(flow: Flow, cell: Cell) -> Meaning | None:
    """None for a blank, and for a character that is no block and that no dot reaches."""
    steps = flow.visits.steps_at(cell)
    if meaning := next(filter(None, map(_in_mode, steps)), None):
        return meaning
    module = flow.module
    if module.is_blank(cell) or not (steps or cell in module.marks or module.at(cell) in BLOCKS):
        return None
    return _by_itself(module, cell)


def _in_mode(step: Step) -> Meaning | None:
    action, after = step.move.action, step.mode.after
    if action in TEXT_ACTIONS:
        return Meaning(blocks.TEXT_HELP, TokenKind.STRING)
    if action is Action.PRINT_NUMBER or (action is Action.FLAG and after == "$"):
        return Meaning(blocks.PRINT_HELP, TokenKind.IO)
    if action in (Action.READ, Action.FLAG):
        return Meaning(blocks.INPUT_HELP, TokenKind.IO)
    return Meaning(BLOCKS[after].help, TokenKind.NUMBER) if action is Action.DIGIT else None


def _by_itself(module: Module, cell: Cell) -> Meaning:
    symbol = module.at(cell)
    if module.is_operator(cell):
        help = OPERATORS[symbol].help if symbol in OPERATORS else blocks.BRACKET_HELP
        return Meaning(help, TokenKind.OPERATOR)
    if mark := module.marks.get(cell):
        return _JUMPS[mark]
    if symbol == "!" and module.at(cell._replace(row=cell.row - 1)) == "~":
        symbol = "~"
    block = BLOCKS.get(symbol, PLAIN)
    return Meaning(block.help, block.token)
