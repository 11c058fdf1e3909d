"""Records a trace by running a stepping machine that notes what it does to numbers."""

from contextlib import suppress
from typing import NamedTuple

from al_core.base.work import Meter
from al_core.languages.asciidots.runtime.compiler.codegen import Term, TraceWriter, are_small
from al_core.languages.asciidots.runtime.compiler.queues import Dequeue, Enqueue, lone_queue
from al_core.languages.asciidots.runtime.compiler.state_keys import (
    Numbers,
    StateKey,
    capture,
    is_crowded,
    position_of,
    restore,
)
from al_core.languages.asciidots.runtime.compiler.traces import StateNode, Trace
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.machine import Machine, Place
from al_core.languages.asciidots.runtime.numbers import Number
from al_core.languages.asciidots.runtime.schedules import AsyncMachine, SyncMachine
from al_core.languages.asciidots.runtime.wait_queue import WaitQueue
from al_core.languages.asciidots.syntax.rules import Action, Move
from al_core.runtime.compiling import Budget
from al_core.runtime.console import Console, MemoryConsole
from al_core.text.geometry import Cell

_MAX_WORK = 400
"""Tracing this much takes a few milliseconds."""
_WORK_PER_LINE_OF_BUDGET = 2


class _EndOfTrace(Exception):
    """The tick under way cannot be part of this trace."""


class _Progress(NamedTuple):
    """The state after the last whole tick. The trace ends there if the next cannot be recorded."""

    key: StateKey
    results: list[Term]
    enqueues: tuple[Enqueue, ...]
    ticks: int
    work: int
    rounds: int
    births: int
    alive: int
    entrances: dict[int, Cell]


class Tracer(Machine):
    """Runs on real numbers, which decide the branches, and keeps each number's term in the code."""

    def __init__(
        self, original: Machine, key: StateKey, numbers: Numbers, small_bytes: int
    ) -> None:
        # `Machine.__init__` would launch the program. This has only the key's dots, at tick 0.
        self.limits = original.limits._replace(value_bytes=small_bytes)
        self.moving, self.wait_queues, self.matched, self.entrances = {}, {}, set(), {}
        Meter.__init__(self)
        self.ticks = self.round = self.bulk = self._largest_crowd = 0
        self._moves, self._landings = original._moves, original._landings
        self._copy_headings = original._copy_headings
        self.ending = self._events = None
        self.born = self._first_new_rank = original.born
        self.alive = self._peak = self._dot_count = len(key.positions)
        self.places: set[Place] = set()
        """The wait queues that dots came to, a parked one included, but not long queues."""
        self._parked = original.wait_queues
        self._enqueues: dict[int, Enqueue] = {}
        """The dots that joined long queues, by rank."""
        self._dequeue: Dequeue | None = None
        self._writer = TraceWriter(small_bytes)
        self._ranks: dict[int, Term] = {}
        self._terms: dict[tuple[int, bool], Term] = {}
        """The term for each dot's value and id, by its rank and by whether it is the id."""
        for dot in restore(self, key, numbers):
            self._name_inputs(dot)

    def trace(self, nodes: dict[StateKey, StateNode], budget: Budget) -> Trace | None:
        """Record up to the next branch or known key. None if the first tick must be stepped."""
        progress, console = None, MemoryConsole()
        cells: set[Cell] = set()
        places: frozenset[Place] = frozenset()
        with suppress(_EndOfTrace):
            while self.work < _MAX_WORK and not (progress and progress.key in nodes):
                due = [dot.cell for dot in self.due()]
                self.step(console)
                progress = self._progress()
                self._writer.keep()
                cells.update(due)
                places |= self.places
        budget.spend(self._dot_count + self.work // _WORK_PER_LINE_OF_BUDGET)
        if progress is None:
            return None
        run, work = self._writer.build(progress.results, budget)
        return Trace(
            run,
            after=nodes.setdefault(progress.key, StateNode(progress.key)),
            ticks=progress.ticks,
            rounds=progress.rounds,
            work=work + len(progress.enqueues) + bool(self._dequeue),
            stepping_work=progress.work,
            births=progress.births,
            growth=progress.alive - self._dot_count,
            peak_growth=self._peak - self._dot_count,
            cells=frozenset(cells),
            places=places,
            enqueues=progress.enqueues,
            dequeue=self._dequeue,
            entrances=progress.entrances,
        )

    def _progress(self) -> _Progress:
        if self.ending or not (parts := capture(self, self.wait_queues)):
            raise _EndOfTrace
        if self._dequeue and self._dequeue.place in self.wait_queues:
            raise _EndOfTrace  # An async keeper pairs only when its own turn comes.
        key, dots = parts
        results: list[Term] = []
        for rank in (*(dot.rank for dot in dots), *self._enqueues):
            results += self._ranks[rank], self._terms[rank, False], self._terms[rank, True]
        births, entrances = self.born - self._first_new_rank, self.entrances.copy()
        enqueues = tuple(self._enqueues.values())
        return _Progress(
            key, results, enqueues, self.ticks, self.work, self.round, births, self.alive, entrances
        )

    def _name(self, rank: int, rank_term: Term, value: Term, id: Term) -> None:
        self._ranks[rank], self._terms[rank, False], self._terms[rank, True] = rank_term, value, id

    def _name_inputs(self, dot: Dot) -> None:
        self._name(dot.rank, self._writer.input(), self._writer.input(), self._writer.input())

    def _operand(self, dot: Dot) -> Term:
        return self._terms[dot.rank, dot.mode.selects_id]

    def _branch_on(self, dot: Dot, number: int) -> None:
        """Guard whether the dot's operand is this number. After the first tick, end the trace."""
        if isinstance(term := self._operand(dot), str):
            if self.ticks > 0:
                raise _EndOfTrace
            self._writer.guard(term, number, is_equal=dot.operand == number)

    def _add(self, dot: Dot) -> None:
        super()._add(dot)
        self._peak = max(self._peak, self.alive)

    def _begin_waiting(self, dot: Dot, move: Move) -> Place:
        place, is_keeper = (dot.instance.id, dot.cell), move.action is Action.WAIT_AS_KEEPER
        if place not in self._parked or not is_crowded(self._parked[place]):
            self.places.add(super()._begin_waiting(dot, move))
            if place in self._parked or is_crowded(self.wait_queues[place]):
                raise _EndOfTrace
        elif lone_queue(self._parked, place, of_keepers=is_keeper):
            self._enqueues[dot.rank] = Enqueue(place, is_keeper, position_of(dot), self.round)
            del self.moving[dot.rank]
        else:
            self._take_head(place, is_keeper=not is_keeper)
            super()._begin_waiting(dot, move)
        return place

    def _warn_of_deadlock(self, keeper: Dot) -> None:
        raise _EndOfTrace

    def _take_head(self, place: Place, *, is_keeper: bool) -> None:
        """Bring the first dot of a long queue into the trace, as if it waited there alone."""
        queue = lone_queue(self._parked, place, of_keepers=is_keeper)
        if self.ticks > 0 or self._dequeue or not queue:
            raise _EndOfTrace
        head = queue[0].copy()
        self._dequeue = Dequeue(place, is_keeper, position_of(head))
        if not self._dequeue.queue(self._parked):
            raise _EndOfTrace
        self._require_small(head.value, head.id)
        wait_queue = self.wait_queues[place] = WaitQueue()
        (wait_queue.keepers if is_keeper else wait_queue.partners).append(head)
        self._name_inputs(head)
        if is_keeper:  # It goes on, so its turn among the others matters.
            self._writer.guard_order(term for _, term in sorted(self._ranks.items()))

    def _combine(self, keeper: Dot, partner: Dot) -> None:
        own, given = self._operand(keeper), self._operand(partner)
        super()._combine(keeper, partner)
        if (symbol := keeper.instance.module.at(keeper.cell)) == "~":
            self._branch_on(partner, 0)
            return
        self._require_small(keeper.operand)
        varies = isinstance(own, str) or isinstance(given, str)
        result = self._writer.operation(symbol, own, given) if varies else keeper.operand
        self._terms[keeper.rank, keeper.mode.selects_id] = result

    def _take_turn(self, dot: Dot, move: Move, console: Console) -> None:
        if move.stops is not None:
            self._branch_on(dot, move.stops)
        super()._take_turn(dot, move, console)

    def _act(self, dot: Dot, action: Action, console: Console) -> None:
        if action is Action.READ:
            raise _EndOfTrace  # Input cannot be put back if the trace fails further on.
        super()._act(dot, action, console)

    def _set(self, dot: Dot, number: Number) -> None:
        """Record a digit. Input, the other way to set a number, has already ended the trace."""
        super()._set(dot, number)
        self._require_small(number)
        field = dot.rank, dot.mode.after == "@"
        if dot.mode.has_digit and isinstance(before := self._terms[field], str):
            self._terms[field] = self._writer.digit(before, int(dot.instance.module.at(dot.cell)))
        else:
            self._terms[field] = number

    def _print(self, dot: Dot, text: str, console: Console) -> None:
        mode, term = dot.mode, self._terms[dot.rank, dot.instance.module.at(dot.cell) == "@"]
        if isinstance(term, str) and not mode.is_in_text:
            self._writer.print_number(term, as_character=mode.as_character, newline=mode.newline)
        else:
            self._writer.print_bytes(text.encode(errors="replace"))

    def _split(self, dot: Dot) -> None:
        first = self.born
        super()._split(dot)
        value, id = (self._writer.copy(self._terms[dot.rank, as_id]) for as_id in (False, True))
        for rank in range(first, self.born):
            self._name(rank, f"born + {rank - self._first_new_rank}", value, id)

    def _require_small(self, *numbers: Number) -> None:
        if not are_small(numbers, self.limits.value_bytes):
            raise _EndOfTrace


class SyncTracer(Tracer, SyncMachine):
    pass


class AsyncTracer(Tracer, AsyncMachine):
    pass
