"""Tries small edits, to tell a guess that mends the program from one that does not."""

from typing import NamedTuple

from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.text.edits import Write

# Each trial analyses the whole program again.
_MAX_WORK = 25_000


class Flaws(NamedTuple):
    """What is wrong with a program, the worst first."""

    has_broken_literal: bool
    never_halts: bool
    has_dead_end: bool


class Trials:
    def __init__(self, static: StaticAnalysis) -> None:
        self._static = static
        self._work_left = _MAX_WORK
        self._cost = len(static.paths.successors) + len(static.grid.text) // 10

    @property
    def is_spent(self) -> bool:
        return self._work_left < self._cost

    def edited(self, write: Write) -> StaticAnalysis:
        edited = self._static.edited(write, max_cells=self._work_left)
        work = len(edited.paths.successors) + len(edited.state_graph.successors)
        is_huge = edited.is_too_large or not edited.state_graph.is_complete
        self._work_left -= _MAX_WORK if is_huge else max(work, self._cost)
        return edited


def flaws_of(static: StaticAnalysis) -> Flaws:
    never_halts = static.state_graph.at.keys().isdisjoint(static.running("#"))
    return Flaws(bool(static.broken_openers), never_halts, bool(static.dead_ends))
