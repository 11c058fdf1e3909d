"""Writes a region as one function: its loops, its branches and its clock.

`LoopCode` explains the clock's variables, `left` and `spare`. Python has no goto, so where paths
join, the variable `at` says which basic block comes next.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from functools import partial
from typing import Any, Generic, NamedTuple, Protocol, Self, TypeVar

from al_core.base.caching import cached_property
from al_core.languages.single_beam.runtime.compiler.regions import Loop, Move, Region
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime.compiling import Budget, FunctionBuilder, LoopCode
from al_core.text.geometry import Cell

CONSOLE_EFFORT = 8
"""A read or a write takes about as long as this many plain ticks."""
COMMANDS_PER_LINE = 4
"""Finding this many commands of a region takes about as long as compiling a line."""

_MAX_LINES = 3_000
_MAX_FLAT_LINES = 40_000


class CompiledRegion(NamedTuple):
    code: LoopCode[Any, BeamState]
    """Takes the machine as its state, and gives the beam state at which it stopped."""
    cold_exits: frozenset[BeamState]
    """Side exits that the run had never taken. If one becomes hot, the region is compiled again."""
    entrances: Mapping[BeamState, LoopCode[Any, BeamState]]
    """For a flat region, the same code as entered at each of its joins."""


class _PassedCells(Set[Cell]):
    """Listed only once a cell is watched, since corridors can make them very many."""

    def __init__(self, moves: list[Move], field: Field) -> None:
        self._moves, self._field = moves, field

    @cached_property
    def _cells(self) -> frozenset[Cell]:
        return frozenset(self._field.cell(beam) for move in self._moves for beam in move.passed)

    def __contains__(self, cell: object) -> bool:
        return cell in self._cells

    def __iter__(self) -> Iterator[Cell]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)


class NeedsStepping(Exception):
    """The command at hand has no compiled form. It has not changed the state."""


class State(Protocol):
    """What has happened to memory that the code has not yet written back."""

    def copy(self) -> Self: ...


StateT = TypeVar("StateT", bound=State)


class RegionWriter(ABC, Generic[StateT]):
    state: StateT

    def __init__(
        self, region: Region, state_name: str, failed_guesses: set[BeamState] | None = None
    ) -> None:
        self.region = region
        self.code = FunctionBuilder(f"{state_name}, console, left, spare, at=0")
        self.beam = region.head
        self.ticks = 0
        """The ticks written since the code last subtracted from `left`."""
        self.effort = 0
        """The extra time that slow commands among them take, measured in plain ticks."""
        self._open_loops: list[Loop] = []
        self._labels: dict[BeamState, int] = {}
        self._cold_exits: set[BeamState] = set()
        self._failed_guesses = set() if failed_guesses is None else failed_guesses
        self._is_guessing = False

    @abstractmethod
    def _state_at(self, start: BeamState) -> StateT:
        """The state that this basic block expects, whichever path leads to it."""

    @abstractmethod
    def _prepare_jump(self, start: BeamState) -> None:
        """Write code that turns the state into `_state_at(start)`, or raise `NeedsStepping`."""

    @abstractmethod
    def _write_back(self) -> None:
        """Write code that leaves the machine's memory as stepping would have."""

    @abstractmethod
    def _command(self) -> None:
        """Write the command at the beam, which is no branch."""

    @abstractmethod
    def _conditions(self) -> Sequence[str]:
        """The condition for each move of the branch at the beam, except the last move."""

    @abstractmethod
    def _before_loop(self, loop: Loop) -> None:
        """A language may write code here that fast-forwards the loop."""

    def _before_iteration(self, loop: Loop) -> None:
        """A language may write code here that fast-forwards by repeating the last iteration."""

    def _before_basic_block(self, start: BeamState) -> None:
        """A language may write one guard here that serves the whole basic block."""

    def write(self) -> None:
        whole = self.region.whole
        if self.region.is_flat:
            self._labels = {start: label for label, start in enumerate(self.region.joins())}
            self._open_loops.append(whole)
            with self.code.block("while True"):
                self._dispatch(list(self._labels))
        elif self.region.repeats:
            self._loop(whole)
        else:
            self._resume(whole.head)
            self._body(whole)

    def build(self, field: Field, budget: Budget) -> CompiledRegion:
        region = self.region
        budget.spend(len(region.moves) // COMMANDS_PER_LINE)
        moves = [region.moves[command][0] for command in region.commands(region.whole)]
        ticks = sum(len(move.passed) for move in moves)
        function = self.code.build(budget)
        code = LoopCode(function, ticks, _PassedCells(moves, field))
        entrances = {
            start: code._replace(run=partial(function, at=label))
            for start, label in self._labels.items()
            if region.is_flat
        }
        return CompiledRegion(code, frozenset(self._cold_exits), entrances)

    def side_exit(self) -> None:
        """Write a return to the machine, which still has to run the command at the beam."""
        if self._is_guessing:
            self._cold_exits.add(self.beam)
            failed, beam = self.code.constant(self._failed_guesses), self.code.constant(self.beam)
            self.code.line(f"{failed}.add({beam})")
        self._write_back()
        left = f"left - {self.ticks + self.effort}"
        self.code.line(f"return {self.code.constant(self.beam)}, {left}, spare + {self.effort}")

    def exit_if(self, condition: str) -> None:
        with self.branch(f"if {condition}"):
            self.side_exit()

    @property
    def may_guess(self) -> bool:
        """Whether the command at the beam may be written for its common case alone."""
        return self.beam not in self._failed_guesses

    @contextmanager
    def guessing(self) -> Iterator[None]:
        """A side exit in here makes `may_guess` false when the region is compiled again."""
        self._is_guessing = True
        try:
            yield
        finally:
            self._is_guessing = False

    def pay(self, effort: str) -> None:
        """Write code that counts an effort which is known only at run time."""
        self.code.line(f"effort = {effort}; left -= effort; spare += effort")

    @contextmanager
    def branch(self, header: str) -> Iterator[None]:
        """A block that ends in a jump or a return, so the state after it is the state before."""
        saved = self.state, self.beam, self.ticks, self.effort
        self.state = self.state.copy()
        with self.code.block(header):
            yield
        self.state, self.beam, self.ticks, self.effort = saved

    @contextmanager
    def fast_forward(self, iterations: str, ticks_each: object) -> Iterator[None]:
        """A block whose body must apply `iterations` iterations, no more than `spare` pays for."""
        self.code.line(f"iterations = {iterations}")
        with self.code.block("if iterations > 0 <= left"):
            self.code.line(
                f"if iterations * {ticks_each} > spare: iterations = spare // {ticks_each}"
            )
            self.code.line(f"spare -= iterations * {ticks_each}")
            yield

    def _resume(self, start: BeamState) -> None:
        self.state, self.beam, self.ticks, self.effort = self._state_at(start), start, 0, 0

    def _dispatch(self, joins: list[BeamState]) -> None:
        """Write a binary search for the basic block that `at` names."""
        if len(joins) == 1:
            self._resume(joins[0])
            self.exit_if("left < 0")
            self._basic_block(joins[0])
            return
        half = len(joins) // 2
        with self.code.block(f"if at < {self._labels[joins[half]]}"):
            self._dispatch(joins[:half])
        self._dispatch(joins[half:])

    def _loop(self, loop: Loop) -> None:
        self._resume(loop.head)
        self._before_loop(loop)
        with self.code.block("while True"):
            self.exit_if("left < 0")
            self._before_iteration(loop)
            self._body(loop)
            if loop.inner_loops:
                self.code.line(f"if at != {self._label(loop.head)}: break")

    def _body(self, loop: Loop) -> None:
        self._open_loops.append(loop)
        self._basic_block(loop.head)
        for part in loop.parts:
            start = part.head if isinstance(part, Loop) else part
            if start in self._labels:
                with self.code.block(f"if at == {self._labels[start]}"):
                    if isinstance(part, Loop):
                        self._loop(part)
                    else:
                        self._resume(start)
                        self._basic_block(start)
        self._open_loops.pop()

    def _basic_block(self, start: BeamState) -> None:
        self._before_basic_block(start)
        try:
            for beam in self.region.basic_blocks[start]:
                self.beam = beam
                if len(self.code) > (_MAX_FLAT_LINES if self.region.is_flat else _MAX_LINES):
                    raise NeedsStepping
                moves = self.region.moves[self.beam]
                if len(moves) > 1:
                    self._fork(moves)
                    return
                self._command()
                self.ticks += len(moves[0].passed)
        except NeedsStepping:
            self.side_exit()
            return
        assert moves[0].to, "a command that is certain to leave the field has no move"
        self._go_to(moves[0].to)

    def _fork(self, moves: Sequence[Move]) -> None:
        if not self.code.can_nest:
            raise NeedsStepping
        first, *others = self._conditions()
        headers = [f"if {first}", *(f"elif {each}" for each in others), "else"]
        for header, move in zip(headers, moves, strict=True):
            with self.branch(header):
                if move.to:
                    self.ticks += len(move.passed)
                    self._go_to(move.to)
                else:
                    self.side_exit()

    def _go_to(self, start: BeamState) -> None:
        self.beam, loop = start, self._open_loops[-1]
        if start in loop.parts and start not in self._labels and self.region.has_one_way_in(start):
            self._basic_block(start)
            return
        if self.region.is_new(start) and not self.region.is_flat:
            self._cold_exits.add(start)
        if not any(_can_jump_within(each, start) for each in self._open_loops):
            self.side_exit()
            return
        try:
            self._prepare_jump(start)
        except NeedsStepping:
            self.side_exit()
            return
        self.code.line(f"left -= {self.ticks + self.effort}")
        if self.effort:
            self.code.line(f"spare += {self.effort}")
        if start != loop.head or self.region.is_flat:
            self.code.line(f"at = {self._label(start)}")
        if start == loop.head or self.region.is_flat:
            self.code.line("continue")
        elif start not in loop.members:
            self.code.line("break")

    def _label(self, start: BeamState) -> int:
        return self._labels.setdefault(start, len(self._labels))


def _can_jump_within(loop: Loop, start: BeamState) -> bool:
    """Whether `start` can be jumped to. The middle of an inner loop cannot."""
    return start in loop.parts or any(start == each.head for each in (loop, *loop.inner_loops))
