"""Writes a region of Laser: how its stacks are laid out where paths join, and its counted loops."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from al_core.languages.laser.operations.memory import Memory
from al_core.languages.laser.runtime.compiler.commands import Commands, listed
from al_core.languages.laser.runtime.compiler.counting import (
    change_per_iteration,
    totals_after_iterations,
)
from al_core.languages.laser.runtime.compiler.moves import Moves
from al_core.languages.laser.runtime.compiler.stacks import (
    Stacks,
    StackView,
    common_layout,
    list_name,
    place_of,
    slot_name,
)
from al_core.languages.laser.runtime.profile import Layout
from al_core.languages.single_beam.runtime.compiler.codegen import NeedsStepping, RegionWriter
from al_core.languages.single_beam.runtime.compiler.regions import Loop, Region
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.runtime.compiling import FunctionBuilder
from al_core.runtime.folding import Sum
from al_core.runtime.integers import to_int64


class Pins(NamedTuple):
    """The stacks that a region looks up once, at its start."""

    stacks: range = range(0)
    has_highest: bool = False


class CannotPin(Exception):
    """The selection or the number of stacks depends on the path that the beam took."""


class Writer(RegionWriter[Stacks]):
    """Guesses the stacks' layout at each join, and corrects `layouts` where a guess was wrong.

    If `has_guessed_wrong` is true afterwards, the code must be discarded and written again.
    """

    def __init__(
        self,
        region: Region,
        moves: Moves,
        memory: Memory,
        pins: Pins,
        layouts: dict[BeamState, Layout],
        failed_guesses: set[BeamState],
    ) -> None:
        super().__init__(region, "state", failed_guesses)
        self._pinned, self._has_highest = pins
        self._layouts = layouts
        self._selections = {region.head: 0}
        self._new_commands = partial(Commands, self, moves, memory)
        self._commands = self._new_commands()
        self.storage = self._commands.storage
        self._first_layout = layouts[region.head].copy()
        self._written: set[BeamState] = set()
        self.has_guessed_wrong = False
        self._unpack()

    def _unpack(self) -> None:
        code = self.code
        refusal = f"return {code.constant(self.region.head)}, left, spare"
        code.line("memory, below, above, room, ceiling = state")
        for stack in self._pinned:
            code.line(f"{list_name(stack)} = {place_of(stack)}")
        for stack, kinds in self._first_layout.items():
            names = [slot_name(stack, position) for position in range(len(kinds))]
            code.line(f"if len({list_name(stack)}) != {len(kinds)}: {refusal}")
            code.line(f"{listed(names)} = {list_name(stack)}")
            for name, is_number in zip(names, kinds, strict=True):
                if is_number:
                    code.line(f"if type({name}) is not int: {refusal}")

    def _state_at(self, start: BeamState) -> Stacks:
        self._written.add(start)
        layout = self._layouts.setdefault(start, {})  # A flat region is written in any order.
        state = Stacks.laid_out(self._selections.get(start, 0), self._pinned, layout)
        state.growth, state.has_highest = self._growth_at(start), self._has_highest
        return state

    def _growth_at(self, start: BeamState) -> int:
        """Unpacked values need no counting at run time, since their number is known."""
        sizes = [
            sum(map(len, each.values())) for each in (self._layouts[start], self._first_layout)
        ]
        return sizes[0] - sizes[1]

    def _prepare_jump(self, start: BeamState) -> None:
        views = self._views_in_place(start) if self._pinned else {}
        self._agree_on_layout(start, views)
        growth = self.state.growth - self._growth_at(start)
        self.storage.max_growth = max(self.storage.max_growth, self._growth_at(start))
        if growth > 0:
            self.exit_if(f"room < {growth}")
        if growth:
            self.code.line(f"room -= {growth}")
        if not self._pinned:
            self.storage.store_all()
        changed = {}
        for stack, view in views.items():
            if stack in self._layouts[start]:
                for position, value in enumerate(view.values):
                    if str(value) != (name := slot_name(stack, position)):
                        changed[name] = self._commands.arithmetic.exact(value)
            elif (name := self.storage.store(view)) != self.state.found[stack]:
                changed[self.state.found[stack]] = changed[place_of(stack)] = name
        if changed:
            self.code.line(f"{', '.join(changed)} = {', '.join(changed.values())}")

    def _views_in_place(self, start: BeamState) -> dict[int, StackView]:
        state = self.state
        selected = state.reach.start + state.selected
        is_in_place = (
            all(state.found.get(stack) == list_name(stack) for stack in self._pinned)
            and len(state.views) == len(state.found)
            and selected in self._pinned
            and selected == self._selections.setdefault(start, selected)
        )
        if not is_in_place:
            raise CannotPin
        return dict(zip(state.reach, state.views, strict=True))

    def _agree_on_layout(self, start: BeamState, views: dict[int, StackView]) -> None:
        found = {
            stack: tuple(isinstance(value, Sum) for value in views[stack].values)
            for stack in self._first_layout
            if views[stack].source is None
        }
        expected = self._layouts.get(start, found)
        agreed = self._layouts[start] = common_layout(expected, found)
        self.has_guessed_wrong |= agreed != expected and start in self._written
        for stack in self._first_layout.keys() - agreed.keys():
            self.has_guessed_wrong = True
            for layout in self._layouts.values():
                layout.pop(stack, None)

    def _write_back(self) -> None:
        self.storage.store_all(self._commands.arithmetic.exact_but_slow)
        self.code.line(f"memory.held = ceiling - room + {self.state.growth}")

    def _conditions(self) -> Sequence[str]:
        return [self._commands.arithmetic.exact(self._commands.tested())]

    def _command(self) -> None:
        self._commands.write()

    def _before_loop(self, loop: Loop) -> None:
        """Fast-forward a loop that only adds, up to the iteration whose branch sees zero."""
        if not (iteration := self.region.only_iteration(loop)) or not (
            effect := self._effect_of(iteration)
        ):
            return
        steps, tests = effect
        if (totals := totals_after_iterations(steps)) is None or len(tests) > 1:
            return
        iterations = "spare"
        if tests:
            if not (change := change_per_iteration(tests[0], steps)):
                return
            iterations = f"-{self._commands.arithmetic.exact_but_slow(tests[0])} // {change}"
        with self.fast_forward(iterations, self.region.ticks_of(iteration)):
            cut = (f"{self.code.constant(to_int64)}({total})" for total in totals.values())
            self.code.line(f"{listed(totals)} = {listed(cut)}")

    def _effect_of(
        self, iteration: list[tuple[BeamState, int]]
    ) -> tuple[dict[str, Sum], list[Sum]] | None:
        """What an iteration adds to each variable, and the sums that its branches need non-zero.

        None if it does anything else. To find out, it is written to a scratch builder: sums are
        the only operations that write no line.
        """
        code, commands, before = self.code, self._commands, self.state
        self._commands = self._new_commands()
        self.code, self.state = FunctionBuilder(""), before.copy()
        blank, tests = len(self.code), []
        try:
            for beam, way in iteration:
                self.beam = beam
                if len(self.region.moves[self.beam]) == 1:
                    self._command()
                elif way == 0:
                    tests.append(self._commands.tested())
                else:
                    return None
                if len(self.code) > blank:
                    return None
            steps = before.steps_to(self.state)
            return None if steps is None else (steps, tests)
        except NeedsStepping:
            return None
        finally:
            self.code, self._commands = code, commands
            self._resume(iteration[0][0])
