"""Writes the code for what laserLANG's commands do to the tape.

The code's variable `p` is the pointer. It is brought up to date only where paths join.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial

from al_core.languages.laserlang.blocks import Effect, effect_at
from al_core.languages.laserlang.runtime.compiler import counting
from al_core.languages.laserlang.runtime.compiler.moves import CHANGES, SHIFTS, SIGNS, moves_of
from al_core.languages.laserlang.runtime.machine import END_OF_INPUT, Machine
from al_core.languages.laserlang.runtime.tape import CELL_VALUES
from al_core.languages.single_beam.runtime.compiler.codegen import (
    CONSOLE_EFFORT,
    CompiledRegion,
    RegionWriter,
)
from al_core.languages.single_beam.runtime.compiler.regions import Loop, Region
from al_core.languages.single_beam.runtime.visits import Visits
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.runtime.compiling import Budget

_LOWEST, _HIGHEST = CELL_VALUES[0], CELL_VALUES[-1]
_MODULUS = _HIGHEST - _LOWEST + 1  # On a 32-bit Python, `len` cannot count this far.
_BYTES = [bytes([byte]) for byte in range(256)]
_SILENT = {Effect.NONE, *SHIFTS, *CHANGES}
# The first iteration often differs, as it finds the inner loops' counters in another state.
_ITERATIONS_COMPARED = 3
_REPEATING_EFFORT = 64
# Comparing costs more than a few iterations do, so it waits this long if all counters are as small.
_FEW_ITERATIONS = 4


def compile_region(machine: Machine, visits: Visits, budget: Budget) -> CompiledRegion | None:
    region = Region(machine.beam, partial(moves_of, machine.field), visits)
    if not region.moves:
        return None
    writer = _Writer(region, machine)
    writer.write()
    return writer.build(machine.field, budget)


class _Pending:
    """Changes to the tape that have no code yet. Cells are known by their distance from `p`."""

    def __init__(self, pointer: int) -> None:
        self.pointer = pointer
        self.changes: Counter[int] = Counter()
        self.furthest = self.existing = pointer
        """The tape must grow to reach `furthest`, and is known to reach `existing`."""

    def copy(self) -> "_Pending":
        twin = _Pending(self.pointer)
        twin.changes = self.changes.copy()
        twin.furthest, twin.existing = self.furthest, self.existing
        return twin


def _index(offset: int) -> str:
    return f"p + {offset}" if offset else "p"


def _cell(offset: int) -> str:
    return f"cells[{_index(offset)}]"


class _Writer(RegionWriter[_Pending]):
    def __init__(self, region: Region, machine: Machine) -> None:
        super().__init__(region, "machine")
        self._max_cells = machine.tape.max_cells
        self._effects = {beam: effect_at(machine.field, beam) for beam in region.moves}
        junctions = (beam for beam, moves in region.moves.items() if len(moves) > 1)
        self._seen = {beam: f"seen{number}" for number, beam in enumerate(junctions)}
        """The variable for the value that each junction saw last."""
        self._fixed: dict[BeamState, int] = {}
        """The pointer's distance from `p` at each command of a loop that leaves `p` unchanged."""
        self._compared: dict[Loop, int] = {}
        self.code.line("tape = machine.tape")
        self.code.line("cells, p, write = tape.cells, tape.pointer, console.write")

    def _state_at(self, start: BeamState) -> _Pending:
        return _Pending(self._fixed.get(start, 0))

    def _prepare_jump(self, start: BeamState) -> None:
        self._update_cells()
        if shift := self.state.pointer - self._fixed.get(start, 0):
            self.code.line(f"p += {shift}")

    def _write_back(self) -> None:
        self._update_cells()
        self.code.line(f"tape.pointer = {_index(self.state.pointer)}")

    def _update_cells(self) -> None:
        code, state = self.code, self.state
        if state.furthest > state.existing:
            size = _index(state.furthest + 1)
            code.line(f"if len(cells) < {size}: cells += [0] * ({size} - len(cells))")
            state.existing = state.furthest
        for offset, change in state.changes.items():
            if change:
                self._add(offset, change)
        state.changes.clear()

    def _add(self, offset: int, change: int, times: str = "") -> None:
        amount = f"{change} * {times}" if times else change
        self.code.line(f"value = {_cell(offset)} + {amount}")
        fits = f"value <= {_HIGHEST}" if change > 0 else f"value >= {_LOWEST}"
        wrapped = f"(value - {_LOWEST}) % {_MODULUS} + {_LOWEST}"
        self.code.line(f"{_cell(offset)} = value if {fits} else {wrapped}")

    def _shift(self, beam: BeamState) -> int:
        return SHIFTS.get(self._effects[beam], 0)

    def _before_basic_block(self, start: BeamState) -> None:
        if start in self._fixed:
            return
        lowest = highest = pointer = self.state.pointer
        for beam in self.region.basic_blocks[start]:
            pointer += self._shift(beam)
            lowest, highest = min(lowest, pointer), max(highest, pointer)
        if lowest < min(0, self.state.pointer):
            self.exit_if(f"p < {-lowest}")
        if highest > self.state.existing:
            self.exit_if(f"p >= {self._max_cells - highest}")

    def _command(self) -> None:
        state, effect = self.state, self._effects[self.beam]
        if effect in SHIFTS:
            state.pointer += SHIFTS[effect]
            if self.beam not in self._fixed:
                state.furthest = max(state.furthest, state.pointer)
        elif effect in CHANGES:
            state.changes[state.pointer] += CHANGES[effect]
        elif effect is not Effect.NONE:
            self._update_cells()
            self._use_console(effect, _cell(state.pointer))

    def _use_console(self, effect: Effect, cell: str) -> None:
        code = self.code
        self.effort += CONSOLE_EFFORT
        if effect is Effect.WRITE_BYTE:
            code.line(f"write({code.constant(_BYTES)}[{cell} & 255])")
        elif effect is Effect.WRITE_NUMBER:
            code.line(f"write(b'%d' % {cell})")
        else:
            byte = code.let("console.read_byte()")
            # Stepping would read again, and a terminal can go on after an end of input.
            with self.branch(f"if {byte} is None"):
                code.line(f"machine.ending = {code.constant(END_OF_INPUT)}")
                self.ticks += 1
                self.side_exit()
            code.line(f"{cell} = {byte}")

    def _conditions(self) -> Sequence[str]:
        self._update_cells()
        seen = self._seen[self.beam]
        self.code.line(f"{seen} = {_cell(self.state.pointer)}")
        return f"{seen} > 0", f"not {seen}"

    def _before_loop(self, loop: Loop) -> None:
        offsets, comes_back = self.region.offsets(loop, self._shift)
        if not comes_back:
            return
        if loop.head not in self._fixed:
            self._fixed.update(offsets)
            self.exit_if(
                f"not {-min(offsets.values())} <= p < len(cells) - {max(offsets.values())}"
            )
        if any(self._effects[beam] not in _SILENT for beam in offsets):
            return
        iteration = self.region.only_iteration(loop)
        if not (iteration and self._count_down(iteration)):
            self._prepare_comparison(loop)

    def _count_down(self, iteration: list[tuple[BeamState, int]]) -> bool:
        """Fast-forward a loop whose one junction waits for a cell to reach zero, if it is one."""
        changes: Counter[int] = Counter()
        tests = []
        for beam, way in iteration:
            offset = self._fixed[beam]
            changes[offset] += CHANGES.get(self._effects[beam], 0)
            if beam in self._seen:
                tests.append((offset, changes[offset], SIGNS[way]))
        if len(tests) != 1:
            return False
        [(counter, change_before_test, sign)] = tests
        step = -sign * changes[counter]
        # Any other change could overflow the counter on its way to the junction.
        if step <= 0 or sign * change_before_test > 0:
            return False
        distance = f"{'-' if sign < 0 else ''}{_cell(counter)}"
        if rounding := sign * change_before_test + step - 1:
            distance = f"({distance} + {rounding})"
        iterations = f"{distance} // {step}" if step > 1 else distance
        with self.fast_forward(iterations, self.region.ticks_of(iteration)):
            for offset, change in changes.items():
                if change:
                    self._add(offset, change, "iterations")
        return True

    def _commands_in(self, loop: Loop) -> Mapping[BeamState, int]:
        """The loop's commands, each with the pointer's distance from `p`."""
        return {
            beam: self._fixed[beam] for beam in self.region.commands(loop) if beam in self._fixed
        }

    def _own_junctions(self, loop: Loop) -> list[BeamState]:
        """The junctions outside inner loops, which the beam meets at most once an iteration."""
        inner = {beam for each in loop.inner_loops for beam in self.region.commands(each)}
        return [
            beam for beam in self._commands_in(loop) if beam in self._seen and beam not in inner
        ]

    def _prepare_comparison(self, loop: Loop) -> None:
        number = self._compared[loop] = len(self._compared)
        own = self._own_junctions(loop)
        counters = sorted({self._fixed[junction] for junction in own})
        are_small = (f"{-_FEW_ITERATIONS} < {_cell(at)} < {_FEW_ITERATIONS}" for at in counters)
        wait = f"({_FEW_ITERATIONS} if {' and '.join(are_small) or False} else 0)"
        self.code.line(f"tries{number}, before{number} = {_ITERATIONS_COMPARED} + {wait}, None")
        for junction in own:
            self.code.line(f"{self._seen[junction]} = 0")

    def _before_iteration(self, loop: Loop) -> None:
        """Fast-forward by repeating the last iteration's effect, if inner loops start as before."""
        if (number := self._compared.get(loop)) is None:
            return
        code, pointers, own = self.code, self._commands_in(loop), self._own_junctions(loop)
        first, last = min(pointers.values()), max(pointers.values())
        window = f"cells[{_index(first)} : {_index(last + 1)}]"
        tries, before, clock = f"tries{number}", f"before{number}", f"clock{number}"
        steering = {pointers[beam] for beam in self._seen if beam in pointers and beam not in own}
        unchanged = (f"{before}[{at - first}] == after[{at - first}]" for at in sorted(steering))
        tested = code.constant([pointers[beam] - first for beam in own])
        seen = "".join(f"{self._seen[beam]}, " for beam in own)
        count = code.constant(counting.iterations_like_the_last)
        iterations = f"{count}({before}, after, {tested}, ({seen}))"

        with code.block(f"if {tries} and ({tries} := {tries} - 1) < {_ITERATIONS_COMPARED}"):
            code.line(f"after = {window}")
            with code.block(f"if {' and '.join([before, *unchanged])}"):
                code.line(f"iteration = {clock} - left - spare")
                with self.fast_forward(iterations, "iteration"):
                    repeated = f"{code.constant(counting.repeated)}({before}, after, iterations)"
                    code.line(f"{window} = after = {repeated}")
                    effort = _REPEATING_EFFORT + last - first
                    code.line(f"left, spare = left - {effort}, spare + {effort}")
            code.line(f"{before}, {clock} = after, left + spare")
