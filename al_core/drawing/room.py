"""Making room for the pen: at the board's edge, at a frame's wall or a comment, and for a name."""

from collections.abc import Callable
from contextlib import suppress

from al_core.analysis.analysis import Analysis
from al_core.drawing import lines
from al_core.drawing.stroke import Stroke
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Resizer
from al_core.interface.language import TokenKind
from al_core.interface.pen_rules import Crossings, Walls
from al_core.text.geometry import DOWN, RIGHT, Cell, Direction


class RoomMaker:
    """Each way leaves the program wired as it was, or raises `Refusal`."""

    def __init__(self, stroke: Stroke, analyse: Callable[[str], Analysis]) -> None:
        self._stroke = stroke
        self._analyse = analyse

    def wall_at(self, cell: Cell) -> Walls | None:
        frames = self._stroke.rules.walls(self._stroke.canvas.rows)
        return next((each for each in frames if each.is_border(cell)), None)

    def is_crossed(self, cell: Cell) -> bool:
        drawing_rules = self._analysis().drawing_rules
        return isinstance(drawing_rules, Crossings) and drawing_rules.is_crossed(cell)

    def is_comment(self, cell: Cell) -> bool:
        row, in_text = self._stroke.canvas.row(cell.row), self._stroke.rules.in_text
        if not any(in_text.search(row[:end]) for end in (cell.column, cell.column + 1)):
            return False  # This spares most keys a parse.
        tokens = self._analysis().program.tokens(range(cell.row, cell.row + 1))
        return any(t.kind is TokenKind.COMMENT and cell in t.span.cells() for t in tokens)

    def step_over_edge(self) -> None:
        """At the top or left edge, add a row or a column rather than cover the last key."""
        state, earlier = self._stroke.state, self._stroke.trail[-2:-1]
        if min(state.cell.moved(state.heading)) >= 0:
            return
        if state.cell == state.drawn or any(step.room and step.key == " " for step in earlier):
            with suppress(Refusal):  # Some languages start in the corner, whatever is there.
                self.insert_at_pen(state.heading.opposite)

    def clear_wall(self, symbol: str) -> None:
        """Move a wall that the pen has run into. Drawing the border itself moves nothing."""
        stroke, state = self._stroke, self._stroke.state
        is_outward = state.heading in (RIGHT, DOWN)
        if symbol == " " and not (state.is_on_beam and is_outward):
            return
        if symbol in stroke.rules.border or (walls := self.wall_at(state.cell)) is None:
            return
        behind = state.cell.moved(state.heading.opposite)
        has_run_up = self._has_run_up()
        if walls.encloses(behind) and (has_run_up or stroke.canvas.is_free(state.cell)):
            self.move_wall_out(walls, state.cell)
        elif has_run_up and is_outward and not walls.covers(behind):
            self.insert_at_pen(state.heading)

    def clear_comment(self) -> None:
        """Push down a comment that the pen has run into from above, such as a new test."""
        state = self._stroke.state
        if state.heading is DOWN and self._has_run_up() and self.is_comment(state.cell):
            self.insert_at_pen(DOWN)

    def _has_run_up(self) -> bool:
        """Whether typing led the pen here, rather than the user's own steering."""
        state = self._stroke.state
        return len(self._stroke.trail) > 1 or state.drawn is not None or state.is_on_beam

    def insert_before(self, cell: Cell, direction: Direction) -> None:
        """Push a cell's row down or its column right, and the pen with it."""
        insert, line = (
            (lines.insert_row, cell.row)
            if direction is DOWN
            else (lines.insert_column, cell.column)
        )
        self._stroke.replace_text(insert(self._analysis(), line).text)
        self._stroke.state = self._stroke.state.after_insertion(direction, line)

    def insert_at_pen(self, direction: Direction) -> None:
        """The pen gets the new cell, and what was under it moves on."""
        cell = self._stroke.state.cell
        self.insert_before(cell, direction)
        self._stroke.move_to(cell)

    def move_wall_out(self, walls: Walls, cell: Cell) -> None:
        """Grow a frame just enough to hold a cell of its border."""
        resizer = self._analysis().drawing_rules
        if not isinstance(resizer, Resizer) or cell.row == walls.top or cell.column == walls.left:
            raise Refusal(
                f"The frame's wall is at {cell}, and a frame grows only right and down. "
                "Lead the beam further from that wall."
            )
        columns, rows = int(cell.column == walls.right), int(cell.row == walls.bottom)
        change = resizer.resize_frame(Cell(walls.top, walls.left), columns, rows)
        self._stroke.replace_text(change.text)

    def _analysis(self) -> Analysis:
        return self._analyse(self._stroke.canvas.text)
