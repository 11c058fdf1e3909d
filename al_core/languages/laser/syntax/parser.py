"""From a text to the rows in which the beam moves."""

import re

from al_core.languages.single_beam.syntax.field import Field
from al_core.text.grid import Grid

INPUT_LETTER = re.compile("[iI]")
"""One of these anywhere in the file keeps the arguments off stack 0."""


def parse(grid: Grid) -> Field:
    rows = grid.rows if grid.rows[-1] else grid.rows[:-1]
    return Field(rows, range(len(rows)), wraps=True)
