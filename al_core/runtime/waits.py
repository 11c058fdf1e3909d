"""What came to the cells that wait for several values, worked out from a run's events."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from al_core.base.wording import listed, plural
from al_core.runtime.machine import Arrival, Event, Firing, RunWarning
from al_core.text.geometry import Cell

_MAX_LISTED = 3


class Operand(NamedTuple):
    tick: int
    arrival: Arrival


class WaitHistory:
    """Of one cell in one context. Operands are in order of arrival."""

    def __init__(self) -> None:
        self.waiting: dict[int | str, Operand] = {}
        """By traveller, or by role where there are no travellers."""
        self.first_used: Sequence[Operand] = ()
        self.last_used: Sequence[Operand] = ()
        self.warning = ""
        """What has gone wrong here since it last fired."""

    def add(self, tick: int, arrival: Arrival) -> None:
        key = arrival.role if arrival.traveller is None else arrival.traveller
        self.waiting[key] = Operand(tick, arrival)

    def fire(self, firing: Firing) -> None:
        roles = next(iter(self.waiting.values())).arrival.roles if self.waiting else ()
        used = [self.waiting.pop(key) for key in firing.travellers or roles if key in self.waiting]
        if used:
            used.sort(key=lambda operand: operand.tick)
            self.last_used = used if len(used) == len(roles) else ()
            self.first_used, self.warning = self.first_used or self.last_used, ""

    def describe_obstacle(self) -> str:
        """Why the waiting operands are not used. Empty if nothing stands in the way."""
        arrivals = [each.arrival for each in self.waiting.values()]
        present = {each.role for each in arrivals}
        missing = [role for role in arrivals[0].roles if role not in present] if arrivals else []
        return f"Missing: {listed(missing)}." if missing else self.warning


class WaitLog:
    def __init__(self) -> None:
        self.histories: dict[tuple[int, Cell], WaitHistory] = {}
        """By context and cell."""

    def record(self, tick: int, events: Iterable[Event]) -> None:
        for event in events:
            if isinstance(event, Arrival):
                if (place := (event.context, event.cell)) not in self.histories:
                    self.histories[place] = WaitHistory()
                self.histories[place].add(tick, event)
            elif isinstance(event, Firing | RunWarning) and (
                history := self.histories.get((event.context, event.cell))
            ):
                if isinstance(event, Firing):
                    history.fire(event)
                else:
                    history.warning = event.message


def describe_arrivals(operands: Sequence[Operand]) -> str:
    """Such as "the first operand, 9, came from `9` at 1:4 in tick 1; the second operand, …"."""
    clauses = []
    for index, (tick, arrival) in enumerate(operands[:_MAX_LISTED]):
        when = f"in tick {tick:,}"
        if index:
            delay = tick - operands[index - 1].tick
            when = f"{plural(delay, 'tick')} later" if delay else "in the same tick"
        clauses.append(f"{arrival.role}, {arrival.value}, came from {arrival.sender} {when}")
    if len(operands) > _MAX_LISTED:
        clauses.append(f"{len(operands) - _MAX_LISTED:,} more came after")
    return "; ".join(clauses)
