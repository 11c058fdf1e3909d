"""Laser for the drawing tools."""

import re
from functools import lru_cache

from al_core.interface.drawing_rules import images
from al_core.interface.pen_rules import PenRules
from al_core.languages.laser.blocks import BLOCKS, QUOTES, RAW_QUOTE, WHOLE_STACK, Role
from al_core.languages.single_beam.ide.drawing_rules import BeamDrawingRules
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.geometry import Cell

_BEFORE_TEXT = re.compile(r"^[^`]*(?:`[^`]*`[^`]*)*`[^`]*$|L$")
_LITERAL = re.compile(f"([{''.join(QUOTES)}]).*?\\1")


class LaserDrawingRules(BeamDrawingRules):
    pen = PenRules(
        turns={
            symbol: block.turns for symbol, block in BLOCKS.items() if block.role is Role.MIRROR
        },
        in_text=_BEFORE_TEXT,
        in_literal=_BEFORE_TEXT,
        forks="⌞⌜⌟⌝",
        leaves_sideways=False,
    )
    images = images(
        left_right="<> /\\ ⌞⌟ ⌜⌝",
        top_bottom="^v /\\ ⌞⌜ ⌟⌝",
        clockwise="^>v< /\\ ⌞⌜⌝⌟",
        stuck=("", "", ""),
    )

    def counts_filler(self, beam: BeamState) -> bool:
        symbol = self.program.field.symbol(beam)
        return beam.mode != symbol and (beam.mode or symbol) in (*QUOTES, WHOLE_STACK)

    def is_literal(self, cell: Cell) -> bool:
        if beams := self.program.paths.at(cell):
            return any(beam.mode == RAW_QUOTE for beam in beams)
        return cell.column in _raw_columns(self.program.grid.rows[cell.row])

    def is_loose_code(self, note: str) -> bool:
        """Commands and whole literals, or one letter of a literal that runs down the page."""
        commands = _LITERAL.sub("", note).replace(" ", "")
        return len(note) == 1 or all(map(self.program.kind_of, commands))


@lru_cache(maxsize=1)
def _raw_columns(row: str) -> set[int]:
    """The cells between backticks, as a beam along the row would read them."""
    raw = (match for match in _LITERAL.finditer(row) if match[1] == RAW_QUOTE)
    return {column for match in raw for column in range(*match.span())}
