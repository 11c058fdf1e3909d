"""laserLANG for `al generate`."""

from al_core.base.wording import quote_output, shortened
from al_core.generation.texts import ROW_WIDTH, utf8_of
from al_core.interface.generator import Drawing
from al_core.languages.laserlang.generation.loops import number_rows, text_rows
from al_core.languages.laserlang.runtime.tape import CELL_VALUES
from al_core.languages.single_beam.generation.generator import BeamGenerator
from al_core.text.geometry import Cell

_MAX_SHOWN_LENGTH = 54
_MIN_SLOW_NUMBER = 10_000_000


class LaserLangGenerator(BeamGenerator):
    numbers = CELL_VALUES

    def text(self, text: str) -> Drawing:
        data = utf8_of(text)
        # `al:` would speak to the tools, and U+FFFD would be taken for a damaged byte.
        shown = quote_output(data, _MAX_SHOWN_LENGTH)
        shown = shown.replace("al:", "al\\x3a").replace("\ufffd", "?")
        header = [shortened(f"# laserLANG: prints {shown}", ROW_WIDTH)] if self.home() else []
        return Drawing([*header, *text_rows(data)] or [">"])

    def number(self, number: int) -> Drawing:
        slow = f"A cell changes by 1 at a time, so this takes over {abs(number):,} ticks."
        return Drawing(number_rows(number), slow if abs(number) >= _MIN_SLOW_NUMBER else "")

    def home(self) -> Cell | None:
        """The row below the comments at the top, if there is nothing else."""
        rows = self._grid.rows
        first = next((at for at, row in enumerate(rows) if not row.startswith("#")), len(rows))
        return None if "".join(rows[first:]).strip() else Cell(first, 0)
