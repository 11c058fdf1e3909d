"""Where each command sends the beam and the pointer."""

from al_core.languages.laserlang.blocks import BLOCKS, Effect
from al_core.languages.single_beam.runtime.compiler.regions import Move
from al_core.languages.single_beam.syntax.field import BeamState, Field

SIGNS = (1, 0, -1)
"""The order of a junction's moves."""
SHIFTS = {Effect.NEXT_CELL: 1, Effect.PREVIOUS_CELL: -1}
CHANGES = {Effect.INCREMENT: 1, Effect.DECREMENT: -1}


def moves_of(field: Field, beam: BeamState) -> list[Move]:
    block = BLOCKS.get(field.symbol(beam))
    if block is None:
        headings = [beam.heading]
    elif block.spin:
        headings = [block.heading_after(beam.heading, sign) for sign in SIGNS]
    elif beam.heading in block.turns and block.effect is not Effect.REPORT:
        headings = [block.turns[beam.heading]]
    else:
        return []
    moves = [Move(field.moved(beam.turned(heading)), [beam]) for heading in headings]
    return moves if any(move.to for move in moves) else []
