"""A machine that tags each dot's value and id with where they came from."""

from collections.abc import Hashable, Iterator
from itertools import chain

from al_core.languages.asciidots.runtime.compiler.runner import (
    JitAsyncMachine,
    JitMachine,
    JitSyncMachine,
)
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.inspector import VariableKey
from al_core.languages.asciidots.runtime.instances import Instance
from al_core.languages.asciidots.runtime.numbers import Number
from al_core.languages.asciidots.syntax.rules import Action, Move
from al_core.runtime.console import Console
from al_core.runtime.provenance import (
    Held,
    Kind,
    Site,
    Step,
    converted,
    made,
    passed,
    source_of,
    tagged,
)
from al_core.text.geometry import Cell


class Tracker(JitMachine):
    printed: list[tuple[int, Step]]
    fired: list[Step]
    _making: tuple[Kind, list[Number]] = ("computed", [])
    """What the next number that a dot is given is, and what it is made from."""

    @staticmethod
    def of(machine: JitMachine) -> "Tracker":
        is_async = isinstance(machine, JitAsyncMachine)
        kind: type[Tracker] = _AsyncTracker if is_async else _SyncTracker
        tracker = converted(machine.copy(), kind)
        for dot in tracker._dots():
            dot.value = tagged(dot.value, Held(tracker.ticks, VariableKey(dot.rank, is_id=False)))
            dot.id = tagged(dot.id, Held(tracker.ticks, VariableKey(dot.rank, is_id=True)))
        return tracker

    def first_source(self, key: Hashable) -> Step | None:
        assert isinstance(key, VariableKey)
        return Step("constant", self._site(self.moving[key.rank]), 0)

    def value_at(self, key: Hashable) -> object:
        assert isinstance(key, VariableKey)
        dot = self.moving.get(key.rank) or next(d for d in self._dots() if d.rank == key.rank)
        return dot.id if key.is_id else dot.value

    def _dots(self) -> Iterator[Dot]:
        queues = (chain(each.keepers, each.partners) for each in self.wait_queues.values())
        return chain(self.moving.values(), *queues)

    def _site(self, dot: Dot, cell: Cell | None = None) -> Site:
        return Site(self.ticks, dot.instance.id, cell or dot.cell, dot.instance.module.file)

    def _pass(self, dot: Dot, *, by_jump: bool = False) -> None:
        """Only turns and stops are noted, since the path between two of them is straight."""
        site = self._site(dot)
        dot.value, dot.id = (passed(site, each, by_jump=by_jump) for each in (dot.value, dot.id))
        if isinstance(step := source_of(dot.operand), Step):
            self.fired.append(step)

    def _take_turn(self, dot: Dot, move: Move, console: Console) -> None:
        if move.heading is not dot.heading or move.action is Action.FILTER:
            self._pass(dot)
        super()._take_turn(dot, move, console)

    def _act(self, dot: Dot, action: Action, console: Console) -> None:
        if action is Action.READ:
            self._making = "input", []
        elif action is Action.DIGIT:
            before = dot.id if dot.mode.after == "@" else dot.value
            self._making = "constant", [before] if dot.mode.has_digit else []
        super()._act(dot, action, console)

    def _combine(self, keeper: Dot, partner: Dot) -> None:
        self._making = "computed", [keeper.operand, partner.operand]
        if keeper.instance.module.at(keeper.cell) == "~":
            self._pass(keeper)
        super()._combine(keeper, partner)

    def _put(self, dot: Dot, number: Number, *, as_id: bool) -> None:
        kind, inputs = self._making
        self.fired.append(step := Step(kind, self._site(dot), number, inputs))
        super()._put(dot, tagged(number, step), as_id=as_id)

    def _split(self, dot: Dot) -> None:
        self._pass(dot)
        first = self.born
        super()._split(dot)
        for twin in filter(None, map(self.moving.get, range(first, self.born))):
            # A copy of a zero is a new integer.
            for number, as_id in ((dot.value, False), (dot.id, True)):
                if not number and (source := source_of(number)):
                    twin.put(tagged(0, source), as_id=as_id)

    def _jump(self, dot: Dot, instance: Instance, cell: Cell, verb: str) -> None:
        self._pass(dot)
        super()._jump(dot, instance, cell, verb)
        self._pass(dot, by_jump=True)

    def _print(self, dot: Dot, text: str, console: Console) -> None:
        super()._print(dot, text, console)
        site, symbol = self._site(dot), dot.instance.module.at(dot.cell)
        if not dot.mode.is_in_text:
            number = dot.id if symbol == "@" else dot.value
            self._note_print(text, Step("printed", site, number, [number]))
            return
        # Text in double quotes comes out at its end, from the cells behind the dot.
        length = len(text) - dot.mode.newline if symbol == dot.mode.after else 0
        for index, char in enumerate(text):
            cell = dot.cell.moved(dot.heading.opposite, max(0, length - index))
            written = [made("constant", self._site(dot, cell), char)] if index < length else []
            self._note_print(char, Step("printed", site, char, written))

    def _note_print(self, text: str, step: Step) -> None:
        self.printed.append((len(text.encode(errors="replace")), step))
        self.fired.append(step)


class _SyncTracker(Tracker, JitSyncMachine):
    pass


class _AsyncTracker(Tracker, JitAsyncMachine):
    pass
