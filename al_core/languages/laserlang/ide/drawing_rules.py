"""laserLANG for the drawing tools."""

import re

from al_core.interface.drawing_rules import images
from al_core.interface.pen_rules import Label, PenRules
from al_core.languages.laserlang.blocks import BLOCKS
from al_core.languages.single_beam.ide.drawing_rules import BeamDrawingRules


class LaserLangDrawingRules(BeamDrawingRules):
    pen = PenRules(
        turns={symbol: block.turns for symbol, block in BLOCKS.items() if not block.spin},
        in_text=re.compile("^#"),
        labels=(Label(re.compile("#.*"), "", returns=False, only_at_edge=True),),
        forks="".join(symbol for symbol, block in BLOCKS.items() if block.spin),
        leaves_sideways=False,
    )
    # Most commands work along one axis only, and `<` and `>` also move the pointer.
    images = images(
        left_right="/\\ +#",
        top_bottom="^v /\\ +#",
        clockwise="/\\",
        stuck=("<>~s", "~s", "<>^v-'=\"~s"),
    )

    def can_move_note(self, text: str) -> bool:
        return not text.startswith("#")
