"""An activation in the form that the scheduler runs, which may be ahead of the clock."""

from __future__ import annotations

from al_core.languages.asciilaser.runtime.compiler.traces import StateNode
from al_core.languages.asciilaser.syntax.model import Call


class Frame:
    """It has `node` and `values` just before the tick `until`.

    A trace brought it there from `origin` and `origin_values`, which it had before the tick
    `since`. So its state at any tick between the two can be found again.
    """

    __slots__ = (
        "arguments",
        "call",
        "caller",
        "id",
        "live_calls",
        "node",
        "origin",
        "origin_values",
        "reserved",
        "since",
        "until",
        "values",
    )

    id: int
    origin: StateNode
    origin_values: tuple[int, ...]

    def __init__(
        self,
        caller: Frame | None,
        call: Call | None,
        node: StateNode,
        values: tuple[int, ...],
        until: int,
    ) -> None:
        self.caller = caller
        """None if it was adopted from the machine, which then knows the caller."""
        self.call = call
        self.node = node
        self.values = self.arguments = values
        self.since = self.until = until
        self.live_calls = 0
        self.reserved = 0
        """Its share of the scheduler's bound on the values held."""
