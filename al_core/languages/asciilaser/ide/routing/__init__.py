"""Finding a way for a new beam or wire that disturbs nothing."""

from al_core.base.wording import quote
from al_core.drawing.routing.search import WalledIn
from al_core.interface.capabilities import Refusal
from al_core.languages.asciilaser.ide.routing import refusals
from al_core.languages.asciilaser.ide.routing.beams import BeamSearch
from al_core.languages.asciilaser.ide.routing.wires import WireSearch
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.languages.asciilaser.syntax.naming import located
from al_core.languages.asciilaser.syntax.wires import is_detector
from al_core.text.edits import Write
from al_core.text.geometry import Cell

BEAM, WIRE = "beam", "wire"


def connections(board: Board, start: Cell, end: Cell) -> list[str]:
    """Near misses count too, so that whoever tries one learns what it lacks."""
    source, target = board.block_at(start), board.block_at(end)
    if not (source and target) or source is target:
        return []
    may_flip = is_detector(source) and bool(target.type.flips_to)
    may_send = source.type.sends or isinstance(source, CallPart)
    may_receive = bool(target.type.inputs) or isinstance(target, CallPart)
    kinds = [WIRE] * may_flip + [BEAM] * (may_send and may_receive)
    return sorted(kinds, key=lambda kind: bool(_mismatch(board, source, target, kind)))


def route(board: Board, start: Cell, end: Cell, kind: str) -> list[Write]:
    if kind not in ("", BEAM, WIRE):
        raise Refusal(f"AsciiLaser has no {quote(kind)} to route. Ask for a `beam` or a `wire`.")
    source, target = _block_at(board, start), _block_at(board, end)
    if source is target:
        raise Refusal(f"Both ends are {located(source)}. Choose two different blocks.")
    chosen = kind or next(iter(connections(board, start, end)), BEAM)
    cause = _mismatch(board, source, target, chosen) or refusals.wall_between(board, source, target)
    if cause:
        raise Refusal(cause)

    search = (WireSearch if chosen == WIRE else BeamSearch)(board, source, target)
    ends = f"from {located(source)} to {located(target)}"
    if search.is_connected(board):
        # Whoever connects a detector to what its beam already reaches must have meant a wire.
        no_wire = "" if kind or not is_detector(source) else refusals.no_wire(board, source, target)
        raise Refusal(f"A {chosen} already leads {ends}. {no_wire or 'There is nothing to add.'}")
    wanted = f"route for a {chosen} {ends}"
    try:
        return search.route(wanted)
    except WalledIn as walled_in:
        cause = refusals.no_room(search, walled_in.end)
        raise Refusal(f"There is no free {wanted}. {cause}") from None


def _block_at(board: Board, cell: Cell) -> Block:
    if block := board.block_at(cell):
        return block
    raise Refusal(f"There is no block at {cell} to connect. Put each end on a block or a mirror.")


def _mismatch(board: Board, source: Block, target: Block, kind: str) -> str:
    if kind == WIRE:
        return refusals.no_wire(board, source, target)
    return refusals.cannot_send(source) or refusals.cannot_receive(target)
