"""Grouping the blocks that no laser reaches by the break that cut them off."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from al_core.languages.asciilaser.analysis.flow import Flow
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.model import Block, CallPart, FrameSlot, in_reading_order
from al_core.text.geometry import Span, spans_of


class DeadCode(NamedTuple):
    blocks: set[Block]
    """A call is represented by its `!`."""
    behind_starved: dict[Block, list[Block]]
    islands: list[list[Block]]
    """The rest, in connected groups. Each starts with the block where a laser should come in."""


def find_dead_code(flow: Flow) -> DeadCode:
    if not flow.is_conclusive:
        return DeadCode(set(), {}, [])
    live = flow.live
    in_order = [
        block for block in flow.board.blocks() if block not in live and _is_dead(flow, block)
    ]
    dead = set(in_order)
    unclaimed = dead.copy()

    def claim(start: Block, neighbours: Callable[[Block], Iterable[Block]]) -> list[Block]:
        group = [start]
        unclaimed.discard(start)
        for block in group:  # The list grows as the group is explored.
            for other in neighbours(block):
                if other in unclaimed:
                    unclaimed.remove(other)
                    group.append(other)
        return group

    behind_starved = {block: claim(block, fed_by)[1:] for block in in_reading_order(flow.starved())}

    feeders = defaultdict(list)
    for block in in_order:
        for fed in fed_by(block) if block in unclaimed else ():
            feeders[fed].append(block)
    islands = []
    for block in in_order:
        if block in unclaimed:
            island = claim(block, lambda each: [*fed_by(each), *feeders.get(each, ())])
            island.sort(key=lambda each: (each in feeders, each.row, each.column))
            islands.append(island)
    return DeadCode(dead, behind_starved, islands)


def extent(block: Block) -> Span:
    return block.call.span if isinstance(block, CallPart) else block.span


def extents(blocks: Iterable[Block]) -> tuple[Span, ...]:
    return tuple(spans_of(cell for block in blocks for cell in extent(block).cells()))


def _is_dead(flow: Flow, block: Block) -> bool:
    if isinstance(block, CallPart):
        return block is block.call.mark and not flow.is_live(block)
    # A `#` is as often decoration as code.
    is_scenery = block.type is WALL or isinstance(block, FrameSlot) or block.type.symbol in "#{"
    return not is_scenery


def fed_by(block: Block) -> list[Block]:
    senders = block.call.letters if isinstance(block, CallPart) else [block]
    fed = []
    for sender in senders:
        for beam in sender.beams:
            for other in (beam.start, beam.target):
                if other and other is not sender:
                    fed.append(other.call.mark if isinstance(other, CallPart) else other)
    return fed
