"""Where dots can go in one module, erring on the side of "can".

A filter may let any dot through, a keeper may always find a partner, and a `~` may go either way.

A large board has hundreds of thousands of visits, but few kinds of them. So a cell only points to
the `Step`s taken there, which all cells share, and a `Visit` is made when someone asks for it.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import starmap
from typing import NamedTuple, cast

from al_core.languages.asciidots.blocks import WIRES
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import (
    TRAVELLING,
    Action,
    Mode,
    Move,
    copy_headings,
    move_at,
    move_on,
)
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import DIRECTIONS, UP, Cell, Direction

Exits = Mapping[Module, Mapping[Direction, Iterable[Direction]]]
"""For each library and each heading going in, the headings that can come out."""

WIRE_CELLS_PER_STEP = 4
"""No check looks at plain wire, so this much of it costs as much as one other cell."""

_ENDS = (Action.DIE, Action.EXIT, Action.LEAVE, Action.WAIT_AS_PARTNER)
_FORKS_AND_JUMPS = (Action.SPLIT, Action.ENTER, Action.WARP)


class Visit(NamedTuple):
    """A dot in a cell. The last visit of a dot that runs off its path is in a blank."""

    cell: Cell
    heading: Direction
    mode: Mode = TRAVELLING


class Step(NamedTuple):
    """All of a visit but its place."""

    symbol: str
    mark: CellKind | None
    heading: Direction
    mode: Mode
    move: Move
    is_wire: bool
    """The dot only travels along a `-` or a `|`."""
    offset: tuple[int, int] | None
    """The way to the next cell, unless the path ends, forks or jumps here."""


@lru_cache(maxsize=1 << 14)
def _step(symbol: str, mark: CellKind | None, heading: Direction, mode: Mode) -> Step:
    move = move_on(symbol, mark, heading, mode)
    is_branch = move.action is Action.WAIT_AS_KEEPER and symbol == "~"
    goes_on = not (is_branch or move.action in _ENDS or move.action in _FORKS_AND_JUMPS)
    is_wire = move.action is Action.PASS and symbol in WIRES and not mark and not mode.after
    offset = move.heading.step if goes_on else None
    return Step(symbol, mark, heading, mode, move, is_wire, offset)


class Visits(Mapping[Cell, list[Visit]]):
    """The visits to each cell as they were found, leaving out those in which a dot only dies."""

    def __init__(self) -> None:
        self.rows: dict[int, list[tuple[Step, ...]]] = {}
        """The steps in each cell of the rows that dots reach."""

    def steps_at(self, cell: Cell) -> tuple[Step, ...]:
        row, column = cell
        cells = self.rows.get(row, ())
        return cells[column] if 0 <= column < len(cells) else ()

    def __contains__(self, cell: object) -> bool:
        return bool(self.steps_at(cast(Cell, cell)))

    def __getitem__(self, cell: Cell) -> list[Visit]:
        if steps := self.steps_at(cell):
            return [Visit(cell, step.heading, step.mode) for step in steps]
        raise KeyError(cell)

    def __iter__(self) -> Iterator[Cell]:
        for row, cells in self.rows.items():
            yield from (Cell(row, column) for column, steps in enumerate(cells) if steps)

    def __len__(self) -> int:
        return sum(len(cells) - cells.count(()) for cells in self.rows.values())


class Flow:
    def __init__(
        self,
        module: Module,
        sources: Iterable[Visit],
        exits: Exits,
        max_steps: int,
        stop_at: Container[Action] = (),
    ) -> None:
        self.module = module
        self.sources = list(sources)
        self._exits = exits
        self._max_steps = max_steps
        self.visits = Visits()
        self._events: list[tuple[int, int, Step]] = []
        """The row, column and step of each visit that is not to plain wire, depth first."""
        self.is_complete = self._explore(stop_at)

    def restarted(self, sources: Iterable[Visit], stop_at: Container[Action] = ()) -> "Flow":
        """The flow of other dots in the same module."""
        return Flow(self.module, sources, self._exits, self._max_steps, stop_at)

    def _explore(self, stop_at: Container[Action]) -> bool:
        """Follow each basic block to its end. This loop is hot, so it makes no `Cell`s."""
        rows, reached, events = self.module.rows, self.visits.rows, self._events
        mark_at = cast(Callable[[tuple[int, int]], CellKind | None], self.module.marks.get)
        deaths: set[tuple[int, int, Direction, Mode]] = set()
        budget, height = self._max_steps * WIRE_CELLS_PER_STEP, len(rows)
        pending = self.sources[::-1]
        while pending:
            (row, column), heading, mode = pending.pop()
            wire: Step | None = None
            while budget >= 0:
                line = rows[row] if 0 <= row < height and column >= 0 else ""
                symbol, mark = line[column : column + 1], mark_at((row, column))
                if wire and symbol == wire.symbol and not mark:
                    step = wire
                else:
                    step = _step(symbol, mark, heading, mode)
                _, _, _, _, move, is_wire, offset = step
                if offset or move.action is not Action.DIE:
                    cells = reached.get(row) or reached.setdefault(row, [()] * len(line))
                    if step in cells[column]:
                        break
                    cells[column] += (step,)
                elif (death := (row, column, heading, mode)) in deaths:
                    break
                else:
                    deaths.add(death)
                if is_wire:
                    wire = step
                    budget -= 1
                else:
                    wire = None
                    budget -= WIRE_CELLS_PER_STEP
                    events.append((row, column, step))
                    action, heading, mode, _ = move
                    if action in stop_at:
                        break
                if not offset:
                    pending += self._after(Cell(row, column), move)
                    break
                row += offset[0]
                column += offset[1]
        return budget >= 0

    def move(self, visit: Visit) -> Move:
        return move_at(self.module, *visit)

    def after(self, visit: Visit) -> list[Visit]:
        return self._after(visit.cell, self.move(visit))

    def _after(self, cell: Cell, move: Move) -> list[Visit]:
        if move.action in _ENDS:
            return []
        module = self.module
        headings: Iterable[Direction] = (move.heading,)
        match move.action:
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

    def before(self, visit: Visit) -> list[Visit]:
        """The visits that lead to this one: in the cell behind, or in a warp that leads there."""
        behind = visit.cell.moved(visit.heading.opposite)
        return [
            Visit(cell, step.heading, step.mode)
            for cell in (behind, *self.module.warp_sources(behind))
            for step in self.visits.steps_at(cell)
            if visit in self._after(cell, step.move)
        ]

    def actions_at(self, cell: Cell) -> list[Action]:
        return [step.move.action for step in self.visits.steps_at(cell)]

    def doing(self, *actions: Action) -> Iterator[Visit]:
        """Visits to plain wire are left out."""
        return (
            Visit(Cell(row, column), step.heading, step.mode)
            for row, column, step in self._events
            if step.move.action in actions
        )

    def cells_with(self, symbols: Container[str], *, unless: Action | None = None) -> list[Cell]:
        """The cells with these characters that dots visit, in the order in which they were found.

        Visits to plain wire do not count, and nor do those with the action `unless`.
        """
        places = {
            (row, column): None
            for row, column, step in self._events
            if step.symbol in symbols and step.move.action not in (Action.DIE, unless)
        }
        return list(starmap(Cell, places))

    def all_visits(self) -> Iterator[Visit]:
        for visits in self.visits.values():
            yield from visits
        yield from self.doing(Action.DIE)

    def unvisited(self, row: int) -> str:
        """A row, with blanks where dots come."""
        line = self.module.rows[row]
        if cells := self.visits.rows.get(row):
            return "".join([" " if cells[at] else symbol for at, symbol in enumerate(line)])
        return line


def launches(module: Module) -> list[Visit]:
    return [Visit(cell, heading) for cell, heading in module.launches()]


def entries(library: Module, headings: Iterable[Direction] = DIRECTIONS) -> list[Visit]:
    return [Visit(door.moved(each), each) for door in library.doors[:1] for each in headings]


def find_exits(library: Module, exits: Exits, max_steps: int) -> dict[Direction, list[Direction]]:
    """`exits` must cover the libraries that this one imports."""
    flows = {each: Flow(library, entries(library, [each]), exits, max_steps) for each in DIRECTIONS}
    return {
        heading: sorted({visit.heading for visit in flow.doing(Action.LEAVE)})
        for heading, flow in flows.items()
    }
