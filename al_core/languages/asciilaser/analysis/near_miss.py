"""Guessing what a beam that goes astray was meant to hit."""

from itertools import islice, takewhile
from typing import NamedTuple

from al_core.interface.problems import Related
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.model import Beam, Block
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Cell, Direction

# Enough for any real miss, and it keeps a row of lost beams from costing its square.
MAX_CANDIDATES = 8
_OFFSETS = {
    UP: "one row above",
    DOWN: "one row below",
    LEFT: "one column left of",
    RIGHT: "one column right of",
}


class NearMiss(NamedTuple):
    beam: Beam
    block: Block
    side: Direction
    """The side of the block on which the beam passes."""

    @property
    def offset(self) -> str:
        return _OFFSETS[self.side]


def lost_beam(static: StaticAnalysis, beam: Beam, subject: str) -> tuple[str, tuple[Related, ...]]:
    """The message for a beam that hits nothing, and a link to the block that it just misses."""
    fate = "ends at the frame's wall" if beam.target else "leaves the board"
    if miss := missed_by(static, beam):
        message = f"{subject} passes {miss.offset} {located(miss.block)} and {fate}. Line them up."
        return message, (Related(miss.block.span, "the block that it misses"),)
    advice = "Put a block in its path, or a `#` if the laser is meant to end."
    return f"{subject} goes {beam.heading.word} and {fate}. {advice}", ()


def targets_around(static: StaticAnalysis, block: Block) -> list[tuple[Direction, Block, bool]]:
    """Where a block could usefully send a beam, and whether that is clearly the one place."""
    fed_from = {
        b.heading.opposite for b in static.board.beams_into(block) if b.start in static.flow.live
    }
    targets = [
        (side, target)
        for side in DIRECTIONS
        if side not in fed_from and (target := Beam(block, block, side, None).receiver)
    ]
    hungry = [target for _, target in targets if static.flow.wants_lasers(target)]
    is_clear = static.flow.is_conclusive and len(hungry) == 1
    options = [(side, target, is_clear and target in hungry) for side, target in targets]
    return sorted(options, key=lambda option: option[1] not in hungry)


def missed_by(static: StaticAnalysis, beam: Beam) -> NearMiss | None:
    """The block that a lost beam was most likely meant for."""
    board, start = static.board, beam.start.cell
    misses = []
    for side in DIRECTIONS:
        if side in (beam.heading, beam.heading.opposite):
            continue
        ahead = board.blocks_ahead(start.moved(side.opposite), beam.heading)
        for block in islice(takewhile(lambda each: each.type is not WALL, ahead), MAX_CANDIDATES):
            passed = block.cell.moved(side)
            in_reach = not beam.target or _apart(start, passed) <= _apart(start, beam.target.cell)
            if in_reach and _is_an_aim(static, block):
                misses.append(NearMiss(beam, block, side))
    return min(
        misses,
        key=lambda miss: (not static.flow.wants_lasers(miss.block), _apart(start, miss.block.cell)),
        default=None,
    )


def passed_by(static: StaticAnalysis, block: Block) -> tuple[str, tuple[Related, ...]] | None:
    """Advice for a block that lacks a laser, if a live beam goes right by it."""
    misses = [
        NearMiss(beam, block, side)
        for side in DIRECTIONS
        if not block.touching(side)
        for beam in static.board.beams_across(block.cell.moved(side))
        if beam.heading not in (side, side.opposite) and beam.start in static.flow.live
    ]
    if not misses:
        return None
    miss = min(misses, key=lambda miss: miss.beam.receiver is not None)
    advice = f"The beam from {located(miss.beam.start)} passes {miss.offset} it."
    return advice, (Related(miss.beam.start.span, "the beam that misses it"),)


def _is_an_aim(static: StaticAnalysis, block: Block) -> bool:
    takes_lasers = bool(block.type.inputs) and block.type.symbol != "#"
    return takes_lasers and not static.board.owner_of(block) and not static.phrase_at(block.cell)


def _apart(first: Cell, second: Cell) -> int:
    return abs(first.row - second.row) + abs(first.column - second.column)
