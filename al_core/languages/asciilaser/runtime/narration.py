"""Putting blocks, and what happens to them in a run, into words."""

from collections.abc import Sequence

from al_core.base.wording import listed, quote_output
from al_core.languages.asciilaser.blocks import BlockType
from al_core.languages.asciilaser.runtime.activation import Activation, Laser
from al_core.languages.asciilaser.syntax.model import Beam, Block, CallPart
from al_core.languages.asciilaser.syntax.naming import located, name_of
from al_core.runtime.machine import Arrival, BeamSegment, RunWarning

DROPPED_LASER = "dropped-laser"
_OPERANDS = ("the first operand", "the second operand")


def computation(block_type: BlockType, values: list[int], result: int) -> str:
    return f"{block_type.formula.format(*values)} → {result}"


def printed_character(value: int, text: bytes) -> str:
    return f"{value} → prints {quote_output(text)}"


def division_by_zero(block_type: BlockType, values: list[int], tick: int) -> str:
    return (
        f"Division by zero in tick {tick}: `{block_type.symbol}` got "
        f"{block_type.formula.format(*values)}. The laser that arrives second is the divisor."
    )


def invalid_character(value: int, tick: int) -> str:
    return (
        f"`&` got {value} in tick {tick}, which is not the code point of any character. "
        "Use `$` to print a number."
    )


def call_site(activation: Activation) -> str:
    assert activation.call
    return f"{activation.label}, called at {activation.call.span.start}"


def segment(here: Activation, beam: Beam, value: int) -> BeamSegment:
    end = beam.target.cell if beam.target else beam.start.cell.moved(beam.heading)
    return BeamSegment(here.id, beam.source.cell, end, str(value), lost=beam.target is None)


def arrival(context: int, block: Block, queued: int, value: int, sender: Block) -> Arrival | None:
    """For the newest of the lasers that are `queued`, unless its block never waits."""
    if isinstance(block, CallPart):
        roles = tuple(f"slot {letter.index + 1}" for letter in block.call.arguments)
        role, block = f"slot {block.index + 1}", block.call.mark
    else:
        role, roles = _OPERANDS[queued - 1], _OPERANDS[: block.type.inputs]
    if len(roles) < 2:
        return None
    return Arrival(context, block.cell, str(value), located(sender), role, roles)


def drop(context: int, beam: Beam, value: int, queue: Sequence[Laser], tick: int) -> RunWarning:
    block = beam.receiver
    assert block
    holding = listed([str(held) for held, _ in queue])
    message = (
        f"In tick {tick} the laser {value} from {located(beam.source)} is dropped, because "
        f"{name_of(block)} already holds {holding}. Make one of them arrive a tick later."
    )
    return RunWarning(context, block.cell, DROPPED_LASER, message)
