"""From a text to the rows in which the beam moves."""

import re

from al_core.grid import Grid
from al_core.single_beam.field import Field

INPUT_LETTER = re.compile("[iI]")
"""One of these anywhere in the file keeps the arguments off stack 0."""


def parse(grid: Grid) -> Field:
    rows = grid.rows if grid.rows[-1] else grid.rows[:-1]
    return Field(rows, range(len(rows)), wraps=True)
