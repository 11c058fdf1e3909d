"""The stretches along which a laser can be delayed without delaying any other."""

from collections.abc import Callable

from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam, Block
from al_core.text.geometry import Cell

_PLAIN_BLOCKS = frozenset("*id0123456789ABCDEF")


def beam_at(board: Board, cell: Cell) -> Beam | None:
    """The beam that crosses a cell, or leaves a mirror in it."""
    if (block := board.block_at(cell)) is None:
        beams = list(board.beams_across(cell))
    else:
        beams = list(block.beams) if block.is_mirror else []
    # A laser that sets out from an output mirror is its owner's.
    for beam in (each for each in beams if each.receiver):
        owner = board.owner_of(beam.start)
        return next(each for each in owner.beams if each.start is beam.start) if owner else beam
    return None


def only_relays(block: Block) -> bool:
    """A mirror, or a `*` that has nothing to split."""
    is_idle_splitter = block.type.symbol == "*" and len(block.beams) == 1
    return block.is_mirror or (is_idle_splitter and not block.flipped_type)


def path_through(board: Board, beam: Beam) -> list[Beam]:
    """The beam, and those before and after it that only mirrors of their own join to it."""
    path = _upstream(board, beam, lambda block: block.is_mirror)
    while (mirror := path[-1].receiver) and mirror.is_mirror and _only_feeder(board, mirror):
        if mirror.beams[0] in path or not mirror.beams[0].receiver:
            break
        path.append(mirror.beams[0])
    return path


def feeding_path(board: Board, beam: Beam) -> list[Beam]:
    """The beam, and those before it as far as nothing else depends on them."""
    return _upstream(board, beam, lambda each: each.is_mirror or each.type.symbol in _PLAIN_BLOCKS)


def _upstream(board: Board, beam: Beam, is_passed: Callable[[Block], bool]) -> list[Beam]:
    path = [beam]
    while is_passed(path[0].source) and (feeder := _only_feeder(board, path[0].source)):
        if feeder in path:
            break
        path.insert(0, feeder)
    return path


def _only_feeder(board: Board, block: Block) -> Beam | None:
    """The one beam into a block that has one way out, and that no wire flips."""
    if block.flipped_type or len(block.beams) != 1 or (block.is_mirror and board.owner_of(block)):
        return None
    feeders = [each for each in board.beams_into(block) if _can_carry(board, each)]
    return feeders[0] if len(feeders) == 1 else None


def _can_carry(board: Board, beam: Beam) -> bool:
    """An output mirror has a beam of its own, which is idle unless another laser hits it."""
    return not beam.source.is_mirror or bool(board.beams_into(beam.source))
