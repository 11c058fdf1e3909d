"""Moving through a run, forward and backward, until something is worth a stop.

Each movement is a generator that yields between slices of work and returns where it stopped.
The caller may abandon it at any yield, and then calls `pause`.
"""

from collections import Counter, deque
from collections.abc import Callable, Container, Generator, Hashable
from contextlib import suppress
from typing import Literal, NamedTuple

from al_core.base.errors import UsageError
from al_core.base.work import WORK_PER_SLICE
from al_core.debugging.breakpoints import Breakpoint, BreakpointIndex, Match
from al_core.debugging.edits import Assignment, Edit, Injection
from al_core.debugging.expressions import as_code_point
from al_core.debugging.following import Follower
from al_core.debugging.timeline import Timeline
from al_core.debugging.values import cell_state_at
from al_core.runtime.console import InputNeeded
from al_core.runtime.inspection import CellState, Inspector, Value
from al_core.runtime.machine import FOREVER, MAIN_CONTEXT, Ending, Firing, RunWarning
from al_core.text.geometry import Cell, Direction

Reason = Literal["entry", "step", "pause", "goto", "breakpoint", "exception", "input", "end"]

_STEPS_REMEMBERED = 10_000


class Stop(NamedTuple):
    reason: Reason
    focus: CellState
    """The cell to show."""
    message: str = ""
    code: str = ""
    breakpoints: tuple[Breakpoint, ...] = ()


Movement = Generator[None, None, Stop | Ending]
_Goal = Callable[[], CellState | None]


class _Step(NamedTuple):
    """What a step back needs in order to undo a step, however many ticks that took."""

    tick: int
    focus: CellState
    hits: Counter[int]


class Debugger:
    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.breakpoints = BreakpointIndex()
        self.stops_on_errors = True
        self.stops_on_warnings = False
        self.stops_at_end = False
        self._is_at_end = self.waits_for_input = False
        self.log_lines: list[str] = []
        self._tick = 0
        """Where the user is. The timeline leaves it while a movement looks around."""
        self._focus = self._focus_near(MAIN_CONTEXT)
        self._hits: Counter[int] = Counter()
        self._logged_until: dict[int, int] = {}
        self._trail: deque[_Step] = deque(maxlen=_STEPS_REMEMBERED)
        self._shown_error_at: int | None = None
        self._interrupted: tuple[Reason, _Goal | None] = ("step", None)

    @property
    def inspector(self) -> Inspector:
        return self.timeline.machine.inspector()

    def start(self, *, stop_on_entry: bool) -> Movement:
        if self.timeline.machine.ending:
            return (yield from self.resume())
        stop = self._arrive()
        if stop_on_entry:
            stop = Stop("entry", self._focus)
        return (yield from self._stop(stop)) if stop else (yield from self.resume())

    def resume(self) -> Movement:
        self._trail.clear()
        return self._forward("step", None)

    def run_to(self, target: Breakpoint) -> Movement:
        index = BreakpointIndex([target])
        self._trail.clear()
        self._is_at_end = False
        return self._forward(
            "goto", lambda: next((m.cell_state for m in index.matches(self.timeline.machine)), None)
        )

    def step_in(self, context: int) -> Movement:
        """One tick, following a call that it starts."""
        if following := self._following(context, self.inspector.context_ids()):
            return self._step(following)
        known = set(self.inspector.context_ids())

        def goal() -> CellState:
            inspector = self.inspector
            new = (each for each in inspector.ready() if each.context not in known)
            called = (each for each in new if inspector.context(each.context).caller == context)
            return next(called, None) or self._focus_near(*chain)

        chain = self._chain(context)
        return self._step(goal)

    def step_tick(self) -> Movement:
        """Exactly one tick, even if what is in focus has to wait."""
        traveller, chain = self._focus.traveller, self._chain(self._focus.context)
        return self._step(lambda: self._ready_as(traveller) or self._focus_near(*chain))

    def step_over(self, context: int) -> Movement:
        """Run to the next tick in which this call has work, or to its end."""
        chain = self._chain(context)
        if following := self._following(context, set(chain)):
            return self._step(following)

        def goal() -> CellState | None:
            if context not in self.inspector.context_ids():
                return self._focus_near(*chain)
            return self._ready_in(context)

        return self._step(goal)

    def step_out(self, context: int) -> Movement:
        """Run until this call has returned a value, or has ended without one."""
        callers = self._chain(context)[1:]
        if following := self._following(context, set(callers)):
            return self._step(following)
        is_returning = self._is_returning(context)

        def goal() -> CellState | None:
            nonlocal is_returning
            if is_returning or context not in self.inspector.context_ids():
                return self._focus_near(*callers)
            is_returning = self._is_returning(context)
            return None

        return self._step(goal)

    def step_back(self) -> Movement:
        """Undo the last step, or with none to undo go back one tick."""
        if self._trail:
            self._tick, focus, self._hits = self._trail.pop()
            return (yield from self._stop(Stop("step", focus)))
        if self._tick == 0:
            return (yield from self._stop(Stop("entry", self._focus)))
        chain = self._chain(self._focus.context)
        self._hits.subtract(
            m.breakpoint.id for m in self.breakpoints.matches(self.timeline.machine)
        )
        self._tick -= 1
        yield from self.timeline.seek(self._tick)
        focus = self._ready_as(self._focus.traveller) or self._focus_near(*chain)
        return (yield from self._stop(Stop("step", focus), is_there=True))

    def reverse(self) -> Movement:
        """Back to the previous stop that going forward would make, or to the start."""
        self._trail.clear()
        origin = self._tick
        while self._tick > 0 and (self.breakpoints or self.stops_on_warnings):
            stretch_start = self.timeline.start_of_replay(self._tick)
            for tick, matches, warning in reversed((yield from self._replay_matches())):
                self._hits.subtract(match.breakpoint.id for match in matches)
                hits = self._hits.copy()
                stop = self._stop_for(matches, hits) or warning
                if stop and tick < origin:
                    self._tick, self._hits = tick, hits
                    return (yield from self._stop(stop))
            self._tick = stretch_start
        self._tick, self._hits = 0, Counter()
        yield from self.timeline.seek(0)
        stop = self._arrive() or Stop("entry", self._focus_near(MAIN_CONTEXT))
        return (yield from self._stop(stop))

    def pause(self) -> Movement:
        yield from self.timeline.seek(self._tick)
        stop = Stop("pause", self._focus_near(self._focus.context))
        return (yield from self._stop(stop, is_there=True))

    def resume_after_input(self) -> None:
        """Give up the goal of the movement that lacked input, so that input continues the run."""
        self._interrupted = "step", None

    def supply_input(self, data: bytes | None) -> Movement:
        """Add input, or with None end it, and go on with the movement that lacked it."""
        if data is None:
            self.timeline.console.more_to_come = False
        else:
            self.timeline.console.stdin += data
        return self._forward(*self._interrupted)

    def go_to(self, tick: int, context: int = MAIN_CONTEXT, cell: Cell | None = None) -> Movement:
        """To any tick, passing breakpoints by. A tick beyond the run means its end."""
        self._trail.clear()
        timeline, self._is_at_end = self.timeline, False
        try:
            for _ in timeline.seek(tick):
                if not timeline.machine.ending:
                    self._note_tick()  # A pause stays where the jump has got to.
                    yield
        except InputNeeded:  # The fast path does not say in which tick, so go there singly.
            with suppress(InputNeeded):
                self._tick = timeline.start_of_replay(tick)
                yield from timeline.seek(tick, each_tick=self._note_tick)
            self._interrupted = "goto", lambda: self._goal_at(tick, context)
            return (yield from self._stop_for_input())
        self._tick, ending = timeline.tick, timeline.machine.ending
        if ending:
            self._tick, self._shown_error_at = max(0, timeline.tick - 1), None
            return (yield from self._finish(ending, must_stop=True))
        focus = self._focus_near(context) if cell is None else CellState(context, cell, ())
        return (yield from self._stop(Stop("goto", focus), is_there=True))

    def _goal_at(self, tick: int, context: int) -> CellState | None:
        return self._focus_near(context) if self.timeline.tick >= tick else None

    def _note_tick(self) -> None:
        self._tick = self.timeline.tick

    def assign(self, key: Hashable, value: Value) -> Value:
        return self._edit(Assignment(key, value, *self._focus[:2]))

    def inject(
        self, context: int, file: str | None, cell: Cell, heading: Direction, value: Value
    ) -> Stop:
        """Into the innermost of a context and its callers that has the cell.

        Raises `UsageError`, after which the run is as it was.
        """
        refusals = []
        for id in self._chain(context):
            if self.inspector.context(id).file != file:
                continue
            try:
                self._edit(Injection(id, cell, heading, value))
            except UsageError as refusal:
                refusals.append(refusal)
            else:
                self._focus = self._focus_near(id)
                return Stop("step", self._focus)
        raise refusals[0] if refusals else UsageError("Step into that library first.")

    def _edit(self, edit: Edit) -> Value:
        try:
            self.timeline.edit(edit)
        except UsageError:
            self.timeline.edit(edit := edit._replace(value=as_code_point(edit.value)))
        self._shown_error_at = None
        self._is_at_end &= self.timeline.machine.ending is not None
        self._logged_until = {id: min(tick, self._tick) for id, tick in self._logged_until.items()}
        return edit.value

    def _step(self, goal: _Goal) -> Movement:
        self._is_at_end = False  # A step at the end stays there. Only continuing ends the run.
        self._trail.append(_Step(self._tick, self._focus, self._hits.copy()))
        return self._forward("step", goal)

    def _forward(self, reason: Reason, goal: _Goal | None) -> Movement:
        timeline = self.timeline
        slice_end = timeline.machine.work + WORK_PER_SLICE
        is_hurrying = goal is None and not self.stops_on_warnings
        while True:
            try:
                if is_hurrying and not timeline.machine.ending:
                    timeline.run(FOREVER, self.breakpoints.cells)
                elif not timeline.machine.ending:
                    timeline.step(record=goal is not None or self.stops_on_warnings)
            except InputNeeded:
                if not is_hurrying:
                    self._interrupted = reason, goal
                    return (yield from self._stop_for_input())
                # The fast path does not say in which tick, so replay those ticks singly.
                is_hurrying = False
                yield from timeline.seek(self._tick)
                continue
            if ending := timeline.machine.ending:
                self._tick = max(0, timeline.tick - 1)
                return (yield from self._finish(ending))
            self._tick = timeline.tick
            stop = self._arrive()
            if not stop and goal and (cell_state := goal()):
                stop = Stop(reason, cell_state)
            if stop:
                return (yield from self._stop(stop, is_there=bool(timeline.events)))
            if timeline.machine.work >= slice_end:
                yield
                is_hurrying = is_hurrying and not self.stops_on_warnings
                slice_end = timeline.machine.work + WORK_PER_SLICE

    def _finish(self, ending: Ending, *, must_stop: bool = False) -> Movement:
        """An error stops once, just before the tick that fails. Going on then ends the run."""
        must_stop |= self.stops_at_end
        if self._is_at_end:
            return ending
        is_shown = self._shown_error_at == self._tick
        stop = self._warning_stop() if ending.status == "finished" else None
        if ending.status != "finished" and (self.stops_on_errors or must_stop):
            focus = CellState(ending.context, ending.cell, ()) if ending.cell else self._focus
            stop = Stop("exception", focus, ending.message, ending.code or ending.status)
        if ending.status == "finished" and must_stop and (stop is None or is_shown):
            return (yield from self._stop_at_end())
        if stop is None or is_shown:
            return ending
        result = yield from self._stop(stop)
        self._shown_error_at = self._tick
        return result

    def _stop_at_end(self) -> Movement:
        """After the last tick, on the cell that fired last."""
        self._tick = self.timeline.tick
        yield from self.timeline.seek(self._tick)
        firings = [each for each in self.timeline.events if isinstance(each, Firing)]
        last = next((each for each in reversed(firings) if each.file is None), None)
        focus = CellState(MAIN_CONTEXT, last.cell if last else self._focus.cell, ())
        stop = yield from self._stop(Stop("end", focus), is_there=True)
        self._is_at_end = True
        return stop

    def _stop_for_input(self) -> Movement:
        yield from self.timeline.seek(self._tick)
        readers = (each for each in self.inspector.ready() if each.reads)
        stop = Stop("input", next(readers, None) or self._focus_near(self._focus.context))
        return (yield from self._stop(stop, is_there=True))

    def _stop(self, stop: Stop, *, is_there: bool = False) -> Movement:
        """Make `stop` the place where the user is.

        `is_there` saves the seek, if the timeline is at this tick and has recorded the last one.
        """
        if not is_there:
            yield from self.timeline.seek(self._tick)
        while self._trail and self._trail[-1].tick >= self._tick:
            self._trail.pop()  # That step got nowhere, so there is nothing to undo.
        self._shown_error_at, self._is_at_end = None, False
        self.waits_for_input = stop.reason == "input"
        context, cell = stop.focus[:2]
        if traveller := self._ready_as(stop.focus.traveller):
            self._focus = traveller
        elif context in self.inspector.context_ids():
            self._focus = cell_state_at(self.timeline.machine, context, cell)
        else:
            self._focus = self._focus_near(MAIN_CONTEXT)
        return stop._replace(focus=self._focus)

    def _arrive(self) -> Stop | None:
        """Count and log the breakpoints of the tick that was just reached going forward."""
        if not self.breakpoints:
            return self._warning_stop()
        matches = list(self.breakpoints.matches(self.timeline.machine))
        return self._stop_for(matches, self._hits, may_log=True) or self._warning_stop()

    def _stop_for(
        self, matches: list[Match], hits: Counter[int], *, may_log: bool = False
    ) -> Stop | None:
        stopping, logged = [], []
        for match in matches:
            breakpoint = match.breakpoint
            hits[breakpoint.id] += 1
            if not (match.failure or breakpoint.is_due(hits[breakpoint.id])):
                continue
            if match.failure or not breakpoint.request.log_message:
                stopping.append(match)
            elif may_log and self._logged_until.get(breakpoint.id, -1) < self._tick:
                self.log_lines.append(breakpoint.log_line(match.scope))
                logged.append(breakpoint.id)
        self._logged_until.update(dict.fromkeys(logged, self._tick))
        if not stopping:
            return None
        breakpoints = tuple(dict.fromkeys(match.breakpoint for match in stopping))
        return Stop("breakpoint", stopping[0].cell_state, stopping[0].failure, "", breakpoints)

    def _warning_stop(self) -> Stop | None:
        for event in self.timeline.events if self.stops_on_warnings else ():
            if isinstance(event, RunWarning):
                focus = CellState(event.context, event.cell, ())
                return Stop("exception", focus, event.message, event.code)
        return None

    def _replay_matches(self) -> Generator[None, None, list[tuple[int, list[Match], Stop | None]]]:
        """Replay from the last checkpoint to now, listing the ticks that are worth a stop."""
        found = []

        def look() -> None:
            matches, warning = (
                list(self.breakpoints.matches(self.timeline.machine)),
                self._warning_stop(),
            )
            if matches or warning:
                found.append((self.timeline.tick, matches, warning))

        yield from self.timeline.seek(self._tick, each_tick=look)
        return found

    def _chain(self, context: int) -> list[int]:
        """A context and its callers."""
        inspector, chain = self.inspector, [context]
        while (caller := inspector.context(chain[-1]).caller) is not None:
            chain.append(caller)
        return chain

    def _following(self, context: int, in_view: Container[int]) -> _Goal | None:
        """The goal that makes a step follow a traveller, such as a dot. None if there is none."""
        is_in_focus = self._focus.context == context and self._focus.traveller is not None
        start = self._focus if is_in_focus else self._focus_near(context)
        if start.traveller is None:
            return None
        follower = Follower(start, in_view, self.inspector.ready())
        return lambda: follower.stop_among(self.inspector.ready())

    def _ready_as(self, traveller: int | None) -> CellState | None:
        ready = () if traveller is None else self.inspector.ready()
        return next((each for each in ready if each.traveller == traveller), None)

    def _ready_in(self, context: int) -> CellState | None:
        return next((each for each in self.inspector.ready() if each.context == context), None)

    def _is_returning(self, context: int) -> bool:
        return any(each.returns for each in self.inspector.ready() if each.context == context)

    def _focus_near(self, *contexts: int) -> CellState:
        """What fires next in the first of these contexts that has work, or else anywhere."""
        first: dict[int, CellState] = {}
        for cell_state in self.inspector.ready():
            first.setdefault(cell_state.context, cell_state)
        choices = [*(first[each] for each in contexts if each in first), *first.values()]
        return choices[0] if choices else CellState(MAIN_CONTEXT, Cell(0, 0), ())
