"""What is known about memory at each point of the paths, whatever the input."""

from collections import Counter, deque
from collections.abc import Callable
from math import inf
from typing import NamedTuple

from al_core.languages.single_beam.analysis.paths import ANY_SIGN, Paths, Signs
from al_core.languages.single_beam.syntax.field import BeamState

# A bound that has grown this often is taken to grow for ever, which keeps the work linear.
_MAX_RAISES = 2


class AbstractState(NamedTuple):
    upper_bound: float
    """An upper bound on what the language measures: a stack's size, or a pointer."""
    signs: Signs
    """The signs that the value at hand can have."""


def abstract_states(
    paths: Paths,
    first: AbstractState,
    effect: Callable[[BeamState, AbstractState], AbstractState | None],
) -> dict[BeamState, AbstractState]:
    """The state at each possible arrival. `effect` gives None where the run must fail."""
    known = {paths.field.start: first} if paths.field.start and paths.successors else {}
    raises: Counter[BeamState] = Counter()
    pending = deque(known)
    while pending:
        beam = pending.popleft()
        if (leaving := effect(beam, known[beam])) is None:
            continue
        for successor in paths.successors[beam]:
            # Most moves rule nothing out, and sharing their state saves a set for each cell.
            is_open = successor.signs is ANY_SIGN
            new = (
                leaving
                if is_open
                else AbstractState(leaving.upper_bound, leaving.signs & successor.signs)
            )
            if successor.to is None or not new.signs:
                continue
            if old := known.get(successor.to):
                raises[successor.to] += new.upper_bound > old.upper_bound
                most = (
                    inf
                    if raises[successor.to] > _MAX_RAISES
                    else max(old.upper_bound, new.upper_bound)
                )
                new = AbstractState(
                    most, old.signs if new.signs <= old.signs else old.signs | new.signs
                )
            if new != old:
                known[successor.to] = new
                pending.append(successor.to)
    return known
