"""Joins ticks into traces: a tree of paths from one state key, as one Python function."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from al_core.languages.asciilaser.blocks import Role
from al_core.languages.asciilaser.runtime.compiler.codegen import (
    TickWriter,
    guard_condition,
    listed,
    parameters,
    source_of,
)
from al_core.languages.asciilaser.runtime.compiler.traces import (
    LoopTrace,
    StateNode,
    Trace,
    Transition,
)
from al_core.runtime.compiling import Budget, LoopCode
from al_core.runtime.folding import Sum
from al_core.text.geometry import Cell

_MAX_TICKS = 3_000
_MAX_BRANCHES = 40
# A trace also covers ticks that have never run, since many calls can reach those all at once.
_MAX_UNSEEN_TICKS = 200
_MAX_BRANCHES_BEFORE_UNSEEN = 4

TransitionOf = Callable[[StateNode], Transition | None]
"""Gives None for a tick that the trace must leave out."""

_Path = dict[StateNode, None]
"""The ticks so far, as an ordered set."""


class _PathWriter(TickWriter, ABC):
    def __init__(
        self, signature: str, head: StateNode, transition_of: TransitionOf, dialect: str
    ) -> None:
        super().__init__(signature, dialect)
        self._head = head
        self._transition_of = transition_of
        self._variables = parameters(head.value_count + len(head.letters))
        self._written: list[StateNode] = []
        self._peak = head.held
        self.code.line(f"({listed(self._variables)}) = values")

    @abstractmethod
    def _may_include(self, node: StateNode, path: _Path, branches: int) -> bool: ...

    @abstractmethod
    def _side_exit(self, node: StateNode, terms: list[Sum], ticks: int) -> None: ...

    @abstractmethod
    def _end_path(self, node: StateNode, terms: list[Sum], path: _Path) -> None: ...

    def _cells(self) -> frozenset[Cell]:
        return frozenset(cell for node in self._written for cell in node.cells)

    def _follow(self, node: StateNode, terms: list[Sum], before: _Path, branches: int) -> None:
        """Write one path, and by recursion those that branch off it."""
        code, path = self.code, before.copy()
        while transition := self._onward(node, path, branches):
            if condition := guard_condition(transition, terms, self.dialect):
                with code.block(f"if not ({condition})"):
                    self._side_exit(node, terms, len(path))
            path[node] = None
            self._written.append(node)
            if transition.choices:
                for following, values in self.tick(transition, terms):
                    self._follow(following, values, path, branches + len(transition.choices))
                return
            [(node, terms)] = self.tick(transition, terms)
        self._end_path(node, terms, path)

    def _onward(self, node: StateNode, path: _Path, branches: int) -> Transition | None:
        """The next tick to write. Every trace ends where it meets itself or a loop trace."""
        self._peak = max(self._peak, node.held)
        has_room = len(self._written) < _MAX_TICKS and branches < _MAX_BRANCHES
        is_new = node not in path and node.loop_trace is None
        if not path or (has_room and is_new and self._may_include(node, path, branches)):
            return self._transition_of(node)
        return None


class TraceWriter(_PathWriter):
    """Writes any one tick, and then the quiet ticks that follow it."""

    def __init__(self, head: StateNode, transition_of: TransitionOf, dialect: str) -> None:
        super().__init__("values, console, frame, start", head, transition_of, dialect)
        self.cycles: set[StateNode] = set()
        """The nodes of the loops that it ran into."""
        self._unseen = 0
        self._follow(head, self._variables, {}, 0)

    def build(self, budget: Budget) -> Trace:
        return Trace(self.code.build(budget), self._cells(), self._peak)

    def _may_include(self, node: StateNode, path: _Path, branches: int) -> bool:
        # To go back to a tick within a trace, its start is run again, and a read cannot be.
        if not node.is_quiet or Role.READ in self._head.roles:
            return False
        if node.visits:
            return True
        self._unseen += 1
        return self._unseen <= _MAX_UNSEEN_TICKS and branches <= _MAX_BRANCHES_BEFORE_UNSEEN

    def _side_exit(self, node: StateNode, terms: list[Sum], ticks: int) -> None:
        self.code.line(f"return {self.code.constant(node)}, ({listed(terms)}), {ticks}")

    def _end_path(self, node: StateNode, terms: list[Sum], path: _Path) -> None:
        if node in path:
            nodes = list(path)
            self.cycles.update(nodes[nodes.index(node) :])
        self._side_exit(node, self.reusing(terms), len(path))


class LoopTraceWriter(_PathWriter):
    """Writes code that loops through `head` until it takes a side exit or its ticks are used up."""

    def __init__(self, head: StateNode, transition_of: TransitionOf, dialect: str) -> None:
        super().__init__("values, console, left, spare", head, transition_of, dialect)
        self._loops = False
        self._max_overrun = 0
        with self.code.block("while left >= 0"):
            self._follow(head, self._variables, {}, 0)
        self._side_exit(head, self._variables, 0)

    def build(self, budget: Budget) -> LoopTrace | None:
        """None if a plain trace would get as far."""
        if not self._loops and all(node.is_quiet for node in self._written[1:]):
            return None
        fewest_firings = min(len(node.roles) for node in self._written)
        code = LoopCode(self.code.build(budget), self._max_overrun, self._cells(), fewest_firings)
        return LoopTrace(code, self._peak, all(node.is_quiet for node in self._written))

    def _may_include(self, node: StateNode, path: _Path, branches: int) -> bool:
        return node.is_local and node.visits > 0

    def _side_exit(self, node: StateNode, terms: list[Sum], ticks: int) -> None:
        packed = f"({self.code.constant(node)}, ({listed(terms)}))"
        self.code.line(f"return {packed}, left - {ticks}, spare")

    def _end_path(self, node: StateNode, terms: list[Sum], path: _Path) -> None:
        self._max_overrun = max(self._max_overrun, len(path))
        terms = self.reusing(terms)
        if node is not self._head:
            self._side_exit(node, terms, len(path))
            return
        self._loops = True
        for variable, term in zip(self._variables, self._settled(terms), strict=True):
            if variable != term:
                self.code.line(f"{variable} = {source_of(term)}")
        self.code.line(f"left -= {len(path)}")

    def _settled(self, terms: list[Sum]) -> list[Sum]:
        """Copy out each value that reads a variable which is assigned before its own."""
        names = [str(variable) for variable in self._variables]
        return [
            Sum.of(self.code.let(source_of(term)))
            if any(name in names[:index] for name, _ in term.terms)
            else term
            for index, term in enumerate(terms)
        ]
