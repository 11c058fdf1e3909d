"""All that a pen remembers between keys. It is plain data, so an editor can hold it."""

from typing import NamedTuple

from al_core.drawing.canvas import Splice
from al_core.text.geometry import DOWN, RIGHT, Cell, Direction


class Pose(NamedTuple):
    cell: Cell
    heading: Direction


class OpenLabel(NamedTuple):
    """A name or a comment that is being typed across the beam, or against it."""

    kind: int
    """Its index in the language's labels."""
    text: str
    beam: Pose
    """Where the pen was when it began."""


class PenState(NamedTuple):
    cell: Cell
    heading: Direction = RIGHT
    drawn: Cell | None = None
    """The cell that the last key filled."""
    before_pivot: Pose | None = None
    label: OpenLabel | None = None
    is_on_beam: bool = False
    """Whether a mirror has sent the pen this way, with nothing but blanks since."""
    stroke_start: Cell | None = None
    forks: tuple[Cell, ...] = ()
    """The forks drawn so far that the pen has not gone back to."""

    def after_insertion(self, direction: Direction, line: int) -> "PenState":
        """The same places, once a new row or column has pushed them in this direction."""

        def moved(cell: Cell) -> Cell:
            is_pushed = (cell.row if direction is DOWN else cell.column) >= line
            return cell.moved(direction) if is_pushed else cell

        label = self.label
        return self._replace(
            cell=moved(self.cell),
            drawn=self.drawn and moved(self.drawn),
            before_pivot=None,
            label=label and label._replace(beam=Pose(moved(label.beam.cell), label.beam.heading)),
            stroke_start=self.stroke_start and moved(self.stroke_start),
            forks=tuple(map(moved, self.forks)),
        )


class Step(NamedTuple):
    """A typed key, and what backspace must restore."""

    key: str
    before: PenState
    height: int
    covered: list[tuple[Cell, str]]
    """What it wrote over, which it did after it had made room."""
    room: list[Splice]
