"""How messages name a block."""

from al_core.base.wording import quote
from al_core.languages.asciilaser.blocks import INJECTOR, INPUT_SLOT, WALL
from al_core.languages.asciilaser.syntax.model import Block, CallPart, FrameSlot


def name_of(block: Block) -> str:
    if isinstance(block, CallPart):
        call = quote("!" + block.call.name)
        return f"the `!` of {call}" if block.index < 0 else f"slot {block.index + 1} of {call}"
    if isinstance(block, FrameSlot):
        side = "input" if block.type is INPUT_SLOT else "output"
        return f"{side} slot {block.index + 1} of {quote(block.function.name)}"
    if block.type is INJECTOR:
        return "the debugger"
    return "the frame's wall" if block.type is WALL else f"`{block.type.symbol}`"


def located(block: Block) -> str:
    return f"{name_of(block)} at {block.cell}"
