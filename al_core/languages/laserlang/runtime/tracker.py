"""A machine that tags each tape cell with where its value came from."""

from collections.abc import Hashable

from al_core.languages.laserlang.blocks import Effect
from al_core.languages.laserlang.runtime.compiler.runner import JitMachine
from al_core.runtime.console import Console
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.runtime.provenance import (
    Held,
    Kind,
    Site,
    Step,
    converted,
    tagged,
)

_CHANGES = (Effect.INCREMENT, Effect.DECREMENT)


class Tracker(JitMachine):
    """A cell that was never changed has no source, so a chain of additions ends at its first."""

    printed: list[tuple[int, Step]]
    fired: list[Step]

    @classmethod
    def of(cls, machine: JitMachine) -> "Tracker":
        tracker = converted(machine.copy(), cls)
        cells = tracker.tape.cells
        cells[:] = [tagged(value, Held(tracker.ticks, at)) for at, value in enumerate(cells)]
        return tracker

    def first_source(self, key: Hashable) -> Step | None:
        return None

    def value_at(self, key: Hashable) -> object:
        assert isinstance(key, int)
        return self.tape.cells[key]

    def _apply(self, effect: Effect, console: Console) -> bytes:
        tape, before = self.tape, self.tape.value
        printed = super()._apply(effect, console)
        is_read = effect is Effect.READ and not self.ending
        if not (printed or is_read or effect in _CHANGES):
            return printed
        kind: Kind = "printed" if printed else "input" if is_read else "computed"
        site = Site(self.ticks, MAIN_CONTEXT, self.field.cell(self.beam))
        self.fired.append(step := Step(kind, site, tape.value, () if is_read else [before]))
        if printed:
            self.printed.append((len(printed), step))
        else:
            tape.cells[tape.pointer] = tagged(tape.value, step)
        return printed
