"""Laser for the drawing tools."""

import re

from al_core.drawing.drafter import images
from al_core.geometry import Cell
from al_core.laser.blocks import BLOCKS, QUOTES, RAW_QUOTE, WHOLE_STACK, Role
from al_core.single_beam.drafter import BeamDrafter
from al_core.single_beam.field import Beam


class LaserDrafter(BeamDrafter):
    turns = {symbol: block.turns for symbol, block in BLOCKS.items() if block.role is Role.MIRROR}
    in_text = re.compile(r"^[^`]*(?:`[^`]*`[^`]*)*`[^`]*$|L$")
    images = images(
        left_right="<> /\\ ⌞⌟ ⌜⌝",
        top_bottom="^v /\\ ⌞⌜ ⌟⌝",
        clockwise="^>v< /\\ ⌞⌜⌝⌟",
        stuck=("", "", ""),
    )

    def counts_filler(self, beam: Beam) -> bool:
        symbol = self.program.field.symbol(beam)
        return beam.mode != symbol and (beam.mode or symbol) in (*QUOTES, WHOLE_STACK)

    def is_literal(self, cell: Cell) -> bool:
        return any(beam.mode == RAW_QUOTE for beam in self.program.paths.at(cell))
