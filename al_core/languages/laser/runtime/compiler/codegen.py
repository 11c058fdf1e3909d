"""Writes the code for what Laser's commands do to the stacks."""

from collections.abc import Iterable, Mapping, Sequence

from al_core.languages.laser.blocks import WHOLE_STACK, block_for
from al_core.languages.laser.operations.values import encoded
from al_core.languages.laser.runtime.compiler.arithmetic import BINARY, UNARY, Arithmetic
from al_core.languages.laser.runtime.compiler.bounds import ANY_NUMBER
from al_core.languages.laser.runtime.compiler.counting import (
    change_per_iteration,
    totals_after_iterations,
)
from al_core.languages.laser.runtime.compiler.moves import Moves
from al_core.languages.laser.runtime.compiler.stacks import (
    MAX_UNPACKED,
    Layout,
    Operand,
    Stacks,
    common_layout,
    list_name,
    slot_name,
)
from al_core.languages.single_beam.runtime.compiler.codegen import (
    CONSOLE_EFFORT,
    NeedsStepping,
    RegionWriter,
)
from al_core.languages.single_beam.runtime.compiler.regions import Loop, Region
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.runtime.compiling import FunctionBuilder
from al_core.runtime.folding import Sum
from al_core.runtime.integers import to_int64

SELECTS = {"U": 1, "D": -1}
SENDS = {"s": 1, "w": -1}

# Rotating a list moves all of it, so that is paid for by its length.
_MAX_ROTATED_LENGTH = 1 << 14
_SHIFTS_PER_TICK = 256


def _listed(expressions: Iterable[str]) -> str:
    return f"({''.join(f'{each}, ' for each in expressions)})"


class Writer(RegionWriter[Stacks]):
    """Guesses the stacks' layout at each join, and corrects `layouts` where a guess was wrong.

    If `has_guessed_wrong` is true afterwards, the code must be discarded and written again.
    """

    def __init__(
        self,
        region: Region,
        moves: Moves,
        reach: range,
        selections: Mapping[BeamState, int],
        layouts: dict[BeamState, Layout],
    ) -> None:
        super().__init__(region, "state")
        self._moves = moves
        self._reach = reach
        self._selections = selections
        self._layouts = layouts
        self._arithmetic = Arithmetic(self, moves.max_text_length)
        self._unpacked = set(layouts[region.head])
        self._written: set[BeamState] = set()
        self.has_guessed_wrong = False
        self._unpack()

    def _unpack(self) -> None:
        code, layout = self.code, self._layouts[self.region.head]
        refusal = f"return {code.constant(self.region.head)}, left, spare"
        code.line(f"memory, {_listed(map(list_name, self._reach))} = state")
        for stack, kinds in layout.items():
            names = [slot_name(stack, position) for position in range(len(kinds))]
            code.line(f"if len({list_name(stack)}) != {len(kinds)}: {refusal}")
            code.line(f"{_listed(names)} = {list_name(stack)}")
            for name, is_number in zip(names, kinds, strict=True):
                if is_number:
                    code.line(f"if type({name}) is not int: {refusal}")

    def _state_at(self, start: BeamState) -> Stacks:
        self._written.add(start)
        return Stacks.laid_out(self._selections[start], self._reach, self._layouts[start])

    def _prepare_jump(self, start: BeamState) -> None:
        state = self.state
        if state.selected != self._selections[start]:
            raise NeedsStepping
        self._agree_on_layout(start)
        changed = {}
        for stack, values in state.values.items():
            if stack not in self._unpacked:
                self._return_to_list(stack)
            for position, value in enumerate(values):
                if str(value) != (name := slot_name(stack, position)):
                    changed[name] = self._arithmetic.exact(value)
        if changed:
            self.code.line(f"{', '.join(changed)} = {', '.join(changed.values())}")

    def _agree_on_layout(self, start: BeamState) -> None:
        values = self.state.values
        found = {
            stack: tuple(isinstance(value, Sum) for value in values[stack])
            for stack in self._unpacked
        }
        expected = self._layouts.get(start, found)
        agreed = self._layouts[start] = common_layout(expected, found)
        self.has_guessed_wrong |= agreed != expected and start in self._written
        for stack in self._unpacked - set(agreed):
            self._keep_packed(stack)

    def _keep_packed(self, stack: int) -> None:
        self.has_guessed_wrong = True
        for layout in self._layouts.values():
            layout.pop(stack, None)

    def _write_back(self) -> None:
        for stack, values in self.state.values.items():
            listed = _listed(map(self._arithmetic.exact_but_slow, values))
            if stack in self._unpacked:
                self.code.line(f"{list_name(stack)}[:] = {listed}")
            elif values:
                self.code.line(f"{list_name(stack)} += {listed}")
        if self.state.selected:
            self.code.line(f"memory.selected += {self.state.selected}")

    def _return_to_list(self, stack: int) -> None:
        for value in self.state.values[stack]:
            self.code.line(f"{list_name(stack)}.append({self._arithmetic.exact(value)})")
        self.state.values[stack].clear()

    def _top(self, count: int) -> list[Operand]:
        """The top values, the lowest first. They stay on the stack."""
        values, name = self.state.current, list_name(self.state.selected)
        if (missing := count - len(values)) > 0:
            if self.state.selected in self._unpacked:
                raise NeedsStepping
            self.exit_if(f"len({name}) < {missing}" if missing > 1 else f"not {name}")
            for _ in range(missing):
                values.insert(0, self.code.let(f"{name}.pop()"))
        return values[len(values) - count :]

    def _all(self) -> list[Operand]:
        if self.state.selected not in self._unpacked:
            raise NeedsStepping
        return self.state.current.copy()

    def _replace(self, count: int, *results: Operand) -> None:
        values = self.state.current
        values[len(values) - count :] = results

    def _conditions(self) -> Sequence[str]:
        return [self._arithmetic.exact(self._arithmetic.number(*self._top(1)))]

    def _command(self) -> None:
        symbol = self._moves.field.symbol(self.beam)
        if self.beam in self._moves.literals:
            value = self._moves.literals[self.beam]
            self._replace(0, Sum(value) if isinstance(value, int) else self.code.constant(value))
        elif symbol.isdecimal():
            self._replace(0, Sum(int(symbol)))
        elif symbol == WHOLE_STACK:
            self._whole_stack(self._moves.field.symbol(self._moves.next(self.beam)))
        elif block_for(symbol):
            self._operate(symbol)
        for stack, values in self.state.values.items():
            if len(values) > MAX_UNPACKED:
                if stack in self._unpacked:
                    self._keep_packed(stack)
                self._return_to_list(stack)

    def _operate(self, symbol: str) -> None:
        state, arithmetic = self.state, self._arithmetic
        is_alone = state.selected in self._unpacked and len(state.current) == 1
        if symbol in BINARY or (symbol == "-" and not is_alone):
            self._replace(2, arithmetic.binary(symbol, *self._top(2)))
        elif symbol in UNARY:
            self._replace(1, arithmetic.unary(symbol, *self._top(1)))
        elif symbol == "b":
            self._replace(1, arithmetic.character(*self._top(1)))
        elif symbol in "rp":
            [top] = self._top(1)
            arithmetic.require_short(top)
            self._replace(1, *([top, top] if symbol == "r" else []))
        elif symbol == "c":
            self._replace(0, self._size())
        elif symbol in "ud":
            self._rotate(is_upward=symbol == "u")
        elif symbol in SELECTS:
            state.selected = self._neighbour(SELECTS[symbol])
        elif symbol in SENDS:
            state.values[self._neighbour(SENDS[symbol])] += self._top(1)
            self._replace(1)
        elif symbol in "oO":
            self._print(self._top(1) if symbol == "o" else self._all(), " ")

    def _whole_stack(self, symbol: str) -> None:
        if symbol in BINARY and (values := self._all()):
            result = values[-1]
            for below in reversed(values[:-1]):
                result = self._arithmetic.binary(symbol, below, result)
            self._replace(len(values), result)
        elif symbol in UNARY:
            values = self._all()
            self._replace(len(values), *(self._arithmetic.unary(symbol, each) for each in values))
        elif symbol == "o":
            self._print(self._all(), "\\n")

    def _size(self) -> Sum:
        size = Sum(len(self.state.current))
        if self.state.selected in self._unpacked:
            return size
        length = f"len({list_name(self.state.selected)})"
        return size.plus(self._arithmetic.variable(length, (0, ANY_NUMBER[1] // 2)))

    def _neighbour(self, distance: int) -> int:
        if self.state.selected + distance not in self._reach:
            raise NeedsStepping
        return self.state.selected + distance

    def _rotate(self, *, is_upward: bool) -> None:
        code, values, name = self.code, self.state.current, list_name(self.state.selected)
        if self.state.selected in self._unpacked:
            self._top(1)
            values[:] = [*values[1:], values[0]] if is_upward else [values[-1], *values[:-1]]
            return
        with code.block(f"if len({name}) > {_SHIFTS_PER_TICK}"):
            self.exit_if(f"len({name}) > {_MAX_ROTATED_LENGTH}")
            effort = code.let(f"len({name}) // {_SHIFTS_PER_TICK}")
            code.line(f"left, spare = left - {effort}, spare + {effort}")
        if not is_upward:
            code.line(f"{name}.insert(0, {self._arithmetic.exact(*self._top(1))})")
            self._replace(1)
            return
        if not values:
            self.exit_if(f"not {name}")
        self._return_to_list(self.state.selected)
        values.append(code.let(f"{name}.pop(0)"))

    def _print(self, values: list[Operand], separator: str) -> None:
        for value in values:
            self._arithmetic.require_short(value)
        listed = _listed(self._arithmetic.exact(value) for value in reversed(values))
        pattern = separator.join("%d" if isinstance(each, Sum) else "%s" for each in values[::-1])
        if "%s" in pattern:
            self.code.line(
                f"console.write({self.code.constant(encoded)}('{pattern}\\n' % {listed}))"
            )
        elif values:
            self.code.line(f"console.write(b'{pattern}\\n' % {listed})")
        self.effort += CONSOLE_EFFORT * len(values)
        self._replace(len(values))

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
            iterations = f"-{self._arithmetic.exact_but_slow(tests[0])} // {change}"
        ticks = sum(len(self.region.moves[beam][way].passed) for beam, way in iteration)
        with self.fast_forward(iterations, ticks):
            cut = (f"{self.code.constant(to_int64)}({total})" for total in totals.values())
            self.code.line(f"{_listed(totals)} = {_listed(cut)}")

    def _effect_of(
        self, iteration: list[tuple[BeamState, int]]
    ) -> tuple[dict[str, Sum], list[Sum]] | None:
        """What an iteration adds to each variable, and the sums that its branches need non-zero.

        None if it does anything else. To find out, it is written to a scratch builder: sums are
        the only operations that write no line.
        """
        code, arithmetic, before = self.code, self._arithmetic, self.state
        self._arithmetic = Arithmetic(self, self._moves.max_text_length)
        self.code, self.state = FunctionBuilder(""), before.copy()
        blank, tests = len(self.code), []
        try:
            for beam, way in iteration:
                self.beam = beam
                if len(self.region.moves[self.beam]) == 1:
                    self._command()
                elif way == 0:
                    tests.append(self._arithmetic.number(*self._top(1)))
                else:
                    return None
                if len(self.code) > blank:
                    return None
            steps = before.steps_to(self.state)
            return None if steps is None else (steps, tests)
        except NeedsStepping:
            return None
        finally:
            self.code, self._arithmetic = code, arithmetic
            self._resume(iteration[0][0])
