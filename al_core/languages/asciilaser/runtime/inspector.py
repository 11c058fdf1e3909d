"""An AsciiLaser machine as a debugger sees it."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import plural, quote
from al_core.languages.asciilaser.blocks import CALL_MARK, INJECTOR, LARGEST_VALUE, Role
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.machine import Machine
from al_core.languages.asciilaser.syntax.model import Beam, Block, CallPart, in_reading_order
from al_core.languages.asciilaser.syntax.naming import located
from al_core.runtime.inspection import (
    CellState,
    Context,
    Junction,
    MemoryWindow,
    Value,
    Variable,
    capped,
)
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.text.geometry import Cell, Direction

# Measured with tracemalloc, and rounded up.
_BYTES_PER_ACTIVATION = 1500
_BYTES_PER_PACKED_ACTIVATION = 500
_BYTES_PER_HELD_VALUE = 250


class VariableKey(NamedTuple):
    """Where a value that can be changed is kept."""

    context: int
    block: Block
    position: int
    is_buffered: bool = False


class Inspector:
    def __init__(self, machine: Machine, packed: Collection[int] = ()) -> None:
        self._machine = machine
        self._packed = packed
        """The activations that compiled code keeps in a smaller form."""

    def ready(self) -> Iterator[CellState]:
        for id in sorted(self._machine.due):
            here = self._machine.activation(id)
            for block in in_reading_order(here.ready):
                role = block.type.role
                returns, reads = role is Role.OUTPUT_SLOT, role is Role.READ
                yield _state(here, block)._replace(returns=returns, reads=reads)

    def waiting(self, context: int) -> Iterator[CellState]:
        here = self._machine.activation(context)
        return (_state(here, each) for each in _half_filled(here))

    def junction(self, context: int, cell: Cell) -> Junction | None:
        if (block := self._machine.board.block_at(cell)) is None:
            return None
        block = block.call.mark if isinstance(block, CallPart) else block
        holders, queues = _holders(block), self._machine.activation(context).queues
        if sum(each.type.inputs for each in holders) < 2:
            return None
        return Junction(block.cell, sum(len(queues.get(each, ())) for each in holders))

    def changed_cells(self, context: int) -> Mapping[Cell, str]:
        here = self._machine.activation(context)
        return {block.cell: here.type_of(block).symbol for block in in_reading_order(here.flipped)}

    def context_ids(self) -> Collection[int]:
        return self._machine.activations.keys()

    def context(self, id: int) -> Context:
        here = self._machine.activation(id)
        if here.call is None:
            return Context(id, here.label)
        return Context(id, here.label, here.caller, here.call.span.start, here.depth)

    def scopes(self, context: int) -> Sequence[Variable]:
        here = self._machine.activation(context)
        groups = {
            "About to fire": (in_reading_order(here.ready), _queue),
            "Waiting": (_half_filled(here), _queue),
            "Duplicator buffers": (in_reading_order(here.buffers), _buffer),
            "Flipped": (in_reading_order(here.flipped), _flip),
        }
        scopes = [
            Variable(name, children=capped((show(here, block) for block in blocks), len(blocks)))
            for name, (blocks, show) in groups.items()
        ]
        if here.function:
            pairs = zip(here.function.used_inputs, here.arguments, strict=True)
            arguments = [Variable(f"slot {index + 1}", value) for index, value in pairs]
            scopes.append(Variable("Arguments", children=arguments))
        if here.call is None and (results := self._machine.results):
            returned = (Variable(str(number), value) for number, value in enumerate(results, 1))
            scopes.append(Variable("Results", children=capped(returned, len(results))))
        return scopes

    def memory(self) -> Sequence[MemoryWindow]:
        return ()

    def assign(self, key: Hashable, value: Value) -> None:
        assert isinstance(key, VariableKey)
        value = _as_laser(value)
        here = self._machine.activation(key.context)
        if key.is_buffered:
            here.buffers[key.block][key.position] = value
        else:
            queue = here.queues[key.block]
            queue[key.position] = value, queue[key.position][1]

    def inject(self, context: int, cell: Cell, heading: Direction, value: Value) -> Hashable:
        """The laser hits the block in this cell, or else the next block in its way."""
        board, laser = self._machine.board, _as_laser(value)
        function, here = board.function_covering(cell), self._machine.activation(context)
        if function is None and here.function:
            here = self._machine.activation(MAIN_CONTEXT)
        if function is not here.function:
            where = f"inside a call of {quote(function.name)}" if function else "on the main board"
            raise UsageError(f"To drop a laser at {cell}, first stop {where}.")
        target = board.block_at(cell) or next(board.blocks_ahead(cell, heading), None)
        if target is None:
            raise UsageError(f"A laser heading {heading.word} from {cell} would hit no block.")
        source = Block(*target.cell.moved(heading.opposite), INJECTOR)
        source.up = source.left = source.right = source.down = target
        beam, position = Beam(source, source, heading, None), len(here.queues.get(target, ()))
        if beam.receiver is None or position == target.type.inputs:
            why = "is full" if beam.receiver else "would absorb it"
            raise UsageError(f"The laser would hit {located(target)}, which {why}.")
        self._machine.inject(here, beam, laser)
        return VariableKey(here.id, target, position)

    def estimated_bytes(self) -> int:
        machine, packed = self._machine, len(self._packed)
        return (
            (len(machine.activations) - packed + 1) * _BYTES_PER_ACTIVATION
            + packed * _BYTES_PER_PACKED_ACTIVATION
            + (machine.held + len(machine.board.starts)) * _BYTES_PER_HELD_VALUE
        )


def _as_laser(value: Value) -> int:
    if not isinstance(value, int) or not 0 <= value <= LARGEST_VALUE:
        raise UsageError(f"A laser is a whole number from 0 to {LARGEST_VALUE}.")
    return value


def _holders(block: Block) -> Sequence[Block]:
    """The blocks in which a block's values wait: itself, or the letters of a call."""
    return block.call.arguments if isinstance(block, CallPart) and block.index < 0 else [block]


def _state(here: Activation, block: Block) -> CellState:
    keys = tuple(
        VariableKey(here.id, holder, position)
        for holder in _holders(block)
        for position in range(len(here.queues.get(holder, ())))
    )
    return CellState(here.id, block.cell, _values(here, block), keys=keys)


def _values(here: Activation, block: Block) -> tuple[int, ...]:
    queued = tuple(value for each in _holders(block) for value, _ in here.queues.get(each, ()))
    return queued or ((here.buffers[block][0],) if block in here.buffers else ())


def _half_filled(here: Activation) -> list[Block]:
    firing = {holder for block in here.ready for holder in _holders(block)}
    return in_reading_order(here.queues.keys() - firing)


def _name(here: Activation, block: Block) -> str:
    if type(block) is Block:
        return f"{here.type_of(block).symbol} at {block.cell}"
    if isinstance(block, CallPart) and block.type is CALL_MARK:
        return f"!{block.call.name} at {block.cell}"
    return located(block).replace("`", "")


def _queue(here: Activation, block: Block) -> Variable:
    lasers = [
        (VariableKey(here.id, holder, position), value, sender)
        for holder in _holders(block)
        for position, (value, sender) in enumerate(here.queues.get(holder, ()))
    ]
    inputs = [
        Variable(f"input {number}", value, f"from {located(sender)}".replace("`", ""), key=place)
        for number, (place, value, sender) in enumerate(lasers, 1)
    ]
    if not inputs:
        # A start sends 1, and a duplicator the first of its buffer.
        [value] = _values(here, block) or [1]
        return Variable(_name(here, block), note=str(value), children=[Variable("sends", value)])
    summary = ", ".join(map(str, _values(here, block)))
    return Variable(_name(here, block), note=summary, children=inputs)


def _buffer(here: Activation, block: Block) -> Variable:
    buffer = here.buffers[block]
    copies = (
        Variable(
            str(position + 1), value, key=VariableKey(here.id, block, position, is_buffered=True)
        )
        for position, value in enumerate(buffer)
    )
    summary = plural(len(buffer), "laser")
    return Variable(_name(here, block), note=summary, children=capped(copies, len(buffer)))


def _flip(here: Activation, block: Block) -> Variable:
    return Variable(
        f"{block.type.symbol} at {block.cell}", note=f"now {here.type_of(block).symbol}"
    )
