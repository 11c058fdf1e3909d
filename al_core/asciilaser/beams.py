"""Working out every beam that each block can send."""

from al_core.asciilaser.blocks import INPUT_SLOT
from al_core.asciilaser.board import Board
from al_core.asciilaser.model import Beam, Block, FrameSlot, Gate
from al_core.geometry import DIRECTIONS, DOWN, RIGHT


def aim_beams(board: Board) -> None:
    splitters = []
    for block in board.blocks():
        heading = block.type.heading
        if heading is None:
            if block.can_be("*"):
                splitters.append(block)
                block.beams = _through_output_mirrors(block)
            elif block.type.sends and block.type is not INPUT_SLOT:
                block.beams = _through_output_mirrors(block)
        elif block.flipped_type is None:
            block.beams = (Beam(block, block, heading, None),)
        else:
            block.beams = (
                Beam(block, block, heading, Gate(block, flipped=False)),
                Beam(block, block, heading.opposite, Gate(block, flipped=True)),
            )

    for beam in [beam for splitter in splitters for beam in splitter.beams]:
        _chain_behind(beam)
    for start in board.starts:
        _aim_start(start)
    for function in board.functions:
        for index in function.used_inputs:
            _aim_input_slot(function.inputs[index])


def _through_output_mirrors(block: Block) -> tuple[Beam, ...]:
    beams = []
    for side, mirror in enumerate((block.up, block.left, block.right, block.down)):
        if mirror is None or mirror.type.heading is None:
            continue
        if abs(mirror.row - block.row) + abs(mirror.column - block.column) > 1:
            continue
        points_away = mirror.type.heading == side
        if mirror.flipped_type is None:
            if points_away:
                beams.append(Beam(block, mirror, DIRECTIONS[side], None))
        elif points_away or mirror.flipped_type.heading == side:
            gate = Gate(mirror, flipped=not points_away)
            beams.append(Beam(block, mirror, DIRECTIONS[side], gate))
    return tuple(beams)


def _chain_behind(beam: Beam) -> None:
    """A `*` outputs toward a touching `*` for as long as that one outputs the same way."""
    ahead, heading, gate = beam.source, beam.heading, beam.gate
    while (behind := ahead.touching(heading.opposite)) and behind.can_be("*"):
        if ahead.flipped_type:
            gate = Gate(ahead, flipped=ahead.type.symbol != "*", further=gate)
        behind.beams += (Beam(behind, behind, heading, gate),)
        ahead = behind


def _aim_start(start: Block) -> None:
    """A `{` fires only in tick 0, before anything can be flipped."""
    as_drawn = [beam for beam in start.beams if not (beam.gate and beam.gate.flipped)]
    start.beams = tuple(as_drawn) or (Beam(start, start, RIGHT, None),)


def _aim_input_slot(slot: FrameSlot) -> None:
    slot.beams = tuple(beam for beam in _through_output_mirrors(slot) if beam.heading is DOWN)
