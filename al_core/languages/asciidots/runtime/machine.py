"""What a dot does on its turn. `schedules` says whose turn it is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Set
from itertools import chain
from operator import attrgetter
from typing import Self

from al_core.base.caching import Memo
from al_core.base.copying import shallow_copy
from al_core.base.limits import Limits
from al_core.base.wording import plural, quote, quote_output
from al_core.base.work import Meter, Watchdog
from al_core.languages.asciidots.runtime import io, narration
from al_core.languages.asciidots.runtime.dot import Dot, WayBack
from al_core.languages.asciidots.runtime.instances import (
    Instance,
    instantiate,
    total_over_instances,
)
from al_core.languages.asciidots.runtime.numbers import (
    BYTES_PER_VALUE,
    Number,
    calculate,
    formula,
    shown,
    weight_of,
    within_limit,
)
from al_core.languages.asciidots.runtime.wait_queue import WaitQueue
from al_core.languages.asciidots.syntax.loader import ModuleGraph
from al_core.languages.asciidots.syntax.rules import (
    TRAVELLING,
    Action,
    Move,
    copy_headings,
    landing,
    move_at,
    text_before,
)
from al_core.runtime.console import Console, InputNeeded
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.machine import (
    ERROR_EXIT,
    Ending,
    Event,
    Firing,
    Warnings,
    WarningSite,
    wants_segment,
)
from al_core.text.geometry import UP, Cell, Direction

Place = tuple[int, Cell]
"""An instance's id, and a cell in it."""

_SMALL_CROWD = 1_000


class Machine(Meter, ABC):
    results = ()

    def __init__(self, loaded: ModuleGraph, limits: Limits, watchdog: Watchdog) -> None:
        super().__init__(watchdog)
        self.limits = limits
        self.ticks = 0
        self.round = 0
        """Each dot has one turn in a round."""
        self.instances: list[Instance] = []
        self.moving: dict[int, Dot] = {}
        """The dots that are not waiting, by rank."""
        self.wait_queues: dict[Place, WaitQueue] = {}
        self.matched: set[Place] = set()
        """The wait queues at which a pair can fire."""
        self.entrances: dict[int, Cell] = {}
        """The alias cell through which each instance was last entered."""
        self.born = self.alive = 0
        self._largest_crowd = 0
        self.bulk = 0
        """What the dots' large numbers add to their count, for the limit held-values."""
        self._moves, self._landings = Memo(move_at), Memo(landing)
        self._copy_headings = Memo(copy_headings)
        self.warnings: Warnings = {}
        self._events: list[Event] | None = None
        self.ending: Ending | None = self._populate(loaded)

    @abstractmethod
    def _tick(self, console: Console) -> None:
        """Give out the turns of one tick, and finish the run if nothing is left to do."""

    @abstractmethod
    def due(self) -> Iterator[Dot]:
        """The dots that act in the next tick, in order."""

    def is_due_in(self, cells: Set[Cell]) -> bool:
        return any(dot.cell in cells for dot in self.due())

    def step(self, console: Console, events: list[Event] | None = None) -> None:
        self._events = events
        self._tick(console)
        self._events = None
        self.ticks += 1
        if (crowd := len(self.moving) + len(self.matched)) > self._largest_crowd:
            self._largest_crowd = crowd
        elif self._largest_crowd > 8 * crowd + _SMALL_CROWD:
            self._shrink_tables()

    def _shrink_tables(self) -> None:
        """Going through a table takes as long as when it was fullest, until it is rebuilt."""
        moving = self.moving.copy()
        self.moving.clear()
        self.moving.update(moving.items())
        self.matched = set(iter(self.matched))
        self._largest_crowd = len(moving) + len(self.matched)

    def copy(self) -> Self:
        twin = shallow_copy(self)
        twin.moving = {rank: dot.copy() for rank, dot in self.moving.items()}
        twin.wait_queues = {
            place: wait_queue.copy() for place, wait_queue in self.wait_queues.items()
        }
        twin.matched, twin.entrances = self.matched.copy(), self.entrances.copy()
        twin.warnings = self.warnings.copy()
        return twin

    @property
    def table_entries(self) -> int:
        """How much a copy holds besides dots and wait queues."""
        return len(self.entrances)

    def _populate(self, loaded: ModuleGraph) -> Ending | None:
        limits = self.limits
        self.instances = [Instance(0, loaded.main, None, "")]
        instances = total_over_instances(loaded, lambda module: len(module.libraries))
        if instances > limits.live_calls:
            return Ending.over_limit("live-calls", limits.live_calls, "instances of libraries")
        launches = {
            each: list(each.launches()) for each in (loaded.main, *loaded.libraries.values())
        }
        dots = total_over_instances(loaded, lambda module: len(launches[module]))
        if dots > limits.held_values:
            return Ending.over_limit("held-values", limits.held_values, "dots")
        self.charge(instances + dots)
        self.instances = instantiate(loaded.main)
        for instance in self.instances:
            for cell, heading in launches[instance.module]:
                self._add(Dot(self.born, instance, cell, heading))
        self._largest_crowd = dots
        return None if self.moving else Ending("finished")

    def _finish(self) -> None:
        """End the run, now that no dot can move."""
        self.ending = Ending("finished")
        if self._events is not None:
            queues = (chain(each.keepers, each.partners) for each in self.wait_queues.values())
            dots = sorted(chain.from_iterable(queues), key=attrgetter("rank"))
            self._events += narration.left_waiting(dots, self.ticks)

    def _add(self, dot: Dot) -> None:
        if self.bulk:
            self._require_room(1 + dot.weight)
            self.bulk += dot.weight
        elif self.alive >= self.limits.held_values:
            raise OverLimit("held-values", self.limits.held_values, "dots")
        self.moving[dot.rank] = dot
        self.born += 1
        self.alive += 1

    def inject(self, instance: Instance, cell: Cell, heading: Direction, value: Number) -> Dot:
        """Between two ticks: a new dot, which revives a run that had finished."""
        dot = Dot(self.born, instance, cell, heading)
        self._add(dot)
        self._put(dot, value, as_id=False)
        self.ending = None
        return dot

    def _remove(self, dot: Dot) -> None:
        del self.moving[dot.rank]
        self._forget(dot)

    def _forget(self, dot: Dot) -> None:
        self.alive -= 1
        if self.bulk:
            self.bulk -= dot.weight

    def _put(self, dot: Dot, number: Number, *, as_id: bool) -> None:
        growth = weight_of(number)
        if self.bulk:
            growth -= weight_of(dot.id if as_id else dot.value)
        if growth:
            self._require_room(growth)
            self.bulk += growth
        dot.put(number, as_id=as_id)

    def _require_room(self, weight: int) -> None:
        if self.alive + self.bulk + weight > self.limits.held_values:
            things = f"values, where each {BYTES_PER_VALUE} bytes of a number count as one"
            raise OverLimit("held-values", self.limits.held_values, things)

    def _begin_waiting(self, dot: Dot, move: Move) -> Place:
        """Queue a dot at its cell. Its mode still says whether it gives its value or its id."""
        self.charge(1)
        place = dot.instance.id, dot.cell
        queue = self.wait_queues.get(place) or self.wait_queues.setdefault(place, WaitQueue())
        del self.moving[dot.rank]
        dot.since = self.round
        (queue.keepers if move.action is Action.WAIT_AS_KEEPER else queue.partners).append(dot)
        if self._events is not None:
            is_keeper = move.action is Action.WAIT_AS_KEEPER
            self._events.append(narration.arrival(dot, is_keeper=is_keeper))
        self._review(place)
        return place

    def _review(self, place: Place) -> None:
        queue = self.wait_queues[place]
        if queue.next_keeper:
            self.matched.add(place)
            return
        self.matched.discard(place)
        if not (queue.keepers or queue.partners):
            del self.wait_queues[place]
        elif queue.partners and queue.is_deadlocked:
            self._warn_of_deadlock(queue.keepers[0])

    def _warn_of_deadlock(self, keeper: Dot) -> None:
        site = WarningSite(narration.DEADLOCK, keeper.cell, keeper.instance.module.file)
        if site not in self.warnings:
            self.warnings[site] = narration.deadlock(keeper, self.ticks)
        if self._events is not None:
            self._events.append(narration.deadlock(keeper, self.ticks))

    def _pair(self, place: Place) -> Dot:
        """Let the next keeper of a wait queue use up its partner and move on."""
        self.charge(1)
        keeper, partner = self.wait_queues[place].take_pair()
        self.moving[keeper.rank] = keeper
        self._forget(partner)
        self._review(place)
        try:
            self._combine(keeper, partner)
        except (RunError, OverLimit) as error:
            self._fail(keeper, error)
        else:
            keeper.mode = TRAVELLING
            self._advance(keeper)
        return keeper

    def _combine(self, keeper: Dot, partner: Dot) -> None:
        module, own, given = keeper.instance.module, keeper.operand, partner.operand
        if (symbol := module.at(keeper.cell)) == "~":
            turns = (given != 0) != module.is_inverted(keeper.cell)
            keeper.heading = UP if turns else keeper.heading
            if self._events is not None:
                effect = f"{shown(given)} → {'turns up' if turns else 'goes straight'}"
                self._events.append(narration.pairing(keeper, partner, effect))
            return
        result = calculate(symbol, own, given, self.limits.value_bytes, self.charge)
        self._put(keeper, result, as_id=keeper.mode.selects_id)
        if self._events is not None:
            effect = f"{formula(symbol, own, given)} → {shown(result)}"
            self._events.append(narration.pairing(keeper, partner, effect))

    def _take_turn(self, dot: Dot, move: Move, console: Console) -> None:
        """The turn of a dot that is not waiting."""
        self.charge(1)
        if move.action is Action.DIE:
            self._remove(dot)
        elif move.stops is not None and dot.operand == move.stops:
            self._tell(dot, f"removes {move.stops}")
            self._remove(dot)
        else:
            try:
                if move.action is not Action.PASS:
                    self._act(dot, move.action, console)
            except InputNeeded as need:
                need.cell = dot.cell_in_main
                raise
            except (RunError, OverLimit) as error:
                self._fail(dot, error)
            if not self.ending:
                dot.heading, dot.mode = move.heading, move.mode
                self._advance(dot)

    def _act(self, dot: Dot, action: Action, console: Console) -> None:
        module, mode = dot.instance.module, dot.mode
        match action:
            case Action.SPLIT:
                self._split(dot)
            case Action.DIGIT:
                before = (dot.id if mode.after == "@" else dot.value) if mode.has_digit else 0
                self._set(dot, before * 10 + int(module.at(dot.cell)))
            case Action.READ if mode.as_character:
                self._set(dot, io.read_character(console))
            case Action.READ:
                self._set(dot, io.read_number(console, self.limits.value_bytes, self.charge))
            case Action.PRINT_NUMBER:
                number = dot.id if module.at(dot.cell) == "@" else dot.value
                text = (
                    io.as_character(number)
                    if mode.as_character
                    else io.as_decimal(number, self.charge)
                )
                self._print(dot, text + "\n" * mode.newline, console)
            case Action.TEXT if mode.after == "'":
                self._print(dot, module.at(dot.cell), console)
            case Action.CLOSE_TEXT:
                text = text_before(module, dot.cell, dot.heading) if mode.after == '"' else ""
                self._print(dot, text + "\n" * mode.newline, console)
            case Action.FILTER:
                self._tell(dot, f"passes {shown(dot.operand)}")
            case Action.WARP:
                self._warp(dot)
            case Action.ENTER:
                self._enter(dot)
            case Action.LEAVE:
                self._leave(dot)
            case Action.EXIT:
                self._tell(dot, "ends the program", exit_code=0)
                self.ending = Ending("finished")

    def _set(self, dot: Dot, number: Number) -> None:
        as_id = dot.mode.after == "@"
        self.charge(weight_of(number))
        self._put(dot, within_limit(number, self.limits.value_bytes), as_id=as_id)
        if self._events is not None:
            self._tell(dot, f"{'id' if as_id else 'value'} → {shown(number)}")

    def _print(self, dot: Dot, text: str, console: Console) -> None:
        console.write(data := text.encode(errors="replace"))
        if self._events is not None:
            self._tell(dot, f"prints {quote_output(data)}", data)

    def _split(self, dot: Dot) -> None:
        headings = self._copy_headings[dot.instance.module, dot.cell, dot.heading]
        if self._events is not None:
            self._tell(dot, f"{narration.cargo(dot)} → {plural(len(headings) + 1, 'dot')}")
        for heading in headings:
            twin = Dot(self.born, dot.instance, dot.cell, heading)
            # A copy of a float zero is an integer, which bitwise operators can tell.
            twin.value, twin.id, twin.way_back = dot.value or 0, dot.id or 0, dot.way_back
            self._add(twin)
            self._advance(twin)

    def _warp(self, dot: Dot) -> None:
        module = dot.instance.module
        if (target := module.warp_target(dot.cell)) is None:
            why = f"the warp {quote(module.at(dot.cell))} has no other end."
            raise RunError("A dot has nowhere to go", why)
        self._jump(dot, dot.instance, target, f"warps to {target}")

    def _enter(self, dot: Dot) -> None:
        alias = dot.instance.module.at(dot.cell)
        library = dot.instance.children.get(alias)
        if library is None or not library.module.doors:
            lack = "has no door. Declare one with `%^X`" if library else "is not loaded"
            raise RunError("A dot has nowhere to go", f"the library {quote(alias)} {lack}.")
        dot.way_back = WayBack(dot.cell, dot.way_back)
        self.entrances[library.id] = dot.cell
        self._jump(dot, library, library.module.doors[0], "enters the library")

    def _leave(self, dot: Dot) -> None:
        if dot.way_back is None or dot.instance.parent is None:
            why = "it started in this library, so the door leads nowhere."
            raise RunError("A dot cannot leave", why)
        alias_cell, dot.way_back = dot.way_back
        self._jump(dot, dot.instance.parent, alias_cell, "leaves the library")

    def _jump(self, dot: Dot, instance: Instance, cell: Cell, verb: str) -> None:
        if self._events is not None:
            self._tell(dot, f"{narration.cargo(dot)} {verb}")
        dot.instance, dot.cell = instance, cell

    def _advance(self, dot: Dot) -> None:
        target, survives = self._landings[dot.instance.module, dot.cell, dot.heading, dot.mode]
        if self._events is not None and wants_segment(self._events):
            self._events.append(narration.segment(dot, target, lost=not survives))
        dot.cell = target
        if not survives:
            self._remove(dot)

    def _tell(
        self, dot: Dot, effect: str, printed: bytes = b"", exit_code: int | None = None
    ) -> None:
        if self._events is not None:
            here = dot.instance
            firing = Firing(here.id, dot.cell, effect, printed, exit_code, here.module.file)
            self._events.append(firing)

    def _fail(self, dot: Dot, error: RunError | OverLimit) -> None:
        if isinstance(error, OverLimit):
            ending = error.ending
        else:
            message = f"{error.message} in tick {self.ticks}: {error.detail}"
            ending = Ending("error", ERROR_EXIT, message, code=error.code)
        here, calls = dot.instance, narration.calls(dot)
        self.ending = ending._replace(
            cell=dot.cell, context=here.id, file=here.module.file, calls=calls
        )
