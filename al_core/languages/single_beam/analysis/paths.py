"""Everywhere the beam can go, if each branch can go each of its ways."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.languages.single_beam.syntax.field import Beam, Field
from al_core.text.geometry import Cell

Signs = frozenset[int]
"""Some of -1, 0 and 1: the signs of the value that a branch looks at."""
ANY_SIGN: Signs = frozenset((-1, 0, 1))

Ways = Iterable[tuple[Beam, Signs]]
"""How a beam can leave its cell, and for which signs. There are none where it ends."""


def sign_of(number: int) -> int:
    return (number > 0) - (number < 0)


class Hop(NamedTuple):
    """A move to the next cell that the file has."""

    to: Beam | None
    """None if there is no such cell."""
    signs: Signs
    filler: int
    """How many cells of filler lie between."""


class Paths:
    """A graph with a node for each cell, heading and mode in which the beam can arrive."""

    def __init__(self, field: Field, ways: Callable[[Beam], Ways], most_arrivals: int) -> None:
        self.field = field
        self.hops: dict[Beam, tuple[Hop, ...]] = {}
        self.is_too_large = False
        """If so the graph is empty, since a part of it would make the rest look unreachable."""
        self.can_loop = False
        """False if no two ways lead to the same arrival."""
        pending = [field.start] if field.start else []
        while pending:
            beam = pending.pop()
            if beam in self.hops:
                self.can_loop = True
                continue
            if len(self.hops) == most_arrivals:
                self.hops, self.is_too_large = {}, True
                break
            hops = []
            for leaving, signs in ways(beam):
                to, filler = field.next_written(leaving)
                hops.append(Hop(to, signs, filler))
                if to:
                    pending.append(to)
            self.hops[beam] = tuple(hops)

    def after(self, beam: Beam) -> list[Beam]:
        return [hop.to for hop in self.hops[beam] if hop.to]

    def before(self, beam: Beam) -> list[Beam]:
        return self._sources.get(beam, [])

    def forks(self, beam: Beam) -> bool:
        return len(self.hops[beam]) > 1

    def at(self, cell: Cell) -> list[Beam]:
        """The ways to arrive at a place in the file."""
        return self._by_cell.get(cell, [])

    @cached_property
    def _sources(self) -> dict[Beam, list[Beam]]:
        sources: defaultdict[Beam, list[Beam]] = defaultdict(list)
        for beam in self.hops:
            for following in self.after(beam):
                sources[following].append(beam)
        return sources

    @cached_property
    def _by_cell(self) -> dict[Cell, list[Beam]]:
        beams: defaultdict[Cell, list[Beam]] = defaultdict(list)
        for beam in self.hops:
            beams[self.field.cell(beam)].append(beam)
        return beams


def spread(starts: Iterable[Beam], neighbours: Callable[[Beam], Iterable[Beam]]) -> set[Beam]:
    """`starts` and all that can be reached from them."""
    found = set(starts)
    pending = list(found)
    while pending:
        for beam in neighbours(pending.pop()):
            if beam not in found:
                found.add(beam)
                pending.append(beam)
    return found
