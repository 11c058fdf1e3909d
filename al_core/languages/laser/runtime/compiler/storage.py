"""Generates the Python that reads the real lists into the model of `stacks`, and writes it back.

The code's variables `below` and `above` are those of the `StackList`. Its `room` is how many more
values may be held, less `max_growth`, so that only a change of `room` itself needs a guard.
"""

from collections import deque
from collections.abc import Callable
from contextlib import nullcontext

from al_core.languages.laser.operations.stack_list import MAX_ROTATED_LIST
from al_core.languages.laser.runtime.compiler.stacks import (
    End,
    Operand,
    Stacks,
    StackView,
    place_of,
)
from al_core.languages.single_beam.runtime.compiler.codegen import NeedsStepping, RegionWriter
from al_core.runtime.folding import Sum

_VALUES_COPIED_PER_TICK = 16


class Storage:
    def __init__(
        self, writer: RegionWriter[Stacks], exact: Callable[[Operand], str], *, has_text: bool
    ) -> None:
        self._writer = writer
        self._has_text = has_text
        self._exact = exact
        self.max_growth = 0
        self.new_stacks = 0
        """How many places in the code can add a stack."""

    @property
    def current(self) -> StackView:
        state = self._writer.state
        if not state.views:
            state.found[0] = self._writer.code.let(place_of(0))
            state.views.append(StackView(state.found[0]))
        return state.views[state.selected]

    def grow(self, count: int) -> None:
        self._writer.state.growth += count
        self.max_growth = max(self.max_growth, self._writer.state.growth)

    def above(self) -> StackView:
        """The next stack up. It is made if need be, so no guard may follow in this command."""
        state, code = self._writer.state, self._writer.code
        if self.current is state.views[-1]:
            self.new_stacks += 1
            name = None
            if not state.has_highest:
                distance = state.reach.stop
                with code.block("try"):
                    name = state.found[distance] = code.let(place_of(distance))
                code.line(f"except IndexError: above.insert(0, {name} := [])")
            state.views.append(StackView(name))
        return state.views[state.selected + 1]

    def below(self) -> StackView:
        state = self._writer.state
        if self.current is state.views[0]:
            distance = state.reach.start - 1
            state.found[distance] = name = self._read(place_of(distance))
            state.views.insert(0, StackView(name))
            state.selected += 1
        return state.views[state.selected - 1]

    def top(self, count: int) -> list[Operand]:
        """The top values, the lowest first. They stay on the stack."""
        view = self.current
        while len(view.top.values) < count:
            self._take(view, is_top=True)
        return view.top.values[len(view.top.values) - count :]

    def rotate(self, *, is_upward: bool) -> None:
        view = self.current
        if view.source is None:
            self.top(1)
            values = view.top.values
            values[:] = [*values[1:], values[0]] if is_upward else [values[-1], *values[:-1]]
            return
        leaving, arriving = (view.bottom, view.top) if is_upward else (view.top, view.bottom)
        while not leaving.values:
            self._take(view, is_top=not is_upward)
        arriving.values.append(leaving.values.pop())

    def store(self, view: StackView, exact: Callable[[Operand], str] | None = None) -> str:
        """Give the stack a list of its own that is up to date, and return its variable."""
        code, exact = self._writer.code, exact or self._exact
        if view.source is None:
            view.source = code.let(f"[{', '.join(map(exact, view.values))}]")
        else:
            self._unshare(view)
            self._writer.state.weights.pop(view.source, None)
            if len(view.bottom.values) != len(view.bottom.taken):
                self._prepare_to_rotate(view.source)
            self._rewrite(view.source, view.top, exact, is_top=True)
            self._rewrite(view.source, view.bottom, exact, is_top=False)
        for items in (*view.top, *view.bottom):
            items.clear()
        return view.source

    def store_all(self, exact: Callable[[Operand], str] | None = None) -> None:
        """Bring the stacks, their order and the selection up to date, and forget the views."""
        state = self._writer.state
        lists: list[Operand] = [self.store(view, exact) for view in state.views]
        lower = [state.found[distance] for distance in range(-1, state.reach.start - 1, -1)]
        upper = [state.found[distance] for distance in range(state.reach.stop)]
        self._rewrite("below", End(lower, lists[: state.selected]), str, is_top=True)
        self._rewrite("above", End(upper, lists[state.selected :][::-1]), str, is_top=True)
        state.views, state.found, state.selected = [], {}, 0
        state.has_highest = False

    def _read(self, item: str) -> str:
        """Read an item of a list, or exit if there is none. Unlike a test, `try` takes no time."""
        with self._writer.code.block("try"):
            name = self._writer.code.let(item)
        with self._writer.branch("except IndexError"):
            self._writer.side_exit()
        return name

    def _take(self, view: StackView, *, is_top: bool) -> None:
        """Read the next value from one end of the list, or else make it possible to."""
        if view.source is None:
            raise NeedsStepping
        writer = self._writer
        end, other = (view.top, view.bottom) if is_top else (view.bottom, view.top)
        other.forget_unchanged()
        # If the list runs out, the value is among those that wait at the other end.
        if other.values and not writer.may_guess:
            self.store(view)
            return
        item = f"{view.source}[{-1 - len(end.taken) if is_top else len(end.taken)}]"
        with writer.guessing() if other.values else nullcontext():
            if other.taken:
                writer.exit_if(f"len({view.source}) <= {view.taken}")
            name = writer.code.let(item) if other.taken else self._read(item)
        end.taken.append(name)
        end.values.insert(0, name if self._has_text else Sum.of(name))

    def _unshare(self, view: StackView) -> None:
        """Make the copies that were put off. The lowest stack keeps the list."""
        writer, source = self._writer, view.source
        keeper, *copies = [each for each in writer.state.views if each.source == source]
        for each in copies if view is keeper else [view]:
            each.source = writer.code.let(f"{source}.copy()")
            with writer.code.block(f"if len({source}) > {_VALUES_COPIED_PER_TICK}"):
                writer.pay(f"len({source}) // {_VALUES_COPIED_PER_TICK}")

    def _prepare_to_rotate(self, name: str) -> None:
        code, found = self._writer.code, self._writer.state.found
        targets = [name, *(place_of(at) for at, each in found.items() if each == name)]
        with code.block(f"if type({name}) is list and len({name}) > {MAX_ROTATED_LIST}"):
            code.line(f"{' = '.join(targets)} = {code.constant(deque)}({name})")

    def _rewrite(
        self, name: str, end: End, exact: Callable[[Operand], str], *, is_top: bool
    ) -> None:
        """Write the fewest changes that put the end's values in place of what was taken."""
        code, taken = self._writer.code, end.taken
        for depth, value in zip(reversed(range(len(taken))), end.values, strict=False):
            if str(value) != taken[depth]:
                code.line(f"{name}[{-1 - depth if is_top else depth}] = {exact(value)}")
        for _ in taken[len(end.values) :]:
            code.line(f"{name}.pop()" if is_top else f"del {name}[0]")
        added = [exact(value) for value in end.values[len(taken) :]]
        for each in added:
            code.line(f"{name}.append({each})" if is_top else f"{name}.insert(0, {each})")
