"""Where lasers can get to, and how many of them at most.

The answer errs on the side of "can": every flip may happen and every `z` may pass. So a cell
that is dead here is never evaluated in any run. Each body is judged as if it were called.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from al_core.base.caching import cached_property
from al_core.languages.asciilaser.blocks import OUTPUT_SLOT, WALL, Role
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import (
    Beam,
    Block,
    Call,
    CallPart,
    FrameSlot,
    Function,
)

MANY = 3
"""Counts are 0, 1, 2 or this, which stands for any number."""
Returns = tuple[int, ...]
"""How often each output slot of a function can fire. It is empty if none can."""


class Flow:
    def __init__(
        self, board: Board, imported: Sequence[Returns] = (), *, is_traced: bool, has_start: bool
    ) -> None:
        """`imported` says what each of the board's imported functions returns."""
        self.board = board
        self._has_start = has_start
        self.is_traced = is_traced
        """False if the board is too large to follow. The results below then stay empty."""
        self.live: set[Block] = set()
        """Blocks that a laser can hit, start from or leave through."""
        self.received: defaultdict[Block, int] = defaultdict(int)
        self.sent: dict[Block, int] = {}
        """How often a block can fire, or a call's letter can give a result."""

        self._filled: defaultdict[tuple[Call, int], set[Block]] = defaultdict(set)
        """The letters of a call that get at least so many lasers."""
        pending = [(start, 1) for start in board.starts]
        for function in board.functions:
            pending += ((function.inputs[index], 1) for index in function.used_inputs)
            # An error that has its own message should not also darken the board.
            pending += ((start, 1) for start in function.inner_starts)
        for function, returns in zip(board.imported, imported, strict=True):
            pending += zip(function.outputs, returns, strict=False)
        for call in board.calls:
            if not (call.function and call.function.used_inputs):
                pending += ((letter, MANY) for letter in call.letters)
        self._spread(pending if is_traced else [])

    @property
    def is_conclusive(self) -> bool:
        """False if a missing start or a broken frame makes too much look dead to report it."""
        return self.is_traced and self._has_start and not self.board.has_broken_frames

    def is_live(self, block: Block) -> bool:
        if isinstance(block, CallPart):
            return block.call in self._reached_calls
        return block in self.live

    def wants_lasers(self, block: Block) -> bool:
        """Whether the block takes lasers, but gets too few ever to fire."""
        if isinstance(block, CallPart):
            return bool(block.type.inputs) and not self.received.get(block)
        return bool(block.type.inputs) and block not in self.sent and block.type.symbol != "#"

    def may_fire(self, block: Block) -> bool:
        return block in self.sent or (not self.is_traced and block.type is not WALL)

    def can_carry(self, beam: Beam) -> bool:
        return self.may_fire(beam.source)

    def returns_of(self, function: Function) -> Returns:
        counts = tuple(self.sent.get(slot, 0) for slot in function.outputs)
        return counts if any(counts) else ()

    def starved(self) -> Iterator[Block]:
        """Two-input blocks, and the `!` of calls, that get a laser but never enough."""
        for block in self.received:
            if block.type.inputs == 2 and block not in self.sent:
                yield block
        for call in self._reached_calls:
            if call.arguments and call.mark not in self.sent:
                yield call.mark

    @cached_property
    def _reached_calls(self) -> dict[Call, None]:
        reached = (c for c in self.board.calls if not self.live.isdisjoint([c.mark, *c.letters]))
        return dict.fromkeys(reached)

    def _spread(self, pending: list[tuple[Block, int]]) -> None:
        """Raise each block's count of firings, and pass the increase on until nothing changes."""
        live, received, sent = self.live, self.received, self.sent
        duplicate = Role.DUPLICATE
        while pending:
            source, count = pending.pop()
            before = sent.get(source, 0)
            if count <= before:
                continue
            sent[source] = count
            increase = MANY if count == MANY else count - before
            if type(source) is not Block:
                pending += self._results_through(source)
            for beam in source.beams:
                live.add(beam.start)
                if beam.target:
                    live.add(beam.target)
                if (block := beam.receiver) is None:
                    continue
                total = received[block] = min(MANY, received[block] + increase)
                if type(block) is CallPart:
                    pending.append((block.call.mark, self._full_sets(block, total)))
                elif block.type.role is duplicate:
                    pending.append((block, min(MANY, 2 * total)))
                else:
                    pending.append((block, total if total == MANY else total // block.type.inputs))

    def _full_sets(self, letter: CallPart, count: int) -> int:
        """How often a call gets all its arguments, now that this letter gets `count` lasers."""
        call = letter.call
        for level in range(1, count + 1):
            self._filled[call, level].add(letter)
        return sum(len(self._filled[call, n + 1]) == len(call.arguments) for n in range(count))

    def _results_through(self, source: Block) -> Iterator[tuple[Block, int]]:
        """The call letters that `source` affects, each with its results: calls times returns."""
        if isinstance(source, FrameSlot) and source.type is OUTPUT_SLOT:
            letters = [call.letters[source.index] for call in source.function.call_sites]
        elif isinstance(source, CallPart) and source is source.call.mark:
            letters = source.call.letters
        else:
            return
        for letter in letters:
            if function := letter.call.function:
                returns = self.sent.get(function.outputs[letter.index], 0)
                yield letter, min(MANY, self.sent.get(letter.call.mark, 0) * returns)
