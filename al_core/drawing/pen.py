"""Draw mode: each key writes over a cell, and the pen moves on the way the beam would."""

from collections.abc import Callable

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.drawing import rectangles
from al_core.drawing.labels import LabelWriter
from al_core.drawing.mirrors import place_mirror
from al_core.drawing.pen_state import Pose
from al_core.drawing.room import RoomMaker
from al_core.drawing.stroke import Stroke, ahead
from al_core.interface.capabilities import Refusal
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, UP, Cell, Direction, Span

_MAX_FORKS = 16
_PASTE = "paste:"
_MOVES = {f"move-{direction.word}": direction for direction in DIRECTIONS}
_TURNS = {f"turn-{direction.word}": direction for direction in DIRECTIONS}


class Pen:
    def __init__(self, stroke: Stroke, analyse: Callable[[str], Analysis]) -> None:
        """The keys change `stroke`. `analyse` is called only to make room."""
        self.notice = ""
        """Why a key did nothing."""
        self._stroke, self._canvas, self._rules = stroke, stroke.canvas, stroke.rules
        self._room = RoomMaker(stroke, analyse)
        self._labels = LabelWriter(stroke, self._room)

    def press(self, key: str) -> None:
        """A character, or a key that docs/drawing.md names."""
        if len(key) == 1 and key not in "\r\n\t":
            self._type(key)
        elif key == "backspace":
            self._retrace()
        elif key == "delete":
            self._canvas.write(self._stroke.state.cell, " ")
        elif key == "enter":
            self._start_next_row()
        elif key == "fork":
            self._return_to_fork()
        elif key.startswith(_PASTE):
            self._paste(key.removeprefix(_PASTE))
        elif key == "reach":
            self._canvas.pad_to(self._stroke.state.cell)
        elif key == "completed":
            self._follow_completion()
        elif key in _MOVES:
            cell = self._unaided_cell()
            self._stroke.restart(ahead(cell, _MOVES[key]), self._stroke.state.heading)
        elif key in _TURNS:
            self._turn(_TURNS[key])
        else:
            raise UsageError(f"{quote(key)} is not a key of draw mode.")

    def _type(self, symbol: str, *, may_open_label: bool = True) -> None:
        stroke = self._stroke
        if self._labels.is_cut_short_by(symbol):
            self._drop_bare_label()
        is_text = stroke.is_in_text()
        stroke.begin_step(symbol)
        try:
            if may_open_label and not (stroke.state.label or is_text):
                self._labels.open(symbol)
            if stroke.state.label:
                self._labels.draw(symbol)
            else:
                self._draw(symbol, is_text)
        except Refusal as refusal:
            stroke.take_back_step()
            self.notice = f"There is no room for the {quote(symbol)}. {refusal}"

    def _draw(self, symbol: str, is_text: bool) -> None:
        stroke, rules = self._stroke, self._rules
        is_mirror = not is_text and rules.is_mirror(symbol)
        if is_mirror:
            place_mirror(stroke, self._room, symbol)
        self._room.step_over_edge()
        self._room.clear_wall(symbol)
        self._room.clear_comment()
        state = stroke.state
        stroke.write(state.cell, symbol)
        turns = {} if is_text else rules.turns.get(symbol, {})
        heading = turns.get(state.heading, state.heading)
        is_fork = not is_text and symbol in rules.forks
        stroke.state = state._replace(
            cell=ahead(state.cell, heading),
            heading=heading,
            drawn=None if symbol == " " else state.cell,
            before_pivot=None,
            is_on_beam=is_mirror or (state.is_on_beam and symbol == " "),
            forks=(*state.forks, state.cell)[-_MAX_FORKS:] if is_fork else state.forks,
        )

    def _paste(self, text: str) -> None:
        stroke = self._stroke
        change, _ = rectangles.paste(self._canvas.grid, stroke.state.cell, text)
        stroke.begin_step("")
        stroke.replace_text(change.text)
        stroke.state = stroke.state._replace(drawn=None, label=None, is_on_beam=False)

    def _drop_bare_label(self) -> None:
        """A first symbol that nothing follows was no label, so it is drawn like any other."""
        if (label := self._stroke.state.label) and len(label.text) == 1 and self._stroke.trail:
            self._stroke.take_back_step()
            self._type(label.text, may_open_label=False)
            self._stroke.state = self._stroke.state._replace(drawn=None)

    def _retrace(self) -> None:
        """Take back the last key. With none to take back, erase the cell behind the pen."""
        stroke = self._stroke
        if stroke.trail:
            stroke.take_back_step()
        elif min(behind := stroke.state.cell.moved(stroke.state.heading.opposite)) >= 0:
            stroke.restart(behind, stroke.state.heading)
            self._canvas.write(behind, " ")

    def _unaided_cell(self) -> Cell:
        """Where a move starts. Whoever steers by hand gets neither a pivot nor a label's lead."""
        self._drop_bare_label()
        state = self._stroke.state
        return state.before_pivot.cell if state.before_pivot else state.cell

    def _start_next_row(self) -> None:
        """Move the pen below where this run of typing began, as on a typewriter."""
        cell = self._unaided_cell()
        column = (self._stroke.state.stroke_start or cell).column
        self._stroke.restart(Cell(cell.row + 1, column), RIGHT)

    def _turn(self, heading: Direction) -> None:
        self._drop_bare_label()
        state = self._stroke.state
        if heading is state.heading:
            return
        turned = state._replace(heading=heading, label=None, is_on_beam=False)
        if state.drawn and self._rules.is_pivot(self._canvas.at(state.drawn)):
            before = state.before_pivot or Pose(state.cell, state.heading)
            turned = turned._replace(cell=ahead(state.drawn, heading), before_pivot=before)
        self._stroke.state = turned

    def _return_to_fork(self) -> None:
        """Stand beside the latest fork that has a free side, as if it had just been typed."""
        stroke, canvas = self._stroke, self._canvas
        forks = list(stroke.state.forks)
        while forks:
            fork = forks.pop()
            free = [way for way in (RIGHT, DOWN, UP, LEFT) if canvas.is_free(fork.moved(way))]
            if free and canvas.at(fork) in self._rules.forks:
                stroke.restart(fork.moved(free[0]), free[0])
                stroke.state = stroke.state._replace(drawn=fork, forks=tuple(forks))
                return
        self.notice = "The pen has been back to every fork that it drew."

    def _follow_completion(self) -> None:
        """Go on as if what a completion wrote at the pen had been typed."""
        stroke, cell = self._stroke, self._stroke.state.cell
        if (walls := self._room.wall_at(cell)) and cell.row == walls.top:
            stroke.restart(Cell(walls.top + 2, walls.left + 1), DOWN)
            stroke.state = stroke.state._replace(is_on_beam=True)
            return
        word = self._canvas.row(cell.row)[cell.column :].partition(" ")[0]
        if not (stroke.state.label or stroke.is_in_text() or self._labels.opened_by(word[:1])):
            word = word[:1]
        for each in Span(*cell, len(word)).cells():
            self._canvas.write(each, " ")
        for symbol in word:
            self._type(symbol)
