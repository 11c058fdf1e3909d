"""How a board is connected, whatever the distances. Boards with the same wiring run alike."""

from collections.abc import Hashable

from al_core.interface.drawing_rules import Place, Wiring
from al_core.languages.asciilaser.blocks import WALL
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam, Block, CallPart, FrameSlot
from al_core.text.geometry import Cell

FLIPPERS, LANDINGS = "what flips", "where the beams land from"


def wiring_of(board: Board, place: Place) -> Wiring:
    detectors = {
        wire: frozenset(place(each.cell) for each in wire.detectors) for wire in board.wires
    }

    def landing(beam: Beam) -> tuple[int, Cell | None]:
        return beam.heading, place(beam.receiver.cell) if beam.receiver else None

    def aspects(block: Block) -> dict[str, Hashable]:
        wires = board.wires_touching[block] if block.flipped_type else ()
        return {
            "the meaning of": _identity(block),
            FLIPPERS: frozenset(detectors[wire] for wire in wires if wire.detectors),
            "the outputs of": frozenset((b.heading, place(b.start.cell)) for b in block.beams),
            LANDINGS: frozenset(map(landing, block.beams)),
        }

    return {place(block.cell): aspects(block) for block in board.blocks() if block.type is not WALL}


def _identity(block: Block) -> Hashable:
    if isinstance(block, CallPart):
        return block.call.name, block.index, block.type.inputs
    if isinstance(block, FrameSlot):
        return block.function.name, block.index, block.type.role
    return block.type.symbol
