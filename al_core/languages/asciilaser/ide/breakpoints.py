"""The cells at which a breakpoint stops."""

from collections.abc import Iterable

from al_core.base.wording import quote
from al_core.interface.language import BreakpointLocations
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.geometry import Cell


def locations_in_row(static: StaticAnalysis, row: int) -> BreakpointLocations:
    blocks = static.board.blocks_by_row.get(row, ())
    return _locations(static, blocks) or "Nothing in this row can fire."


def locations_at(static: StaticAnalysis, cell: Cell) -> BreakpointLocations:
    block = static.board.block_at(cell)
    if block is None or block.type is WALL:
        return "There is no block here, and beams cross empty cells and wires in no time."
    if cells := _locations(static, [block]):
        return cells
    if (owner := static.board.owner_of(block)) and owner in static.flow.sent:
        return f"An output mirror takes no tick of its own. Stop on {located(owner)} instead."
    return "Not enough lasers can reach this block, so it never fires."


def locations_in_function(static: StaticAnalysis, name: str) -> BreakpointLocations:
    for function in static.board.functions:
        if function.name == name.removeprefix("!"):
            if not any(static.flow.may_fire(call.mark) for call in function.call_sites):
                return f"No call of {quote(function.name)} can fire."
            return [function.inputs[index].cell for index in function.used_inputs[:1]]
    return f"There is no function {quote(name)}."


def _locations(static: StaticAnalysis, blocks: Iterable[Block]) -> list[Cell]:
    wholes = (block.call.mark if isinstance(block, CallPart) else block for block in blocks)
    return [block.cell for block in dict.fromkeys(wholes) if static.flow.may_fire(block)]
