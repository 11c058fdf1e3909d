"""Where dots can go in one module, erring on the side of "can".

A filter may let any dot through, a keeper may always find a partner, and a `~` may go either way.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import (
    TRAVELLING,
    Action,
    Mode,
    Move,
    copy_headings,
    move_at,
)
from al_core.text.geometry import DIRECTIONS, UP, Cell, Direction

Exits = Mapping[Module, Mapping[Direction, Iterable[Direction]]]
"""For each library and each heading going in, the headings that can come out."""


class Visit(NamedTuple):
    """A dot in a cell. The last visit of a dot that runs off its path is in a blank."""

    cell: Cell
    heading: Direction
    mode: Mode = TRAVELLING


class Flow:
    def __init__(
        self, module: Module, sources: Iterable[Visit], exits: Exits, max_visits: int
    ) -> None:
        self.module = module
        self.sources = list(sources)
        self._exits = exits
        self.moves: dict[Visit, Move] = {}
        pending = self.sources[::-1]
        while pending and len(self.moves) <= max_visits:
            if (visit := pending.pop()) not in self.moves:
                self.moves[visit] = move_at(module, *visit)
                pending += self.after(visit)
        self.is_complete = len(self.moves) <= max_visits

    def after(self, visit: Visit) -> list[Visit]:
        module, cell, move = self.module, visit.cell, self.moves[visit]
        headings: Iterable[Direction] = (move.heading,)
        match move.action:
            case Action.DIE | Action.EXIT | Action.LEAVE | Action.WAIT_AS_PARTNER:
                return []
            case Action.SPLIT:
                headings = (move.heading, *copy_headings(module, cell, move.heading))
            case Action.WAIT_AS_KEEPER if module.at(cell) == "~":
                headings = (move.heading, UP)
            case Action.ENTER if library := module.libraries.get(module.at(cell)):
                headings = self._exits[library][move.heading]
            case Action.WARP:
                if (target := module.warp_target(cell)) is None:
                    return []
                cell = target
        return [Visit(cell.moved(heading), heading, move.mode) for heading in headings]

    @cached_property
    def before(self) -> dict[Visit, list[Visit]]:
        sources: dict[Visit, list[Visit]] = {}
        for visit in self.moves:
            for following in self.after(visit):
                sources.setdefault(following, []).append(visit)
        return sources

    @cached_property
    def visits(self) -> dict[Cell, list[Visit]]:
        """The visits to each cell, leaving out those in which a dot only dies."""
        by_cell: dict[Cell, list[Visit]] = {}
        for visit, move in self.moves.items():
            if move.action is not Action.DIE:
                by_cell.setdefault(visit.cell, []).append(visit)
        return by_cell

    def actions_at(self, cell: Cell) -> list[Action]:
        return [self.moves[visit].action for visit in self.visits.get(cell, ())]

    def doing(self, *actions: Action) -> Iterator[Visit]:
        return (visit for visit, move in self.moves.items() if move.action in actions)


def launches(module: Module) -> list[Visit]:
    return [Visit(cell, heading) for cell, heading in module.launches()]


def entries(library: Module, headings: Iterable[Direction] = DIRECTIONS) -> list[Visit]:
    return [Visit(door.moved(each), each) for door in library.doors[:1] for each in headings]


def find_exits(libraries: Iterable[Module], max_visits: int) -> Exits:
    """Each library must come after those that it imports."""
    exits: dict[Module, dict[Direction, list[Direction]]] = {}
    for library in libraries:
        flows = {
            each: Flow(library, entries(library, [each]), exits, max_visits) for each in DIRECTIONS
        }
        exits[library] = {
            heading: sorted({visit.heading for visit in flow.doing(Action.LEAVE)})
            for heading, flow in flows.items()
        }
    return exits
