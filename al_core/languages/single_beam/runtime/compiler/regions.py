"""The part of the beam's paths that one function covers, as basic blocks in nested loops."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Collection, Iterator, Sequence
from graphlib import TopologicalSorter
from typing import NamedTuple

from al_core.languages.single_beam.analysis.paths import spread
from al_core.languages.single_beam.runtime.visits import Visits
from al_core.languages.single_beam.syntax.field import BeamState

_MAX_COMMANDS = 4_000
_MAX_BRANCHES = 100
_FLAT_SCALE = 8
"""A flat region may be this much larger, since it is compiled only once for all its loops."""
# Python refuses more than twenty loops inside each other.
_MAX_LOOP_DEPTH = 12
_MAX_INLINED_BRANCHES = 20


class Move(NamedTuple):
    """One way to run a command."""

    to: BeamState | None
    """The beam state after the command, or None if the beam leaves the field."""
    passed: Collection[BeamState]
    """Where the beam is in each tick that it takes."""


MovesOf = Callable[[BeamState], Sequence[Move]]
"""A branch has several moves, and a command that is left to stepping has none."""


class Loop:
    """The basic blocks that lead back to `head`. Each is known by its first beam state."""

    def __init__(self, head: BeamState) -> None:
        self.head = head
        self.parts: list[BeamState | Loop] = []
        """The basic blocks and inner loops after the head, ordered so that jumps go forward."""
        self.members = {head}
        """All its basic blocks, including those of inner loops."""

    @property
    def inner_loops(self) -> list["Loop"]:
        return [part for part in self.parts if isinstance(part, Loop)]


class Region:
    """The loop that begins at `head`; or if none does, the paths from there to the next loops.

    It holds only cells that the run has been to, and none that it came to before `head`. That
    keeps out the loops that enclose this one, and paths that are never taken.

    A *flat* region is for code that jumps about, as calls and returns do. It holds every path that
    leads back to `head`, taken or not, and has no inner loops: any block can jump to any other.
    """

    def __init__(
        self, head: BeamState, moves_of: MovesOf, visits: Visits, *, is_flat: bool = False
    ) -> None:
        self.is_flat = is_flat
        self.head = head
        self._visits, self._first_visits = visits, visits.order
        self.moves = self._explore(moves_of)
        self.basic_blocks = self._cut_into_basic_blocks()
        """The commands of each basic block, by the first. Only the last can be a branch."""
        self._sources: defaultdict[BeamState, list[BeamState]] = defaultdict(list)
        for start in self.basic_blocks:
            for following in self._after(start):
                self._sources[following].append(start)
        cycle = self._cycles_through(head, set(self.basic_blocks))
        self.repeats = bool(cycle)
        if is_flat:
            self.whole = Loop(head)
            self.whole.members |= cycle
            self.whole.parts += [start for start in self.basic_blocks if start in cycle][1:]
            return
        self.whole = self._nest(
            head, cycle or set(self.basic_blocks), _MAX_LOOP_DEPTH if cycle else 0
        )

    def commands(self, loop: Loop) -> Iterator[BeamState]:
        return (beam for start in loop.members for beam in self.basic_blocks[start])

    def ends(self, start: BeamState) -> Sequence[Move]:
        """The ways out of a basic block."""
        return self.moves[self.basic_blocks[start][-1]]

    def has_one_way_in(self, start: BeamState) -> bool:
        return len(self._sources[start]) == 1

    def joins(self) -> list[BeamState]:
        """The blocks of a flat region that are jumped to, the head first.

        Any other is written inside the branch that leads to it, as deep as Python allows.
        """
        joins, depths = [self.head], {self.head: 0}
        pending = deque(joins)
        while pending:
            for start in self._after(source := pending.popleft()):
                if start in self.whole.members and start not in depths:
                    depth = depths[source] + 1
                    is_join = depth > _MAX_INLINED_BRANCHES or not self.has_one_way_in(start)
                    depths[start] = 0 if is_join else depth
                    joins += [start] * is_join
                    pending.append(start)
        return joins

    def is_new(self, beam: BeamState) -> bool:
        return beam not in self._first_visits

    def only_iteration(self, loop: Loop) -> list[tuple[BeamState, int]] | None:
        """The commands of an iteration, each with its move's index. None if paths differ."""
        iteration: list[tuple[BeamState, int]] = []
        start = loop.head
        for _ in loop.members:
            ways = [
                (way, end.to) for way, end in enumerate(self.ends(start)) if end.to in loop.members
            ]
            if len(ways) != 1:
                return None
            *straight, last = self.basic_blocks[start]
            [(way, start)] = ways
            iteration += [*((beam, 0) for beam in straight), (last, way)]
        return iteration if start == loop.head else None

    def ticks_of(self, iteration: list[tuple[BeamState, int]]) -> int:
        return sum(len(self.moves[beam][way].passed) for beam, way in iteration)

    def offsets(
        self, loop: Loop, shift: Callable[[BeamState], int]
    ) -> tuple[dict[BeamState, int], bool]:
        """The sum of the shifts from the head to each command, and whether all ways agree."""
        offsets, pending, agree = {loop.head: 0}, [loop.head], True
        while pending:
            offset = offsets[start := pending.pop()]
            for beam in self.basic_blocks[start]:
                offsets[beam] = offset
                offset += shift(beam)
            for following in self._after(start):
                if following in offsets:
                    agree &= offsets[following] == offset
                elif following in loop.members:
                    offsets[following] = offset
                    pending.append(following)
        return offsets, agree

    def _explore(self, moves_of: MovesOf) -> dict[BeamState, Sequence[Move]]:
        found: dict[BeamState, Sequence[Move]] = {}
        pending, branches = deque([self.head]), 0
        earliest, scale = (-1, _FLAT_SCALE) if self.is_flat else (self._first_visits[self.head], 1)
        while pending and len(found) < _MAX_COMMANDS * scale and branches < _MAX_BRANCHES * scale:
            beam = pending.popleft()
            if beam in found or self._first_visits.get(beam, -1) < earliest:
                continue
            corridor = self._visits.corridor_at(beam)
            if moves := [Move(corridor.to, corridor)] if corridor else moves_of(beam):
                found[beam] = moves
                branches += len(moves) > 1
                pending += (move.to for move in moves if move.to)
        return found

    def _cut_into_basic_blocks(self) -> dict[BeamState, list[BeamState]]:
        arrivals = Counter(move.to for moves in self.moves.values() for move in moves)
        starts = {self.head, *(beam for beam, count in arrivals.items() if count > 1)}
        starts.update(move.to for moves in self.moves.values() if len(moves) > 1 for move in moves)
        basic_blocks = {beam: [beam] for beam in self.moves if beam in starts}
        for basic_block in basic_blocks.values():
            while (to := self.moves[basic_block[-1]][0].to) in self.moves and to not in starts:
                basic_block.append(to)
        return basic_blocks

    def _after(self, start: BeamState) -> list[BeamState]:
        return [end.to for end in self.ends(start) if end.to in self.basic_blocks]

    def _cycles_through(self, start: BeamState, among: set[BeamState]) -> set[BeamState]:
        def before(beam: BeamState) -> set[BeamState]:
            return among.intersection(self._sources[beam])

        leading_here = spread(before(start), before)
        if start not in leading_here:
            return set()
        return spread([start], lambda beam: leading_here.intersection(self._after(beam)))

    def _nest(self, head: BeamState, members: set[BeamState], depth_left: int) -> Loop:
        """Loops that lie deeper than `depth_left` are left out."""
        loop, rest = Loop(head), members - {head}
        part_of: dict[BeamState, BeamState | Loop] = {}
        for start in sorted(rest, key=self._first_visits.__getitem__):
            if start not in rest:
                continue
            cycle = self._cycles_through(start, rest)
            rest -= cycle or {start}
            if not cycle:
                part_of[start] = start
            elif depth_left:
                inner = self._nest(start, cycle, depth_left - 1)
                part_of.update(dict.fromkeys(inner.members, inner))

        order: TopologicalSorter[BeamState | Loop] = TopologicalSorter()
        for start, part in part_of.items():
            sources = (part_of.get(source, part) for source in self._sources[start])
            order.add(part, *(source for source in sources if source != part))
        loop.parts = list(order.static_order())
        loop.members.update(part_of)
        return loop
