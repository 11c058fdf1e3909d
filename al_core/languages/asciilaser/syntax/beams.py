"""Working out every beam that each block can send."""

from al_core.languages.asciilaser.blocks import INPUT_SLOT, WALL
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam, Block, FrameSlot, Gate
from al_core.text.geometry import DOWN, LEFT, RIGHT, UP, Direction


def aim_beams(board: Board) -> None:
    splitters = []
    for block in board.blocks():
        block_type = block.type
        heading = block_type.heading
        if heading is None:
            if block_type is WALL or block_type is INPUT_SLOT:
                continue
            if block_type.sends or block.flipped_type:
                block.beams = _through_output_mirrors(block)
                if block.can_be("*"):
                    splitters.append(block)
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
    # Spelled out side by side, because this runs for nearly every block at every keystroke.
    beams: tuple[Beam, ...] = ()
    if (other := block.up) and other.row == block.row - 1:
        beams += _through(block, other, UP)
    if (other := block.left) and other.column == block.column - 1:
        beams += _through(block, other, LEFT)
    if (other := block.right) and other.column == block.column + 1:
        beams += _through(block, other, RIGHT)
    if (other := block.down) and other.row == block.row + 1:
        beams += _through(block, other, DOWN)
    return beams


def _through(block: Block, neighbour: Block, side: Direction) -> tuple[Beam, ...]:
    points_away = neighbour.type.heading is side
    if neighbour.flipped_type is None:
        return (Beam(block, neighbour, side, None),) if points_away else ()
    if points_away or neighbour.flipped_type.heading is side:
        return (Beam(block, neighbour, side, Gate(neighbour, flipped=not points_away)),)
    return ()


def _chain_behind(beam: Beam) -> None:
    """Give the same heading to each `*` in the touching chain behind the beam's source."""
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
