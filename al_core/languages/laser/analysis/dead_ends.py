"""Where runs go wrong whatever the arguments are: blocks that fail, and loops with no way out."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from al_core.languages.laser.analysis.state_graph import Failure, State, StateGraph
from al_core.languages.single_beam.syntax.field import BeamState, Field

ENDLESS_LOOP = "endless-loop"


class DeadEnd(NamedTuple):
    beam: BeamState
    failure: Failure
    since: BeamState | None = None
    """The point of no return, if the block itself works on some arrivals."""


def dead_ends(graph: StateGraph, field: Field, *, can_halt: bool) -> list[DeadEnd]:
    """Nearest to the start first. `can_halt` tells whether the drawing leads to a `#`."""
    certain = [
        DeadEnd(beam, graph.failures[states[0]])
        for beam, states in graph.at.items()
        if all(state in graph.failures for state in states)
    ]
    return certain if certain or not can_halt else list(_Doom(graph, field).first())


class _Doom:
    """Finds a block after which no run can halt."""

    def __init__(self, graph: StateGraph, field: Field) -> None:
        self._graph = graph
        self._field = field
        self._sources: defaultdict[State, list[State]] = defaultdict(list)
        for state, successors in graph.successors.items():
            for following in successors:
                self._sources[following].append(state)

    def first(self) -> Iterator[DeadEnd]:
        graph = self._graph
        endless = self._endless()
        ends = self._running("#")
        if ends:
            # Beside a way that halts, one that prints for ever or uses up the arguments is meant.
            ends += [state for state in self._running("oOi") if state in endless]
        hopeful = _reached(ends, self._sources.__getitem__)
        for beam, states in graph.at.items():
            if hopeful.keys().isdisjoint(states):
                ahead = _reached(states, graph.successors.__getitem__)
                if looping := next((state for state in ahead if state in endless), None):
                    yield self._loop(looping, endless)
                elif failing := next((state for state in ahead if state in graph.failures), None):
                    yield DeadEnd(failing.beam, graph.failures[failing], beam)
                return

    def _running(self, symbols: str) -> list[State]:
        return [each for each in self._graph.successors if self._field.symbol(each.beam) in symbols]

    def _endless(self) -> set[State]:
        """The states from which a run can go on for ever."""
        ways_left = {state: len(ways) for state, ways in self._graph.successors.items()}
        finite = [state for state, count in ways_left.items() if not count]
        for state in finite:
            for source in self._sources[state]:
                ways_left[source] -= 1
                if not ways_left[source]:
                    finite.append(source)
        return ways_left.keys() - finite

    def _loop(self, state: State, endless: set[State]) -> DeadEnd:
        trail: dict[State, int] = {}
        while state not in trail:
            trail[state] = len(trail)
            state = next(each for each in self._graph.successors[state] if each in endless)
        lap = list(trail)[trail[state] :]
        for each in lap:
            if self._graph.paths.forks(each.beam) and len(self._graph.successors[each]) == 1:
                value = "always" if each.memory.stack.top == 0 else "never"
                complaint = (
                    f"is in a loop that the beam cannot leave: from one lap to the next, the "
                    f"value that it tests is {value} 0"
                )
                return DeadEnd(each.beam, Failure(ENDLESS_LOOP, complaint))
        return DeadEnd(state.beam, Failure(ENDLESS_LOOP, "is in a loop with no way out to a `#`"))


def _reached(
    starts: Iterable[State], neighbours: Callable[[State], list[State]]
) -> dict[State, None]:
    """Nearest first."""
    found = dict.fromkeys(starts)
    queue = list(found)
    for state in queue:
        for each in neighbours(state):
            if each not in found:
                found[each] = None
                queue.append(each)
    return found
