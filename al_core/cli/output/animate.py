"""`al run --animate`: the board in the terminal, with its beams, tick by tick."""

import os
import sys
import time

from al_core.analysis.screen import visible
from al_core.base.errors import UsageError
from al_core.cli.output.streams import StandardStreams
from al_core.cli.output.terminal import Painter
from al_core.runtime.machine import BeamSegment, Current, Ending, Event, Firing, Flip, Machine
from al_core.runtime.running import drive
from al_core.text.geometry import Cell, cells_between
from al_core.text.grid import Grid

_ENTER_SCREEN, _LEAVE_SCREEN = "\x1b[?1049h\x1b[?25l", "\x1b[?25h\x1b[?1049l"
_HOME, _CLEAR_LINE, _CLEAR_BELOW = "\x1b[H", "\x1b[K", "\x1b[J"
_OUTPUT_ROWS = 5


class HeldStreams(StandardStreams):
    """Keeps the output for the picture, and off the terminal until the picture is gone."""

    def __init__(self, given: bytes | None = None, *, records: bool = False) -> None:
        super().__init__(given, records=records)
        self.output = bytearray()
        self.is_held = sys.stdout.isatty()

    def write(self, data: bytes) -> None:
        self.output = self.output[-4096:] + data
        super().write(data)

    def flush(self) -> None:
        if not self.is_held:
            super().flush()


def animate(
    machine: Machine, grid: Grid, console: HeldStreams, max_ticks: int | None, speed: int
) -> Ending:
    if not sys.stderr.isatty():
        raise UsageError("--animate draws on a terminal, and stderr is not one; try --trace")
    picture = _Picture(grid)

    def draw(events: list[Event]) -> None:
        sys.stderr.write(picture.after(events, machine.ticks - 1, bytes(console.output)))
        sys.stderr.flush()
        console.flush()
        time.sleep(1 / speed if speed else 0)

    sys.stderr.write(_ENTER_SCREEN)
    try:
        return drive(machine, console, max_ticks=max_ticks, after_tick=draw)
    finally:
        sys.stderr.write(_LEAVE_SCREEN)
        sys.stderr.flush()
        console.is_held = False
        console.flush()


class _Picture:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._paint = Painter(sys.stderr)
        self._flipped: dict[int, dict[Cell, str]] = {}
        self._corner = Cell(0, 0)

    def after(self, events: list[Event], tick: int, output: bytes) -> str:
        columns, lines = os.get_terminal_size(sys.stderr.fileno())
        width, height = columns or 80, max(3, (lines or 24) - _OUTPUT_ROWS - 3)
        events = [event for event in events if getattr(event, "file", None) is None]
        marks = self._marks(events)
        firings = [event for event in events if isinstance(event, Firing)]
        if firings:
            self._keep_in_view(firings[0].cell, width, height)

        top, left = self._corner
        rows = range(top, min(top + height, len(self._grid.rows)))
        board = [
            "".join(self._cell(Cell(r, c), marks) for c in range(left, left + width)) for r in rows
        ]
        status = f"tick {tick}  " + "; ".join(firing.effect for firing in firings)
        printed = output.decode(errors="replace").split("\n")[-_OUTPUT_ROWS:]
        screen = [*board, self._paint(visible(status)[:width], "dim"), ""]
        screen += (visible(line[:width]) for line in printed)
        return _HOME + f"{_CLEAR_LINE}\n".join(line.rstrip() for line in screen) + _CLEAR_BELOW

    def _marks(self, events: list[Event]) -> dict[Cell, tuple[str, str]]:
        """The character and style of each cell that does not look as written."""
        for flip in (event for event in events if isinstance(event, Flip)):
            self._flipped.setdefault(flip.context, {})[flip.cell] = flip.symbol
        symbols: dict[Cell, str] = {}
        for context in sorted({0, *(event.context for event in events)}):
            symbols |= self._flipped.get(context, {})

        def lit(cell: Cell, style: str, blank: str = " ") -> None:
            marks[cell] = symbols.get(cell) or self._grid.at(cell).strip() or blank, style

        marks = {cell: (symbol, "") for cell, symbol in symbols.items()}
        for event in events:
            if isinstance(event, BeamSegment):
                line = "─" if event.start.row == event.end.row else "│"
                for cell in (*cells_between(event.start, event.end), event.end):
                    lit(cell, "beam", line)
            elif isinstance(event, Current):
                for cell in (cell for span in event.spans for cell in span.cells()):
                    lit(cell, "current")
        for firing in (event for event in events if isinstance(event, Firing)):
            lit(firing.cell, "hit")
        return marks

    def _cell(self, cell: Cell, marks: dict[Cell, tuple[str, str]]) -> str:
        char, style = marks.get(cell) or (self._grid.at(cell), "")
        return self._paint(visible(char), style)

    def _keep_in_view(self, cell: Cell, width: int, height: int) -> None:
        top, left = self._corner
        if not top <= cell.row < top + height:
            top = max(0, cell.row - height // 2)
        if not left <= cell.column < left + width:
            left = max(0, cell.column - width // 2)
        self._corner = Cell(top, left)
