"""What the compiler makes: a graph of shapes, joined by hops."""

from collections.abc import Callable
from typing import NamedTuple

from al_core.languages.asciidots.runtime.compiler.queues import Deposit, Withdrawal
from al_core.languages.asciidots.runtime.compiler.state_keys import Numbers, Outline
from al_core.languages.asciidots.runtime.machine import Place
from al_core.text.geometry import Cell


class Shape:
    """An outline, and the ways on from it."""

    __slots__ = ("hops", "misses", "next_attempt", "outline")

    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.hops: list[Hop] = []
        self.misses = 0
        """How often none of them applied."""
        self.next_attempt = 1
        """After how many misses to compile another."""


class Hop(NamedTuple):
    """Some ticks, of which only the first can branch."""

    run: Callable[[Numbers, int, Callable[[bytes], None]], Numbers | None]
    """From the numbers of its shape and withdrawal, to those of the next shape and deposits."""
    after: Shape
    ticks: int
    rounds: int
    work: int
    stepping_work: int
    births: int
    growth: int
    """The change in the number of dots."""
    peak_growth: int
    cells: frozenset[Cell]
    """Those that fire."""
    places: frozenset[Place]
    """The wait queues that dots come to, long queues apart. None of them may be parked."""
    deposits: tuple[Deposit, ...]
    withdrawal: Withdrawal | None
    entrances: dict[int, Cell]
