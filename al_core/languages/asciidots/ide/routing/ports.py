"""The sides by which dots enter and leave a cell, or will once a path is joined to it."""

from itertools import chain

from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import BRACKETS, HORIZONTAL, STARTS
from al_core.languages.asciidots.syntax.rules import TRAVELLING, WAITS, Action, Mode, move_at
from al_core.text.geometry import DIRECTIONS, DOWN, UP, Cell, Direction

PATH, KEEPER, PARTNER = "path", "keeper", "partner"

_KINDS = {Action.WAIT_AS_KEEPER: KEEPER, Action.WAIT_AS_PARTNER: PARTNER}
_ENDINGS = (Action.DIE, Action.EXIT, Action.LEAVE, Action.WAIT_AS_PARTNER)
_OPERANDS = (Action.FLAG, Action.DIGIT, Action.READ, Action.PRINT_NUMBER, Action.OPEN_TEXT)


class Ports:
    """Where dots come, the flow knows the sides. Elsewhere the neighbouring cells suggest them."""

    def __init__(self, static: StaticAnalysis) -> None:
        self._static = static
        self.module, self.flow = static.module, static.flow
        arrivals = chain.from_iterable(map(self.flow.after, self.flow.all_visits()))
        self._steps = {(cell, heading) for cell, heading, mode in arrivals if not mode.is_in_text}

    def centre(self, cell: Cell) -> Cell:
        """The operator, if the cell is one of its brackets."""
        if self.module.at(cell) in BRACKETS:
            return next(filter(self.module.is_operator, map(cell.moved, HORIZONTAL)), cell)
        return cell

    def is_code(self, cell: Cell) -> bool:
        if self.module.is_blank(cell) or cell.row in self.module.directives:
            return False
        return not self.is_text(cell) or self.module.at(cell) in "\"'"

    def is_text(self, cell: Cell) -> bool:
        if actions := self.flow.actions_at(cell):
            return Action.TEXT in actions
        return cell in self._static.dead_code.quoted

    def is_junction(self, cell: Cell) -> bool:
        """Whether it is an operator or a `~`, where a keeper meets a partner."""
        return self._action(cell, UP) in WAITS

    def beyond(self, cell: Cell, side: Direction) -> Cell:
        """The next cell that is no part of this one, as brackets and the `!` of a `~` are."""
        near = cell.moved(side)
        is_bracket = self.module.is_operator(cell) and side in HORIZONTAL
        is_inverter = self.module.at(cell) == "~" and side is DOWN and self.module.is_inverted(cell)
        return near.moved(side) if is_bracket or is_inverter else near

    def kinds_into(self, cell: Cell) -> list[str]:
        """A junction takes two kinds of dot. The keeper comes first, until it has one."""
        if not self.is_junction(cell):
            return [PATH]
        return [PARTNER, KEEPER] if self._has_keeper(cell) else [KEEPER, PARTNER]

    def exits(self, cell: Cell) -> list[Direction]:
        symbol = self.module.at(cell)
        is_split = self._action(cell, UP) is Action.SPLIT
        if is_split or (symbol in STARTS and not self.module.ways_out(cell)):
            return list(DIRECTIONS)
        if taken := [way for way in DIRECTIONS if (cell.moved(way), way) in self._steps]:
            return taken
        passing = [way for way in DIRECTIONS if self._action(cell, way) not in _ENDINGS]
        fed = [way for way in passing if self._is_fed(cell, way)] or passing
        onward = {self._heading_after(cell, way) for way in fed}
        return sorted(onward | {UP} if symbol == "~" else onward)

    def open_exits(self, cell: Cell) -> list[Direction]:
        """The exits after which a dot dies for want of a path."""
        return [way for way in self.exits(cell) if not self._leads_on(cell, way)]

    def entries(self, cell: Cell, kind: str) -> list[Direction]:
        """The headings with which a new dot makes the most sense in a cell."""
        if kind == PARTNER and self.module.at(cell) == "~":
            return [UP]  # From above it would take the keeper's way out.
        oncoming = {visit.heading.opposite for visit in self.flow.visits.get(cell, ())}
        fits = {
            way: self._fit(cell, way)
            for way in DIRECTIONS
            if self._action(cell, way) is not Action.DIE and self._kind(cell, way) == kind
            if kind == PARTNER or self._heading_after(cell, way) not in oncoming
        }
        return [way for way, fit in fits.items() if fit == max(fits.values())]

    def only_heading(self, cell: Cell) -> Direction | None:
        """The way in which dots run through a plain `-` or `|`, if they all run one way."""
        if self.module.at(cell) not in "-|" or cell in self.module.marks:
            return None
        headings = {visit.heading for visit in self.flow.visits.get(cell, ())}
        return headings.pop() if len(headings) == 1 else None

    def _fit(self, cell: Cell, heading: Direction) -> int:
        """2 if a dot reads a command forwards, 1 if it has somewhere to go, and otherwise 0."""
        move = move_at(self.module, cell, heading, TRAVELLING)
        if move.action in (*_ENDINGS, Action.WARP, Action.ENTER):
            return 1
        if self._action(cell.moved(move.heading), move.heading, move.mode) in _OPERANDS:
            return 2
        return int(self._leads_on(cell, move.heading))

    def _has_keeper(self, cell: Cell) -> bool:
        """A path on one side only is taken for the way out, unless a dot comes by it."""
        if Action.WAIT_AS_KEEPER in self.flow.actions_at(cell):
            return True
        return all(self._is_fed(cell, way) for way in DIRECTIONS if self._kind(cell, way) == KEEPER)

    def _is_fed(self, cell: Cell, heading: Direction) -> bool:
        behind = self.beyond(cell, heading.opposite)
        return behind.row not in self.module.directives and self._leads_on(cell, heading.opposite)

    def _leads_on(self, cell: Cell, heading: Direction) -> bool:
        return self._action(self.beyond(cell, heading), heading) is not Action.DIE

    def _kind(self, cell: Cell, heading: Direction) -> str:
        return _KINDS.get(self._action(cell, heading), PATH)

    def _heading_after(self, cell: Cell, heading: Direction) -> Direction:
        return move_at(self.module, cell, heading, TRAVELLING).heading

    def _action(self, cell: Cell, heading: Direction, mode: Mode = TRAVELLING) -> Action:
        return move_at(self.module, cell, heading, mode).action
