"""Names and comments, which read from the left whichever way the pen was heading."""

from itertools import takewhile

from al_core.drawing.pen_state import OpenLabel, Pose
from al_core.drawing.room import RoomMaker
from al_core.drawing.stroke import Stroke, ahead
from al_core.interface.capabilities import Refusal
from al_core.interface.pen_rules import Label
from al_core.text.geometry import LEFT, RIGHT, Span


class LabelWriter:
    def __init__(self, stroke: Stroke, room: RoomMaker) -> None:
        self._stroke = stroke
        self._room = room

    def opened_by(self, symbol: str) -> Label | None:
        is_at_edge = self._stroke.state.cell.column == 0
        possible = (e for e in self._stroke.rules.labels if is_at_edge or not e.only_at_edge)
        return next((each for each in possible if each.unfinished.fullmatch(symbol)), None)

    def is_cut_short_by(self, symbol: str) -> bool:
        """Whether a name is open, and this symbol cannot be part of it."""
        if (label := self._stroke.state.label) is None:
            return False
        kind = self._stroke.rules.labels[label.kind]
        return kind.is_name and not kind.unfinished.fullmatch(label.text + symbol)

    def open(self, symbol: str) -> None:
        """Begin a label if this symbol does. Heading right, it needs no help."""
        stroke = self._stroke
        kind, heading = self.opened_by(symbol), stroke.state.heading
        if kind is None or heading is RIGHT or self._is_typed_backwards(kind, symbol):
            return
        self._room.clear_comment()
        self._room.step_over_edge()
        if kind.returns:
            self._room.clear_wall(symbol)
        label = OpenLabel(stroke.rules.labels.index(kind), "", Pose(stroke.state.cell, heading))
        stroke.state = stroke.state._replace(label=label, heading=RIGHT, before_pivot=None)
        if heading is not LEFT:
            if kind.lead > 0:
                self._clear_lead(symbol)
            stroke.move_to(stroke.state.cell.moved(LEFT, kind.lead))

    def draw(self, symbol: str) -> None:
        stroke = self._stroke
        kind, text = stroke.rules.labels[self._label.kind], self._label.text + symbol
        is_open = bool(kind.unfinished.fullmatch(text))
        is_leftward = kind.returns and self._label.beam.heading is LEFT
        if is_leftward:
            self._slide_left(text + " " * (is_open and kind.is_name))
        else:
            if kind.returns:
                self._clear_next_cell(symbol, kind)
            stroke.write(stroke.state.cell, symbol)
            stroke.move_to(stroke.state.cell.moved(RIGHT))

        label = self._label._replace(text=text)
        cell, heading = label.beam
        stroke.state = stroke.state._replace(
            label=label if is_open else None, drawn=None, is_on_beam=False
        )
        if kind.returns and not is_open:
            if is_leftward:
                cell = ahead(cell.moved(LEFT, len(text) - 1), LEFT)
            elif kind.lead >= 0:
                cell = ahead(cell, heading)
            stroke.state = stroke.state._replace(cell=cell, heading=heading)
            if cell == label.beam.cell and kind.lead >= 0:
                stroke.state = stroke.state._replace(drawn=cell)  # Stuck at the edge.

    @property
    def _label(self) -> OpenLabel:
        assert self._stroke.state.label is not None
        return self._stroke.state.label

    def _is_typed_backwards(self, kind: Label, opening: str) -> bool:
        """Whether this is the last key of a label that was typed from its end, heading left."""
        earlier = reversed(self._stroke.trail[:-1])
        keys = "".join(s.key for s in takewhile(lambda s: s.before.heading is LEFT, earlier))
        if kind.is_name:
            return keys[:1].isalnum()
        if kind.closing == opening:
            return False
        return bool(kind.closing) and keys.count(kind.closing) > keys.count(opening)

    def _slide_left(self, text: str) -> None:
        """Against the beam, each key pushes the text so far left, so it covers nothing behind."""
        while (start := self._label.beam.cell.moved(LEFT, len(text) - 1)).column < 0:
            self._room.insert_before(start._replace(column=0), RIGHT)
        if self._room.wall_at(start):
            raise Refusal(f"The frame's wall is at {start}.")
        for cell, symbol in zip(Span(*start, len(text)).cells(), text, strict=True):
            self._stroke.write(cell, symbol)

    def _clear_lead(self, symbol: str) -> None:
        """Free the cell left of the beam, by moving the beam's column to the right."""
        canvas, cell = self._stroke.canvas, self._stroke.state.cell
        lead = cell.moved(LEFT)
        walls = self._room.wall_at(lead)
        if walls and walls.encloses(cell):
            self._room.move_wall_out(walls, lead)
        is_usable = canvas.is_free(lead) and not (walls or self._room.is_crossed(lead))
        if not (is_usable or canvas.at(lead) == symbol):
            self._room.insert_before(cell, RIGHT)

    def _clear_next_cell(self, symbol: str, kind: Label) -> None:
        """Push aside what a label runs into, unless it is typed over an older one."""
        stroke, room, label = self._stroke, self._room, self._label
        cell = stroke.state.cell
        if cell.column <= label.beam.cell.column:
            return
        is_past_name = kind.is_name and symbol == " "
        if walls := room.wall_at(cell):
            if not is_past_name and walls.encloses(label.beam.cell):
                room.move_wall_out(walls, cell)
            elif not is_past_name:
                room.insert_at_pen(RIGHT)
            return
        opening = stroke.trail[-1 - len(label.text) :][0]
        if any(old == opening.key for _, old in opening.covered):
            return
        stops_beams = kind.lead > 0 and not is_past_name
        if not stroke.canvas.is_free(cell) or (stops_beams and room.is_crossed(cell)):
            room.insert_at_pen(RIGHT)
