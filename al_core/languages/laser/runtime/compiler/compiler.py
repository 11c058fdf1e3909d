"""Compiles a region: chooses the stacks to pin and unpack, and checks them on each entry."""

from collections.abc import Callable
from typing import Any

from al_core.languages.laser.operations.memory import Memory, TextHeld
from al_core.languages.laser.runtime.compiler.codegen import CannotPin, Pins, Writer
from al_core.languages.laser.runtime.compiler.moves import Moves
from al_core.languages.laser.runtime.compiler.stacks import MAX_UNPACKED, common_layout
from al_core.languages.laser.runtime.machine import Machine
from al_core.languages.laser.runtime.profile import Layout, Profile
from al_core.languages.single_beam.runtime.compiler.codegen import COMMANDS_PER_LINE, CompiledRegion
from al_core.languages.single_beam.runtime.compiler.regions import Region
from al_core.languages.single_beam.runtime.visits import Visits
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime.compiling import Budget, LoopCode
from al_core.runtime.console import Console

_SELECTS = {"U": 1, "D": -1}
_LOOKS_AT = {**_SELECTS, "s": 1, "w": -1, "P": 1}
_MAX_STACK_DISTANCE = 8
_MAX_GUESSES = 4
_LONG_LOOP_TICKS = 10_000

_Exit = tuple[BeamState, int, int]
_Code = LoopCode[Any, BeamState]


def compile_region(
    machine: Machine, visits: Visits, profile: Profile, budget: Budget
) -> CompiledRegion | None:
    """The code that starts at the beam."""
    field, memory, head = machine.field, machine.memory, machine.beam
    if not memory.stacks:
        return None
    moves = Moves(field, memory.limits)
    region = Region(head, moves, visits)
    if head in profile.unpinned or (not region.repeats and _changes_stack_list(field, region)):
        # A long inner loop is faster in its own code, where its stacks are pinned.
        outer_moves = Moves(field, memory.limits, left_out=profile.long_loops - {head})
        if (flat := Region(head, outer_moves, visits, is_flat=True)).repeats:
            moves, region = outer_moves, flat
            profile.unpinned.update(region.joins())
        else:
            budget.spend(len(flat.moves) // COMMANDS_PER_LINE)
    if not region.moves:
        return None
    is_pinned = region.repeats and head not in profile.unpinned
    pins = _pins(field, memory, region) if is_pinned else Pins()
    found = _layout_of(memory, pins.stacks)
    layouts = {head: common_layout(profile.layouts.get(head, found), found)}

    for guesses_left in reversed(range(_MAX_GUESSES + 1)):
        if not guesses_left:
            layouts = {head: {}}  # With nothing unpacked there is nothing to guess.
        writer = Writer(region, moves, memory, pins, layouts, profile.failed_guesses)
        try:
            writer.write()
        except CannotPin:
            budget.spend(len(writer.code))
            profile.unpinned.add(head)
            return compile_region(machine, visits, profile, budget)
        if not writer.has_guessed_wrong:
            break
        budget.spend(len(writer.code))
    if pins.stacks:
        profile.layouts[head] = layouts[head]

    compiled = writer.build(field, budget)

    def guarded(start: BeamState, code: _Code) -> _Code:
        return code._replace(run=_guarded(code.run, start, writer, pins, profile, memory.text_held))

    entrances = {start: guarded(start, code) for start, code in compiled.entrances.items()}
    return compiled._replace(code=guarded(head, compiled.code), entrances=entrances)


def _changes_stack_list(field: Field, region: Region) -> bool:
    return any(field.symbol(beam) in "RP" for beam in region.moves)


def _pins(field: Field, memory: Memory, region: Region) -> Pins:
    """The stacks that the region seems to use, as far as they exist."""
    selections, _ = region.offsets(region.whole, lambda beam: _SELECTS.get(field.symbol(beam), 0))
    used = [0, *(at + _LOOKS_AT.get(field.symbol(beam), 0) for beam, at in selections.items())]
    lowest = max(min(used), -_MAX_STACK_DISTANCE, -len(memory.stacks.below))
    end = min(max(used) + 1, _MAX_STACK_DISTANCE + 1, len(memory.stacks.above))
    deletes = any(field.symbol(beam) == "P" for beam in selections)
    return Pins(range(lowest, end), has_highest=deletes and end == len(memory.stacks.above))


def _layout_of(memory: Memory, pinned: range) -> Layout:
    return {
        distance: tuple(type(value) is int for value in stack)
        for distance in pinned
        if len(stack := memory.stacks[memory.selected + distance]) <= MAX_UNPACKED
    }


def _guarded(
    function: Callable[..., _Exit],
    head: BeamState,
    writer: Writer,
    pins: Pins,
    profile: Profile,
    text_held: TextHeld,
) -> Callable[[Machine, Console, int, int], _Exit]:
    """Wrap the code so that it is entered only if memory is as it assumes.

    It adds at most one stack in a tick, so it is given no more ticks than there may be new stacks.
    """
    max_growth, new_stacks = writer.storage.max_growth, writer.storage.new_stacks
    needed_below, needed_above = -pins.stacks.start, max(pins.stacks.stop, 1)

    def run(machine: Machine, console: Console, left: int, spare: int) -> _Exit:
        memory = machine.memory
        below, above, limit = memory.stacks.below, memory.stacks.above, memory.limits.held_values
        ceiling, vacancies = limit - max_growth, limit - len(below) - len(above) - new_stacks
        if pins.has_highest and len(above) != needed_above:
            profile.unpinned.add(head)
            return head, left, spare
        if (
            memory.held > ceiling
            or vacancies < 0
            or len(below) < needed_below
            or len(above) < needed_above
            or memory.has_unknown_bottom
            or memory.text_held > text_held
        ):
            return head, left, spare
        memory.text_held = text_held  # The code may come from a copy that has run further.
        withheld = left - vacancies if new_stacks and left > vacancies else 0
        state, ticks = (memory, below, above, ceiling - memory.held, ceiling), left + spare
        beam, left, spare = function(state, console, left - withheld, spare)
        left += withheld
        if ticks - left - spare > _LONG_LOOP_TICKS and pins.stacks:
            profile.long_loops.add(head)
        return beam, left, spare

    return run
