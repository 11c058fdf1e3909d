"""Where a new path can go."""

from collections.abc import Iterator

from al_core.drawing.routing.search import Search
from al_core.languages.asciidots.blocks import BLOCKS, HORIZONTAL, sides_of
from al_core.languages.asciidots.ide.routing.ports import Ports
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.parser import parse
from al_core.languages.asciidots.syntax.rules import TRAVELLING, Action, move_at
from al_core.text.edits import Write, text_after
from al_core.text.geometry import CLOCKWISE, DIRECTIONS, DOWN, LEFT, RIGHT, UP, Cell, Direction

_CORNERS = {turn: symbol for symbol in "/\\" for turn in BLOCKS[symbol].turns.items()}
_ARROWS = {UP: "^", LEFT: "<", RIGHT: ">", DOWN: "v"}


class PathSearch(Search):
    step_cost = 2

    def __init__(self, ports: Ports, start: Cell, end: Cell, kind: str) -> None:
        self.ports, self._module = ports, ports.module
        super().__init__(self._module.grid.rows, start, end)
        self._departures = ports.open_exits(start)
        self._launches = dict(self._module.launches())
        self._ways_in: dict[Cell, list[Direction]] = {}
        self.arrivals = ports.entries(end, kind)
        self.merge: list[Write] = []
        """The arrow that lets the route join a path in use from the side."""
        if (heading := ports.only_heading(end)) is not None:
            self.arrivals, self.merge = list(sides_of(heading)), [Write(end, _ARROWS[heading])]

    def first_headings(self) -> Iterator[Direction]:
        return iter(self._departures)

    def can_arrive(self, heading: Direction) -> bool:
        return heading in self.arrivals

    def passage(self, cell: Cell, inward: Direction, outward: Direction) -> str | None:
        module, ports = self._module, self.ports
        ends = (self.start, inward), (self.end, outward.opposite)
        if any(self._is_part_of(end, side, cell) for end, side in ends):
            return "" if outward is inward else None
        if cell in module.marks or cell.row in module.directives or ports.is_text(cell):
            return None
        straight, across = "-|" if inward in HORIZONTAL else "|-"
        if module.is_free(cell):
            if outward is not inward and self._blocks_junction(cell):
                return None
            symbol = straight if outward is inward else _CORNERS[inward, outward]
            headings = list(DIRECTIONS)
        elif outward is inward and module.at(cell) in (across, "+"):
            symbol = "+" if module.at(cell) == across else ""
            headings = [inward, inward.opposite]
        else:
            return None
        if symbol and self._diverts_start(cell, symbol):
            return None
        # Only the route's own dots may come this way. Any other would be taken somewhere new.
        if cell == ports.beyond(self.start, inward):
            headings.remove(inward)
        if cell == ports.beyond(self.end, outward.opposite):
            headings.remove(outward.opposite)
        return symbol if set(headings).isdisjoint(self._ways_into(cell)) else None

    def is_harmless(self, route: list[Write]) -> bool:
        before = self._module
        text = text_after(before.grid, route + self.merge)
        after = parse(text, is_library=bool(before.doors))
        if after.marks != before.marks or not self._has_kept_launches(after):
            return False
        taken_up = self._departure_to_end(after)
        flow = self.ports.flow
        return taken_up is not None and all(
            move_at(after, *visit) == flow.move(visit)
            or (visit.cell, visit.heading) == (self.ports.beyond(self.start, taken_up), taken_up)
            for visit in flow.all_visits()
        )

    def _is_part_of(self, end: Cell, side: Direction, cell: Cell) -> bool:
        """Whether the cell is the end's bracket, or its `!`, on that side."""
        return cell == end.moved(side) != self.ports.beyond(end, side)

    def _blocks_junction(self, corner: Cell) -> bool:
        """Whether a corner would take a side of an operator or a `~` that is not on the route."""
        neighbours = {corner.moved(side) for side in DIRECTIONS} - {self.start, self.end}
        return any(map(self.ports.is_junction, neighbours))

    def _ways_into(self, cell: Cell) -> list[Direction]:
        """The headings with which the neighbours send dots here, or would once they are in use."""
        if cell not in self._ways_in:
            self._ways_in[cell] = [
                way for way in DIRECTIONS if self._sends(cell.moved(way.opposite), way)
            ]
        return self._ways_in[cell]

    def _sends(self, cell: Cell, heading: Direction) -> bool:
        if Action.SPLIT in self.ports.flow.actions_at(cell):
            return True  # Even if it is text to another dot.
        return self.ports.is_code(cell) and heading in self.ports.exits(cell)

    def _diverts_start(self, cell: Cell, symbol: str) -> bool:
        """Whether a start beside the cell would prefer this symbol to the path that it has."""
        for heading in BLOCKS[symbol].admits:
            start = cell.moved(heading.opposite)
            taken = self._launches.get(start)
            if taken is not None and CLOCKWISE.index(heading) < CLOCKWISE.index(taken):
                return True
        return False

    def _has_kept_launches(self, after: Module) -> bool:
        launches = dict(after.launches())
        if self.start not in self._launches:
            launches.pop(self.start, None)
        return launches == self._launches

    def _departure_to_end(self, after: Module) -> Direction | None:
        """The heading with which a dot leaves the start, and then gets to the end."""
        for departure in self._departures:
            cell, heading, seen = self.start.moved(departure), departure, set()
            while cell != self.end and (cell, heading) not in seen:
                seen.add((cell, heading))
                move = move_at(after, cell, heading, TRAVELLING)
                if move.action is not Action.PASS:
                    break
                cell, heading = cell.moved(move.heading), move.heading
            if cell == self.end and self.can_arrive(heading):
                return departure
        return None
