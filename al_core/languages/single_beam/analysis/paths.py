"""Everywhere the beam can go, if each branch can go each of its ways."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.text.geometry import Cell

Signs = frozenset[int]
"""Some of -1, 0 and 1: the signs of the value that a branch looks at."""
ANY_SIGN: Signs = frozenset((-1, 0, 1))

Ways = Iterable[tuple[BeamState, Signs]]
"""How a beam can leave its cell, and for which signs. There are none where it ends."""


def sign_of(number: int) -> int:
    return (number > 0) - (number < 0)


class Successor(NamedTuple):
    """A move to the next cell that the file has."""

    to: BeamState | None
    """None if there is no such cell."""
    signs: Signs
    filler: int
    """How many cells of filler lie between."""


class Paths:
    """A graph with a node for each cell, heading and mode in which the beam can arrive."""

    def __init__(self, field: Field, ways: Callable[[BeamState], Ways], max_arrivals: int) -> None:
        self.field = field
        self.successors: dict[BeamState, tuple[Successor, ...]] = {}
        self.is_too_large = False
        """When true the graph is left empty, since half a graph would make live code look dead."""
        self.can_loop = False
        """False if no two ways lead to the same arrival."""
        pending = [field.start] if field.start else []
        while pending:
            beam = pending.pop()
            if beam in self.successors:
                self.can_loop = True
                continue
            if len(self.successors) == max_arrivals:
                self.successors, self.is_too_large = {}, True
                break
            successors = []
            for leaving, signs in ways(beam):
                to, filler = field.next_written(leaving)
                successors.append(Successor(to, signs, filler))
                if to:
                    pending.append(to)
            self.successors[beam] = tuple(successors)

    def after(self, beam: BeamState) -> list[BeamState]:
        return [successor.to for successor in self.successors[beam] if successor.to]

    def before(self, beam: BeamState) -> list[BeamState]:
        return self._sources.get(beam, [])

    def forks(self, beam: BeamState) -> bool:
        return len(self.successors[beam]) > 1

    def at(self, cell: Cell) -> list[BeamState]:
        """The ways to arrive at a place in the file."""
        return self._by_cell.get(cell, [])

    @cached_property
    def _sources(self) -> dict[BeamState, list[BeamState]]:
        sources: defaultdict[BeamState, list[BeamState]] = defaultdict(list)
        for beam in self.successors:
            for following in self.after(beam):
                sources[following].append(beam)
        return sources

    @cached_property
    def _by_cell(self) -> dict[Cell, list[BeamState]]:
        beams: defaultdict[Cell, list[BeamState]] = defaultdict(list)
        for beam in self.successors:
            beams[self.field.cell(beam)].append(beam)
        return beams


def spread(
    starts: Iterable[BeamState], neighbours: Callable[[BeamState], Iterable[BeamState]]
) -> set[BeamState]:
    """`starts` and all that can be reached from them."""
    found = set(starts)
    pending = list(found)
    while pending:
        for beam in neighbours(pending.pop()):
            if beam not in found:
                found.add(beam)
                pending.append(beam)
    return found
