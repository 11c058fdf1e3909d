"""What reaches a block in a run, and when."""

from collections import defaultdict
from typing import NamedTuple

from al_core.interface.drawing_rules import TrialRun
from al_core.languages.asciilaser.ide.timing.paths import only_relays
from al_core.languages.asciilaser.syntax.board import Board
from al_core.runtime.machine import BeamSegment
from al_core.text.geometry import Cell


class Arrival(NamedTuple):
    tick: int
    context: int
    sender: Cell
    """The last block on the way that does more than pass the laser on."""
    sent_in: int
    last_hop: Cell

    def is_same(self, other: "Arrival") -> bool:
        """The same laser, in a run where it may take another way."""
        return (self.sender, self.sent_in) == (other.sender, other.sent_in)


def arrivals_at(board: Board, cell: Cell, run: TrialRun) -> list[Arrival]:
    """In the order of the block's queue."""
    relays = {block.cell for block in board.blocks() if only_relays(block)}
    carried: dict[tuple[int, Cell], tuple[Cell, int]] = {}
    arrivals = []
    for tick, events in enumerate(run(board.grid.text)):
        segments = [each for each in events if isinstance(each, BeamSegment) and not each.lost]
        origins = {
            each: carried.pop((each.context, each.start), (each.start, tick)) for each in segments
        }
        carried |= {(e.context, e.end): origins[e] for e in segments if e.end in relays}
        # Top, left, right and bottom is the reading order of where the lasers come from.
        for each in sorted(segment for segment in segments if segment.end == cell):
            arrivals.append(Arrival(tick, each.context, *origins[each], each.start))
    return arrivals


def operand_pairs(arrivals: list[Arrival]) -> list[tuple[Arrival, Arrival]]:
    waiting: defaultdict[int, list[Arrival]] = defaultdict(list)
    pairs = []
    for each in arrivals:
        if queue := waiting[each.context]:
            pairs.append((queue.pop(), each))
        else:
            queue.append(each)
    return pairs
