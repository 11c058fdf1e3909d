"""The things on a parsed board. The parser links them up, and after that nobody changes them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple

from al_core.languages.asciilaser.blocks import WALL, BlockType
from al_core.languages.asciilaser.syntax.frames import Frame
from al_core.text.geometry import DOWN, Cell, Direction, Span


class Block:
    """A cell that stops beams."""

    __slots__ = ("beams", "column", "down", "flipped_type", "left", "right", "row", "type", "up")

    def __init__(self, row: int, column: int, block_type: BlockType) -> None:
        self.row = row
        self.column = column
        self.type = block_type
        # Set only if a detector's wire touches the block.
        self.flipped_type: BlockType | None = None
        # Every beam that it can send, in any state of the board.
        self.beams: tuple[Beam, ...] = ()
        # The nearest block in each direction, however far away.
        self.up: Block | None = None
        self.left: Block | None = None
        self.right: Block | None = None
        self.down: Block | None = None

    @property
    def cell(self) -> Cell:
        return Cell(self.row, self.column)

    @property
    def span(self) -> Span:
        return Span(self.row, self.column)

    @property
    def is_mirror(self) -> bool:
        return self.type.heading is not None

    def facing(self, direction: Direction) -> Block | None:
        return (self.up, self.left, self.right, self.down)[direction]

    def touching(self, direction: Direction) -> Block | None:
        other = self.facing(direction)
        if other and abs(other.row - self.row) + abs(other.column - self.column) == 1:
            return other
        return None

    def can_be(self, symbol: str) -> bool:
        flipped = self.flipped_type
        return self.type.symbol == symbol or (flipped is not None and flipped.symbol == symbol)


_place_of = attrgetter("row", "column")


def in_reading_order(blocks: Iterable[Block]) -> list[Block]:
    return sorted(blocks, key=_place_of)


class FrameSlot(Block):
    """A letter of a frame's name."""

    __slots__ = ("function", "index")

    def __init__(
        self, row: int, column: int, block_type: BlockType, function: Function, index: int
    ) -> None:
        Block.__init__(self, row, column, block_type)
        self.function = function
        self.index = index


class CallPart(Block):
    """The `!` of a call, or a letter of its name."""

    __slots__ = ("call",)

    def __init__(self, row: int, column: int, block_type: BlockType, call: Call) -> None:
        Block.__init__(self, row, column, block_type)
        self.call = call

    @property
    def index(self) -> int:
        return self.column - self.call.span.column - 1


class Gate(NamedTuple):
    """A beam is sent only while `block` is in this state, and the `further` gates are open too."""

    block: Block
    flipped: bool
    further: Gate | None = None


class Beam:
    """One straight path of a laser. It leaves from `start`: an output mirror, or the source."""

    __slots__ = ("arrival_order", "gate", "heading", "receiver", "source", "start", "target")

    def __init__(self, source: Block, start: Block, heading: Direction, gate: Gate | None) -> None:
        self.source = source
        self.start = start
        self.heading = heading
        self.gate = gate
        self.target = target = (start.up, start.left, start.right, start.down)[heading]
        # The target, unless it absorbs the laser. Output slots take lasers from inside only.
        self.receiver = target if target and target.type.inputs else None
        if type(target) is FrameSlot and heading is not DOWN:
            self.receiver = None
        # The sort key of lasers that reach a block together: by side, and reflections last.
        self.arrival_order = 2 * (DOWN - heading) + (source.type.heading is not None)

    @property
    def is_lost(self) -> bool:
        return self.target is None or self.target.type is WALL


class Wire:
    """Wire cells that are joined to each other."""

    def __init__(self) -> None:
        self.spans: tuple[Span, ...] = ()
        self.detectors: list[Block] = []
        self.targets: list[Block] = []
        """The blocks it touches that current can flip."""
        self.bystanders: list[Block] = []
        """The other blocks it touches."""


class Signature(NamedTuple):
    """All that the parser needs to know of a function to read a call of it."""

    name: str
    used_inputs: tuple[int, ...]


class Function:
    def __init__(self, frame: Frame, used_inputs: Sequence[int]) -> None:
        self.frame = frame
        self.name = frame.name
        self.used_inputs = used_inputs
        self.inputs: list[FrameSlot] = []
        self.outputs: list[FrameSlot] = []
        self.call_sites: list[Call] = []
        self.inner_starts: list[Block] = []


class Call:
    """`!name`. `function` is None if the name is malformed or has no frame."""

    mark: CallPart

    def __init__(self, span: Span, name: str, function: Function | None) -> None:
        self.span = span
        self.name = name
        self.function = function
        self.letters: list[CallPart] = []
        self.arguments: list[CallPart] = []
        """The letters whose slots the function uses."""
        self.caller: Function | None = None

    @property
    def name_span(self) -> Span:
        return Span(self.span.row, self.span.column + 1, len(self.name))
