"""Where a mirror goes when it is typed straight after another symbol."""

from al_core.drawing.room import RoomMaker
from al_core.drawing.stroke import Stroke, ahead
from al_core.text.geometry import DIRECTIONS, DOWN, RIGHT, Cell, Direction


def place_mirror(stroke: Stroke, room: RoomMaker, mirror: str) -> None:
    """Move the pen to the mirror's cell: for an output mirror, the side where it points."""
    state, rules = stroke.state, stroke.rules
    if state.drawn is None:
        return
    side = rules.turns[mirror].get(state.heading, state.heading)
    target = state.drawn.moved(side)
    has_room = stroke.canvas.at(target) in (" ", mirror) or (
        side is DOWN and room.is_comment(target)
    )
    if has_room and _is_output(stroke, state.drawn, mirror, side):
        stroke.state = state._replace(cell=ahead(state.drawn, side), heading=side)
    elif state.before_pivot and stroke.canvas.at(state.drawn) not in rules.forks + rules.senders:
        # The mirror is the corner itself, so it goes where the path was leading.
        stroke.move_to(state.before_pivot.cell)


def _is_output(stroke: Stroke, block: Cell, mirror: str, side: Direction) -> bool:
    canvas, rules, pen = stroke.canvas, stroke.rules, stroke.state.cell
    if canvas.at(block) not in rules.senders or canvas.at(pen) == mirror:
        return False
    if canvas.at(block) in rules.fires_right and pen == block.moved(RIGHT):
        return False
    if _is_aimed_at(stroke, block, side):
        return False  # It would stand in the way of the block's own input.
    # The corner of another beam may happen to touch a block that is complete without it.
    has_output = any(_points(stroke, block.moved(way), way) for way in DIRECTIONS)
    others = (way for way in DIRECTIONS if way is not stroke.state.heading.opposite)
    return not (has_output and any(_is_aimed_at(stroke, pen, way) for way in others))


def _points(stroke: Stroke, cell: Cell, way: Direction) -> bool:
    return stroke.rules.turns.get(stroke.canvas.at(cell), {}).get(way) is way


def _is_aimed_at(stroke: Stroke, cell: Cell, side: Direction) -> bool:
    """Whether the nearest symbol on one side of a cell is a mirror that points at it."""
    canvas, (row, column) = stroke.canvas, cell
    reach = (row, column, len(canvas.row(row)) - column, len(canvas.rows) - row)[side]
    cells = (cell.moved(side, distance) for distance in range(1, reach + 1))
    nearest = next((each for each in cells if canvas.at(each) != " "), None)
    return nearest is not None and _points(stroke, nearest, side.opposite)
