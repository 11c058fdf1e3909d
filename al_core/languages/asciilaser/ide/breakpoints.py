"""The cells at which a breakpoint stops."""

from collections.abc import Iterable

from al_core.base.wording import quote
from al_core.interface.language import Stops
from al_core.languages.asciilaser.analysis.static_analysis import Survey
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.geometry import Cell


def stops_in_row(survey: Survey, row: int) -> Stops:
    blocks = survey.board.blocks_by_row.get(row, ())
    return _stops(survey, blocks) or "Nothing in this row can fire."


def stops_at(survey: Survey, cell: Cell) -> Stops:
    block = survey.board.block_at(cell)
    if block is None or block.type is WALL:
        return "There is no block here, and beams cross empty cells and wires in no time."
    if stops := _stops(survey, [block]):
        return stops
    if (owner := survey.board.owner_of(block)) and owner in survey.flow.sent:
        return f"An output mirror takes no tick of its own. Stop on {located(owner)} instead."
    return "Not enough lasers can reach this block, so it never fires."


def stops_in_function(survey: Survey, name: str) -> Stops:
    for function in survey.board.functions:
        if function.name == name.removeprefix("!"):
            if not any(survey.flow.may_fire(call.mark) for call in function.call_sites):
                return f"No call of {quote(function.name)} can fire."
            return [function.inputs[index].cell for index in function.used_inputs[:1]]
    return f"There is no function {quote(name)}."


def _stops(survey: Survey, blocks: Iterable[Block]) -> list[Cell]:
    wholes = (block.call.mark if isinstance(block, CallPart) else block for block in blocks)
    return [block.cell for block in dict.fromkeys(wholes) if survey.flow.may_fire(block)]
