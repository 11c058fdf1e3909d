"""Compiles a region: chooses the stacks to unpack, and keeps the code within held-values."""

from collections.abc import Callable, Mapping

from al_core.languages.laser.blocks import block_for
from al_core.languages.laser.operations.memory import Memory
from al_core.languages.laser.runtime.compiler.codegen import SELECTS, SENDS, Writer
from al_core.languages.laser.runtime.compiler.moves import Moves
from al_core.languages.laser.runtime.compiler.stacks import MAX_UNPACKED, Layout, common_layout
from al_core.languages.laser.runtime.machine import Machine
from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion
from al_core.languages.single_beam.runtime.compiler.regions import Region
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime.compiling import Budget
from al_core.runtime.console import Console

_MAX_STACK_DISTANCE = 8
_MAX_GUESSES = 4


def compile_region(
    machine: Machine,
    first_visits: Mapping[BeamState, int],
    known_layouts: dict[BeamState, Layout],
    budget: Budget,
) -> CompiledRegion | None:
    """The code that starts at the beam. The layout that it assumes goes into `known_layouts`."""
    field, memory, head = machine.field, machine.memory, machine.beam
    moves = Moves(field, memory.limits)
    region = Region(head, moves, first_visits)
    if not region.moves or not memory.stacks:
        return None
    selections, _ = region.offsets(region.whole, lambda beam: SELECTS.get(field.symbol(beam), 0))
    reach = _reach(field, memory, selections)
    found = _layout_of(memory, reach)
    layouts = {head: common_layout(known_layouts.get(head, found), found)}

    for guesses_left in reversed(range(_MAX_GUESSES + 1)):
        if not guesses_left:
            layouts = {head: {}}  # With nothing unpacked there is nothing to guess.
        writer = Writer(region, moves, reach, selections, layouts)
        writer.write()
        if not writer.has_guessed_wrong:
            break
        budget.spend(len(writer.code))
    known_layouts[head] = layouts[head]

    compiled = writer.build(field, budget)
    blocks = (block_for(field.symbol(beam)) for beam in selections)
    pushes = len(moves.literals) + sum(1 for block in blocks if block and block.growth == 1)
    can_grow = len(layouts[head]) < len(reach)
    run = _counting_held_values(compiled.code.run, reach, pushes, can_grow=can_grow)
    return compiled._replace(code=compiled.code._replace(run=run))


def _reach(field: Field, memory: Memory, selections: Mapping[BeamState, int]) -> range:
    """The stacks that the region uses, as far as they exist."""
    distances = {**SELECTS, **SENDS}
    used = [0, *(at + distances.get(field.symbol(beam), 0) for beam, at in selections.items())]
    lowest = max(min(used), -_MAX_STACK_DISTANCE, -memory.selected)
    highest = min(max(used), _MAX_STACK_DISTANCE, len(memory.stacks) - memory.selected - 1)
    return range(lowest, highest + 1)


def _layout_of(memory: Memory, reach: range) -> Layout:
    return {
        distance: tuple(type(value) is int for value in stack)
        for distance in reach
        if len(stack := memory.stacks[memory.selected + distance]) <= MAX_UNPACKED
    }


def _counting_held_values(
    function: Callable[..., tuple[BeamState, int, int]],
    reach: range,
    pushes: int,
    *,
    can_grow: bool,
) -> Callable[[Machine, Console, int, int], tuple[BeamState, int, int]]:
    """Wrap the code so that it updates `memory.held` and cannot pass the limit held-values.

    The code adds at most one value in a tick, so it is given no more ticks than there is room.
    """

    def run(
        machine: Machine, console: Console, left: int, spare: int
    ) -> tuple[BeamState, int, int]:
        memory = machine.memory
        first, end = memory.selected + reach.start, memory.selected + reach.stop
        room = memory.limits.held_values - memory.held - pushes
        if room < 0 or first < 0 or end > len(memory.stacks) or memory.has_unknown_bottom:
            return machine.beam, left, spare
        withheld = left - room if can_grow and left > room else 0
        stacks = [memory.stacks[index] for index in range(first, end)]
        before = sum(map(len, stacks))
        beam, left, spare = function((memory, stacks), console, left - withheld, spare)
        memory.held += sum(map(len, stacks)) - before
        return beam, left + withheld, spare

    return run
