"""The stepping interpreter: the readable definition of what a board means.

It keeps only what is ready to fire, so a tick costs what happens in it, and calls live in a
table, so recursion uses no Python stack.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, islice
from operator import itemgetter
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

from al_core.base.copying import shallow_copy
from al_core.base.limits import Limits
from al_core.base.work import Meter, Watchdog, unwatched
from al_core.languages.asciilaser.blocks import CLASSIC, DIVISIONS, LARGEST_VALUE, Role
from al_core.languages.asciilaser.runtime import narration
from al_core.languages.asciilaser.runtime.activation import Activation, Laser
from al_core.languages.asciilaser.runtime.io import encode_character, read_value
from al_core.languages.asciilaser.runtime.observers import Effect, Flight, Narrator, Observer
from al_core.languages.asciilaser.runtime.repetition import are_alike
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import (
    Beam,
    Block,
    Call,
    CallPart,
    FrameSlot,
    Function,
    in_reading_order,
)
from al_core.languages.asciilaser.syntax.wires import flipped_by
from al_core.runtime.console import Console, InputNeeded, MemoryConsole
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.machine import ERROR_EXIT, MAIN_CONTEXT, Ending, Event, Warnings, WarningSite

if TYPE_CHECKING:
    from al_core.runtime.history import Recording

_COMPUTE = Role.COMPUTE
_DECIDING = frozenset((Role.DETECT_NONZERO, Role.READ, Role.PRINT_CHARACTER))
_PASSES = "passes {}".format
_FIRST = itemgetter(0)
_CALLS_SHOWN = 10
_LOOKUPS_PER_WORK = 32
_COVERED_LASERS = 500
"""The work of the blocks that fired covers delivering so many. More can be a long job."""


class Tick:
    """What the blocks of one tick have set in motion."""

    def __init__(self, number: int, console: Console, observer: Observer | None) -> None:
        self.number = number
        self.console = console
        self.observer = observer
        self.lasers: list[Flight] = []
        self.pulses: list[tuple[Activation, Block]] = []
        self.exit_value: int | None = None

    def send(self, here: Activation, block: Block, value: int) -> None:
        for beam in block.beams:
            if beam.gate is None or here.is_open(beam):
                self.lasers.append((beam.arrival_order, beam, here, value))

    def tell(self, here: Activation, block: Block, effect: Effect, *details: object) -> None:
        if self.observer:
            self.observer.fired(here, block, effect, details)


class Machine(Meter):
    _TICK: ClassVar[type[Tick]] = Tick

    def __init__(
        self,
        board: Board,
        limits: Limits,
        watchdog: Watchdog = unwatched,
        starts: Sequence[Block] | None = None,
    ) -> None:
        super().__init__(watchdog)
        starts = board.starts if starts is None else starts
        self.board = board
        self.limits = limits
        self.ticks = 0
        self.ending: Ending | None = None if starts else Ending("finished")
        main = Activation(MAIN_CONTEXT)
        main.ready.update(starts)
        self.activations = {main.id: main}
        """By id, which is also oldest first."""
        self.due = {main.id}
        """The activations that have a block ready."""
        self.held = 0
        self.results: list[int] = []
        self.warnings: Warnings = {}
        self._last_decision = 0
        """The clock when a block last fired whose value or input decides what happens next."""
        self.observer: Observer | None = None
        """Is told of each step that is not asked for events. A copy has none."""
        self.last_id = main.id

    def call_alone(self, function: Function, arguments: Sequence[int]) -> None:
        """Before the first tick: run this function's body in place of the main board."""
        main = self.activations[MAIN_CONTEXT]
        main.function, main.arguments = function, tuple(arguments)
        main.ready = {function.inputs[index] for index in function.used_inputs}
        for slot, value in zip(in_reading_order(main.ready), arguments, strict=True):
            main.queues[slot] = [(value, slot)]
        self.held, self.ending = len(arguments), None

    def copy(self) -> Self:
        twin = shallow_copy(self)
        twin.activations = self._copy_activations()
        twin.due, twin.results = self.due.copy(), self.results.copy()
        twin.warnings, twin.observer = self.warnings.copy(), None
        return twin

    def _copy_activations(self) -> dict[int, Activation]:
        return {id: each.copy() for id, each in self.activations.items()}

    def repeats(self, earlier: Self, *, in_faults_only: bool = False) -> bool:
        main, before = self.activations[MAIN_CONTEXT], earlier.activations[MAIN_CONTEXT]
        if self.held != earlier.held or main.ready != before.ready:
            return False
        compares_values = not in_faults_only or self._last_decision > earlier.ticks
        return are_alike(
            self.activations, self.ticks, earlier.activations, earlier.ticks, compares_values
        )

    def record(self) -> Recording:
        from al_core.languages.asciilaser.runtime.journal import Journal

        self.observer = journal = Journal()
        return journal

    def activation(self, id: int) -> Activation:
        """An activation to inspect. The compiled machine overrides this to unpack it first."""
        return self.activations[id]

    def step(self, console: Console, events: list[Event] | None = None) -> None:
        observer = self.observer if events is None else Narrator(events)
        if observer:
            observer.began(self.ticks)
        tick = self._TICK(self.ticks, console, observer)
        self.ticks += 1
        active = [self.activations[id] for id in sorted(self.due)]
        self.due = set()
        for here in active:
            self._evaluate_ready_blocks(tick, here)
            if self.ending:
                return
        self._deliver(tick)
        if tick.pulses:
            self._flip(tick)
        for here in active:
            if not here.ready:
                self._retire(here)
        self.ending = self._ending_after(tick.exit_value)

    # Step 1: every ready block is evaluated.

    def _evaluate_ready_blocks(self, tick: Tick, here: Activation) -> None:
        ready, here.ready = here.ready, set()
        self.charge(count := len(ready))
        for block in in_reading_order(ready) if count > 1 else ready:
            queue: Sequence[Laser] = here.queues.pop(block, ())
            self.held -= len(queue)
            block_type = here.type_of(block) if block.flipped_type else block.type
            role = block_type.role
            if role is _COMPUTE and not block_type.formula:  # Most are mirrors and `*`.
                tick.send(here, block, value := queue[0][0])
                if tick.observer:
                    tick.observer.fired(here, block, _PASSES, (value,))
                continue
            if role in _DECIDING or block_type.compute in DIVISIONS:
                self._last_decision = self.ticks
            values = [queue[0][0]] if len(queue) == 1 else [value for value, _ in queue]
            try:
                self._EVALUATORS[role](self, tick, here, block, values)
            except (RunError, OverLimit) as error:
                self._fail(error, here, block)
                return

    def _compute(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        block_type = here.type_of(block)
        try:
            result = block_type.compute(*values) & LARGEST_VALUE
        except ZeroDivisionError:
            message = narration.division_by_zero(block_type, values, tick.number)
            raise RunError(message, code="division-by-zero") from None
        tick.send(here, block, result)
        tick.tell(here, block, narration.computation, block_type, values, result)

    def _start(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        tick.send(here, block, 1)
        tick.tell(here, block, "sends 1".format)

    def _exit(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        if tick.exit_value is not None:
            tick.tell(here, block, "ignores {}, as another exit came first".format, values[0])
            return
        tick.exit_value = value = values[0]
        if tick.observer:
            tick.observer.fired(here, block, "exits with {}".format, (value,), exit_code=value)

    def _absorb(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        tick.tell(here, block, "absorbs {}".format, values[0])

    def _print_number(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        text = b"%d\n" % values[0]
        tick.console.write(text)
        if tick.observer:
            tick.observer.fired(here, block, "prints {}".format, (values[0],), text)

    def _print_character(
        self, tick: Tick, here: Activation, block: Block, values: list[int]
    ) -> None:
        text = encode_character(values[0], self.board.dialect)
        if text is None:
            message = narration.invalid_character(values[0], tick.number)
            raise RunError(message, code="invalid-character")
        tick.console.write(text)
        if tick.observer:
            tick.observer.fired(here, block, narration.printed_character, (values[0], text), text)

    def _read(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        try:
            value = read_value(tick.console, self.board.dialect, self.limits.value_bytes)
        except InputNeeded as need:
            need.cell = block.cell
            raise
        if value is None:
            tick.tell(here, block, "meets the end of input".format)
        else:
            tick.send(here, block, value)
            tick.tell(here, block, "reads {}".format, value)

    def _duplicate(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        buffer = here.buffers.setdefault(block, deque())
        buffer.extend(values * 2)
        value = buffer.popleft()
        self.held += 2 * len(values) - 1
        if buffer:
            self._wake(here, block)
        else:
            del here.buffers[block]
        tick.send(here, block, value)
        tick.tell(here, block, "sends {}".format, value)

    def _detect(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        tick.send(here, block, values[0])
        if block in self.board.wires_touching:
            tick.pulses.append((here, block))
        tick.tell(here, block, "detects {}".format, values[0])

    def _detect_nonzero(
        self, tick: Tick, here: Activation, block: Block, values: list[int]
    ) -> None:
        (self._detect if values[0] else self._absorb)(tick, here, block, values)

    def _call(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        call = cast(CallPart, block).call
        if len(self.activations) > self.limits.live_calls:
            raise OverLimit("live-calls", self.limits.live_calls, "live calls")

        arguments = tuple([here.queues.pop(letter)[0][0] for letter in call.arguments])
        callee = self._new_copy(here, call, arguments)
        callee.receive_arguments()
        self.due.add(callee.id)
        tick.tell(here, block, "calls {.label}".format, callee)

    def _new_copy(self, here: Activation, call: Call, arguments: tuple[int, ...]) -> Activation:
        self.last_id += 1
        callee = Activation(self.last_id, here.id, call, arguments)
        callee.depth = here.depth + 1
        self.activations[callee.id] = callee
        here.live_calls += 1
        return callee

    def _enter(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        tick.send(here, block, values[0])
        tick.tell(here, block, "receives {}".format, values[0])

    def _return(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        if here.call is None:  # The function runs alone.
            self.results.append(values[0])
            self.held += 1
            tick.tell(here, block, "returns {}".format, values[0])
            return
        caller = self.activation(here.caller)
        letter = here.call.letters[cast(FrameSlot, block).index]
        tick.send(caller, letter, values[0])
        tick.tell(here, block, "returns {}".format, values[0])
        tick.tell(caller, letter, "{.label} → {}".format, here, values[0])

    _EVALUATORS: ClassVar[dict[Role, Callable[[Any, Tick, Activation, Block, list[int]], None]]] = {
        Role.COMPUTE: _compute,
        Role.START: _start,
        Role.EXIT: _exit,
        Role.ABSORB: _absorb,
        Role.PRINT_NUMBER: _print_number,
        Role.PRINT_CHARACTER: _print_character,
        Role.READ: _read,
        Role.DUPLICATE: _duplicate,
        Role.DETECT: _detect,
        Role.DETECT_NONZERO: _detect_nonzero,
        Role.CALL: _call,
        Role.INPUT_SLOT: _enter,
        Role.OUTPUT_SLOT: _return,
    }

    # Step 2: the lasers are delivered.

    def _deliver(self, tick: Tick) -> None:
        lasers, observer = tick.lasers, tick.observer
        if lasers:
            self.charge(max(1, len(lasers) - _COVERED_LASERS))
        if len(lasers) > 1:
            # The sort is stable, which leaves an older call's result before a newer one's.
            lasers.sort(key=_FIRST)
        if observer:
            observer.sent(lasers)
        for _, beam, here, value in lasers:
            if (block := beam.receiver) is None:
                continue
            inputs = block.type.inputs
            if block not in here.queues:
                queue = here.queues[block] = [(value, beam.source)]
            elif len(queue := here.queues[block]) < inputs:
                queue.append((value, beam.source))
            else:
                self._drop(tick, here, beam, value, queue)
                continue
            self.held += 1
            if observer and (inputs > 1 or type(block) is CallPart):
                observer.queued(here, block, queue)
            if type(block) is CallPart:
                if self._has_all_arguments(here, block.call):
                    self._wake(here, block.call.mark)
            elif len(queue) == inputs:
                here.ready.add(block)  # This is `_wake`, without the cost of a call.
                self.due.add(here.id)

    def _drop(
        self, tick: Tick, here: Activation, beam: Beam, value: int, queue: list[Laser]
    ) -> None:
        assert beam.receiver
        if here.type_of(beam.receiver).role is Role.ABSORB:
            return  # It was meant to vanish anyway.
        if (site := WarningSite(narration.DROPPED_LASER, beam.receiver.cell)) not in self.warnings:
            self.warnings[site] = narration.drop(here.id, beam, value, queue, tick.number)
        if tick.observer:
            tick.observer.dropped(here, beam, value, queue)

    def inject(self, here: Activation, beam: Beam, value: int) -> None:
        """Between two ticks: a laser arrives by this beam, and revives a run that had finished."""
        tick = Tick(self.ticks, MemoryConsole(), None)
        tick.lasers.append((beam.arrival_order, beam, here, value))
        self._deliver(tick)
        self.due = {id for id in self.due if self.activation(id).ready}
        self.ending = None if self.due else self.ending

    def _has_all_arguments(self, here: Activation, call: Call) -> bool:
        if len(here.queues) < len(call.arguments):
            return False
        self.charge(len(call.arguments) // _LOOKUPS_PER_WORK)
        return all(map(here.queues.__contains__, call.arguments))

    def _wake(self, here: Activation, block: Block) -> None:
        here.ready.add(block)
        self.due.add(here.id)

    # Step 3: current flips blocks.

    def _flip(self, tick: Tick) -> None:
        flips = self._rising_edges(tick) if self.board.dialect == CLASSIC else self._pulses(tick)
        for here, blocks in flips:
            self.held -= len(here.flipped)
            here.flipped ^= blocks
            self.held += len(here.flipped)
            if tick.observer:
                tick.observer.flipped(here, blocks)
        if tick.observer:
            touching = self.board.wires_touching
            live = ((here, wire) for here, detector in tick.pulses for wire in touching[detector])
            tick.observer.conducted(live)

    def _pulses(self, tick: Tick) -> Iterator[tuple[Activation, set[Block]]]:
        """Each detector flips what its wires touch, so two of them cancel out."""
        for here, pulses in groupby(tick.pulses, key=_FIRST):
            yield here, flipped_by(self.board, [detector for _, detector in pulses], self.charge)

    def _rising_edges(self, tick: Tick) -> Iterator[tuple[Activation, set[Block]]]:
        """A mirror flips once if any of its wires is high now and was not in the last tick."""
        flips: dict[Activation, set[Block]] = {}
        for here, detector in tick.pulses:
            for wire in self.board.wires_touching[detector]:
                last_high = here.high_until.get(wire)
                if last_high is None:
                    self.held += 1
                if last_high is None or last_high < tick.number - 1:
                    self.charge(len(wire.targets))
                    flips.setdefault(here, set()).update(wire.targets)
                here.high_until[wire] = tick.number
        return iter(flips.items())

    # Endings.

    def _retire(self, here: Activation) -> None:
        """End a copy that has nothing left to do, and then any callers that only waited for it."""
        while here.call and not here.live_calls and here.id not in self.due:
            if self.activations.pop(here.id, None) is None:
                return
            self.held -= self._release(here)
            here = self.activations[here.caller]
            here.live_calls -= 1

    def _release(self, here: Activation) -> int:
        """How many held values go when this copy ends."""
        return here.held

    def _ending_after(self, exit_value: int | None) -> Ending | None:
        if exit_value is not None:
            return Ending("finished", exit_value)
        if not self.due:
            return Ending("finished")
        if self.held > self.limits.held_values:
            return Ending.over_limit("held-values", self.limits.held_values, "waiting lasers")
        return None

    def _fail(self, error: RunError | OverLimit, here: Activation, block: Block) -> None:
        if isinstance(error, OverLimit):
            ending = error.ending
        else:
            ending = Ending("error", ERROR_EXIT, error.message, code=error.code)
        calls = self._calls_shown(here)
        self.ending = ending._replace(cell=block.cell, context=here.id, calls=calls)

    def _calls_shown(self, here: Activation) -> tuple[str, ...]:
        chain = self._chain_of_calls(here)
        shown = [narration.call_site(each) for each in islice(chain, _CALLS_SHOWN)]
        if hidden := sum(1 for _ in chain):
            shown.append(f"{hidden:,} more calls")
        return tuple(shown)

    def _chain_of_calls(self, here: Activation) -> Iterator[Activation]:
        """`here`, its caller and so on, without the main board."""
        while here.call:
            yield here
            here = self.activations[here.caller]
