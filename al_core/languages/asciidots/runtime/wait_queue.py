"""The dots that wait at one operator or `~`, and which of them pair.

By the rules each waiting dot counts its turns, and the highest counts pair. A dot's count is the
rounds since it came, plus one if its turn in this round is over. So the order of arrival tells
all, and waiting costs nothing. Only one dot can ever draw level with the head of a queue: one that
came a round later and has an earlier turn.
"""

from bisect import bisect_left
from collections import deque
from operator import attrgetter

from al_core.languages.asciidots.runtime.dot import Dot


class WaitQueue:
    __slots__ = ("keepers", "partners")

    def __init__(self) -> None:
        # Each in order of arrival, and within a round in order of rank.
        self.keepers: deque[Dot] = deque()
        self.partners: deque[Dot] = deque()

    def copy(self) -> "WaitQueue":
        twin = WaitQueue()
        twin.keepers.extend(dot.copy() for dot in self.keepers)
        twin.partners.extend(dot.copy() for dot in self.partners)
        return twin

    @property
    def is_deadlocked(self) -> bool:
        """Whether two keepers each give way to the other on their own turn, so neither pairs."""
        return bool(self.keepers) and _rival(self.keepers, self.keepers[0].rank) is not None

    @property
    def next_keeper(self) -> Dot | None:
        """The keeper that pairs if its turn comes now."""
        can_pair = self.keepers and self.partners and not self.is_deadlocked
        return self.keepers[0] if can_pair else None

    def take_pair(self) -> tuple[Dot, Dot]:
        keeper = self.keepers.popleft()
        has_had_turn = self.partners[0].rank < keeper.rank
        place = 0 if has_had_turn else _rival(self.partners, keeper.rank) or 0
        partner = self.partners[place]
        del self.partners[place]
        return keeper, partner


def _rival(queue: deque[Dot], turn: int) -> int | None:
    """The index of a dot that draws level with the head: one round younger, but moved sooner."""
    next_round = queue[0].since + 1
    end = 1
    while end < len(queue) and queue[end].since < next_round:
        end *= 2  # The middle of a long deque is slow to reach.
    place = bisect_left(queue, next_round, hi=min(end, len(queue)), key=attrgetter("since"))
    if place < len(queue) and queue[place].since == next_round and queue[place].rank < turn:
        return place
    return None
