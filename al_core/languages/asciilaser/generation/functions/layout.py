"""Drawing a graph of blocks: each value falls down a lane, and each block goes as high as fits."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.languages.asciilaser.generation.functions.canvas import Canvas, Piece, Sketch
from al_core.languages.asciilaser.generation.functions.dataflow import START, Node
from al_core.text.geometry import Cell

_LANE_SPACING = 3
_MAX_BLOCKS = 500

Arrival = dict[object, int]
"""The tick in which a value can be used: the latest of these events, each plus its ticks."""


class _Lane(NamedTuple):
    column: int
    arrival: Arrival
    source: tuple[Cell, Arrival] | None = None
    """The block that sends it, which can send a copy sideways at no cost."""


def draw_body(arguments: list[Node], result: Node) -> list[str]:
    """The rows inside the frame. The slots are the first columns."""
    nodes = _in_order(result)
    if len(nodes) > _MAX_BLOCKS:
        raise UsageError(f"A frame would need {len(nodes):,} blocks. Split it into functions.")
    layout = _Layout(Counter([result, *(each for node in nodes for each in node.inputs)]))
    layout.take_in(arguments)
    for node in nodes:
        layout.place(node)
    layout.send_out(result)
    return layout.canvas.rows()


def _in_order(result: Node) -> list[Node]:
    """Inputs first. A detector is drawn with its switches, so it waits for their inputs too."""
    done: dict[Node, None] = {}
    pending = [result]
    while pending:
        node = pending[-1]
        needed = [*node.inputs, *(each.inputs[0] for each in node.switches)]
        needed += [node.detector] if node.detector else []
        if missing := [each for each in needed if each not in done]:
            pending += reversed(missing)
        else:
            done[pending.pop()] = None
    return list(done)


class _Layout:
    def __init__(self, uses: Counter[Node]) -> None:
        self.canvas = Canvas()
        self._uses = uses
        self._lanes: dict[Node, _Lane] = {}

    def take_in(self, arguments: list[Node]) -> None:
        for slot in range(len(arguments)):
            self.canvas.draw(Sketch().down(Cell(0, slot)), [])
        for slot, node in reversed(list(enumerate(arguments))):
            lane = _Lane(slot, {START: 0})
            if self._uses[node]:
                self._lanes[node] = self._move(lane, slot * _LANE_SPACING)
            else:
                self._in_lane(lane, lambda cell: Sketch().block(cell, "#", has_output=False))

    def send_out(self, result: Node) -> None:
        self._move(self._take(result), 0)

    def place(self, node: Node) -> None:
        if node.kind == "detector":
            self._place_detector(node)
        elif node.kind == "call":
            self._lanes[node] = self._place_call(node)
        elif node.kind == "merge":
            self._lanes[node] = self._place_merge(node)
        elif node.kind == "block":
            place = self._place_binary if node.inputs[1:] else self._place_unary
            self._lanes[node] = place(node)

    def _place_unary(self, node: Node) -> _Lane:
        lane = self._take(node.inputs[0])
        cell = self._in_lane(lane, lambda cell: Sketch().block(cell, node.symbol))
        return _sent_by(cell, lane.arrival)

    def _place_binary(self, node: Node) -> _Lane:
        """One operand comes from above, and the other from a side. In a tie, above is first."""
        first, second = node.inputs
        is_first_above = self._uses[first] == 1 or self._uses[second] > 1
        if not node.is_ordered and self._uses[first] == self._uses[second] == 1:
            is_first_above = self._lanes[first].column < self._lanes[second].column
        above, beside = (
            self._take(first if is_first_above else second),
            (second if is_first_above else first),
        )
        if node.is_ordered and is_first_above:
            lane = self._delay(self._lanes[beside], _later(above.arrival, -1))
            self._lanes[beside] = lane._replace(source=None)
        elif node.is_ordered:
            above = self._delay(above, _later(self._lanes[beside].arrival, 2))
        cell, arrival = self._send(
            beside, [above.column], [above], lambda cell: Sketch().block(cell, node.symbol)
        )
        return _sent_by(cell, _latest([arrival, above.arrival]))

    def _place_merge(self, node: Node) -> _Lane:
        left, right = sorted(map(self._take, node.inputs), key=lambda lane: lane.column)

        def joined(row: int) -> Iterator[Sketch]:
            yield Sketch().down(Cell(row, left.column)).across(Cell(row, right.column), left.column)

        self._draw([left, right], joined)
        shared = left.arrival.keys() & right.arrival.keys()
        earliest = {each: min(left.arrival[each], right.arrival[each]) for each in shared}
        return _Lane(left.column, {**earliest, node: 0})

    def _place_call(self, node: Node) -> _Lane:
        lanes, name = list(map(self._take, node.inputs)), node.symbol
        others = self.canvas.lanes.keys() - {lanes[0].column}

        def has_room(start: int) -> bool:
            taken = others if start == lanes[0].column else self.canvas.lanes
            return start > 0 and not any(start - 1 <= each < start + len(name) for each in taken)

        start = next(filter(has_room, (lanes[0].column, *self._columns(2 * len(name)))))
        lanes = [self._move(lane, start + slot) for slot, lane in enumerate(lanes)]

        def written(row: int) -> Iterator[Sketch]:
            sketch = Sketch().down(Cell(row + 1, start))
            for column, letter in enumerate(f"!{name} ", start - 1):
                sketch.pieces[Cell(row, column)] = Piece(
                    letter, "blank" if letter == " " else "block"
                )
            yield sketch

        self._draw(lanes, written)
        return _Lane(start, {**_latest(each.arrival for each in lanes), node: 0})

    def _place_detector(self, node: Node) -> None:
        """`z` and its wire. The outermost switches end the wire, and the others stand on it."""
        condition = self._take(node.inputs[0])
        lanes = [self._take(each.inputs[0]) for each in node.switches]
        lanes = [self._delay(lane, _later(condition.arrival, 1)) for lane in lanes]
        columns = [condition.column, *(each.column for each in lanes)]
        ends = min(columns), max(columns)

        def mirror_of(lane: _Lane, row: int) -> Cell:
            return Cell(row if lane.column in ends else row - 1, lane.column)

        def wired(row: int) -> Iterator[Sketch]:
            if any(mirror_of(each, row).row <= self.canvas.lanes[each.column] for each in lanes):
                return  # A switch needs a cell of its lane above the mirror.
            sketch = Sketch()
            for column in range(ends[0] + 1, ends[1]):
                sketch.pieces[Cell(row, column)] = Piece("O" if column in columns else "-", "wire")
            for switch, lane in zip(node.switches, lanes, strict=True):
                sketch.switch(mirror_of(lane, row), switch.symbol)
            yield sketch.block(Cell(row, condition.column), "z", has_output=self._uses[node] > 0)

        row = self._draw([condition, *lanes], wired)
        self._lanes[node] = _sent_by(Cell(row, condition.column), condition.arrival)
        for switch, lane in zip(node.switches, lanes, strict=True):
            # It has no source, since a copy from the side of the `*` would bypass the mirror.
            self._lanes[switch] = _Lane(lane.column, _later(lane.arrival, 1))

    def _take(self, node: Node) -> _Lane:
        """A lane to use up: the value's own if this is its last use, or else a copy."""
        lane = self._lanes[node]
        if self._uses[node] == 1:
            self._uses[node] = 0
            return lane
        free = [each for each in self._columns(0) if each not in self.canvas.lanes]
        nearest = sorted(free, key=lambda column: abs(column - lane.column))
        cell, arrival = self._send(node, nearest, [], lambda cell: Sketch().down(cell))
        return _Lane(cell.column, _later(arrival, 1))

    def _send(
        self, node: Node, columns: list[int], ended: list[_Lane], target: Callable[[Cell], Sketch]
    ) -> tuple[Cell, Arrival]:
        """Send a value sideways to a target in one of these columns. Says where, and when."""
        lane = self._lanes[node]
        self._uses[node] -= 1
        if self._uses[node] and (sent := self._send_from_source(lane, columns, ended, target)):
            return sent

        end = Cell(0, 0)

        def turned(row: int) -> Iterator[Sketch]:
            nonlocal end
            start = Cell(row, lane.column)
            for column in columns:
                sketch = target(end := Cell(row, column))
                if self._uses[node]:
                    yield sketch.block(start, "*").across(_towards(start, column), column)
                else:
                    yield sketch.across(start, column)

        row = self._draw([lane, *ended], turned)
        self._lanes[node] = _sent_by(Cell(row, lane.column), lane.arrival)
        return end, _later(lane.arrival, 1)

    def _send_from_source(
        self, lane: _Lane, columns: list[int], ended: list[_Lane], target: Callable[[Cell], Sketch]
    ) -> tuple[Cell, Arrival] | None:
        if lane.source is None:
            return None
        (block, arrival), ended_columns = lane.source, [each.column for each in ended]
        if any(self.canvas.lanes[column] > block.row for column in ended_columns):
            return None
        for column in columns:
            sketch = target(end := Cell(block.row, column)).across(_towards(block, column), column)
            sketch.source = block
            if self.canvas.fits(sketch, ended_columns):
                self.canvas.draw(sketch, ended_columns)
                return end, arrival
        return None

    def _move(self, lane: _Lane, column: int) -> _Lane:
        if column == lane.column:
            return lane
        self._in_lane(lane, lambda cell: Sketch().across(cell, column).down(Cell(cell.row, column)))
        return _Lane(column, _later(lane.arrival, 2))

    def _delay(self, lane: _Lane, earliest: Arrival) -> _Lane:
        """Each mirror that a laser hits takes a tick."""
        ticks = max(0, *(earliest[event] - lane.arrival[event] for event in earliest))
        for _ in range(ticks):
            self._in_lane(lane, lambda cell: Sketch().down(cell))
        return lane._replace(arrival=_later(lane.arrival, ticks))

    def _in_lane(self, lane: _Lane, sketch_at: Callable[[Cell], Sketch]) -> Cell:
        row = self._draw([lane], lambda row: [sketch_at(Cell(row, lane.column))])
        return Cell(row, lane.column)

    def _draw(self, ended: Sequence[_Lane], sketches: Callable[[int], Iterable[Sketch]]) -> int:
        """In the first row where one fits. Below all that is drawn, there is always room."""
        columns = [each.column for each in ended]
        for row in range(max(map(self.canvas.lanes.__getitem__, columns)), self.canvas.height + 5):
            for sketch in sketches(row):
                if self.canvas.fits(sketch, columns):
                    self.canvas.draw(sketch, columns)
                    return row
        raise AssertionError("there is room below the last row")

    def _columns(self, spare: int) -> range:
        """Where lanes may be, up to some way beyond the last one."""
        return range(0, max(self.canvas.lanes) + spare + _LANE_SPACING + 1, _LANE_SPACING)


def _sent_by(block: Cell, ready: Arrival) -> _Lane:
    arrival = _later(ready, 1)
    return _Lane(block.column, arrival, (block, arrival))


def _towards(cell: Cell, column: int) -> Cell:
    return Cell(cell.row, cell.column + (1 if column > cell.column else -1))


def _later(arrival: Arrival, ticks: int) -> Arrival:
    return {event: offset + ticks for event, offset in arrival.items()}


def _latest(arrivals: Iterable[Arrival]) -> Arrival:
    latest: Arrival = {}
    for arrival in arrivals:
        latest |= {each: max(ticks, latest.get(each, ticks)) for each, ticks in arrival.items()}
    return latest
