"""What is known about memory at each point of the paths, whatever the input."""

from collections import Counter, deque
from collections.abc import Callable
from math import inf
from typing import NamedTuple

from al_core.languages.single_beam.analysis.paths import ANY_SIGN, Paths, Signs
from al_core.languages.single_beam.syntax.field import Beam

# A bound that has grown this often is taken to grow for ever, which keeps the work linear.
_MOST_RAISES = 2


class Estimate(NamedTuple):
    most: float
    """An upper bound on what the language measures: a stack's size, or a pointer."""
    signs: Signs
    """The signs that the value at hand can have."""


def estimates(
    paths: Paths, first: Estimate, effect: Callable[[Beam, Estimate], Estimate | None]
) -> dict[Beam, Estimate]:
    """The estimate on each arrival that is possible. `effect` gives None for a certain fault."""
    known = {paths.field.start: first} if paths.field.start and paths.hops else {}
    raises: Counter[Beam] = Counter()
    pending = deque(known)
    while pending:
        beam = pending.popleft()
        if (leaving := effect(beam, known[beam])) is None:
            continue
        for hop in paths.hops[beam]:
            # Most hops rule nothing out, and sharing their estimate saves a set for each cell.
            is_open = hop.signs is ANY_SIGN
            new = leaving if is_open else Estimate(leaving.most, leaving.signs & hop.signs)
            if hop.to is None or not new.signs:
                continue
            if old := known.get(hop.to):
                raises[hop.to] += new.most > old.most
                most = inf if raises[hop.to] > _MOST_RAISES else max(old.most, new.most)
                new = Estimate(most, old.signs if new.signs <= old.signs else old.signs | new.signs)
            if new != old:
                known[hop.to] = new
                pending.append(hop.to)
    return known
