"""Finding a way for a new beam or wire that disturbs nothing."""

from al_core.interface.capabilities import Refusal
from al_core.languages.asciilaser.blocks import INPUT_SLOT, flipped_type
from al_core.languages.asciilaser.ide.routing.beams import BeamSearch
from al_core.languages.asciilaser.ide.routing.search import GaveUp, Search
from al_core.languages.asciilaser.ide.routing.wires import WireSearch
from al_core.languages.asciilaser.ide.wiring import wiring_of
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.naming import located
from al_core.languages.asciilaser.syntax.parser import parse
from al_core.languages.asciilaser.syntax.wires import is_detector
from al_core.text.edits import Write, text_after
from al_core.text.geometry import Cell

BEAM, WIRE = "beam", "wire"

_MAX_ATTEMPTS = 12


def connections(board: Board, start: Cell, end: Cell) -> list[str]:
    source, target = board.block_at(start), board.block_at(end)
    if not (source and target) or source is target:
        return []
    can_send = source.type.sends and source.type is not INPUT_SLOT
    can_flip = is_detector(source) and flipped_type(target.type, board.dialect)
    return [WIRE] * bool(can_flip) + [BEAM] * bool(can_send and target.type.inputs)


def route(board: Board, start: Cell, end: Cell, kind: str) -> list[Write]:
    source, target = board.block_at(start), board.block_at(end)
    if not (source and target):
        raise Refusal(f"There is no block at {end if source else start} to connect.")
    possible = connections(board, start, end)
    kind = kind or next(iter(possible), BEAM)
    if kind not in possible:
        need = "a detector and a block that flips" if kind == WIRE else "a sender and a receiver"
        raise Refusal(f"A {kind} needs {need}, unlike {located(source)} and {located(target)}.")
    search = (WireSearch if kind == WIRE else BeamSearch)(board, source, target)
    if search.is_connected(board):
        raise Refusal(f"A {kind} already leads from {located(source)} to {located(target)}.")

    wanted = f"route for a {kind} from {located(source)} to {located(target)}"
    try:
        writes = _harmless_route(board, search)
    except GaveUp:
        raise Refusal(
            f"The search gave up before it found a {wanted}, though there may be one. "
            "Draw a part of it by hand, or make room with a new row or column."
        ) from None
    if not writes:
        raise Refusal(f"There is no free {wanted}. Make room with a new row or column.")
    return writes


def _harmless_route(board: Board, search: Search) -> list[Write]:
    """Empty if there is none. Raises `GaveUp`."""
    if not (writes := search.find()):
        return []
    before = wiring_of(board, lambda cell: cell)
    for _ in range(_MAX_ATTEMPTS):
        after = parse(text_after(board.grid, writes), board.dialect)
        if search.is_connected(after) and search.has_kept(before, wiring_of(after, lambda c: c)):
            return writes
        # The search judges each cell alone, so a route can trip over itself. Try another.
        search.avoid(writes)
        if not (writes := search.find()):
            break
    raise GaveUp
