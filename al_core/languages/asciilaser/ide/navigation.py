"""Following beams, wires and calls from a cell."""

from al_core.interface.capabilities import CallSite, FunctionOutline
from al_core.interface.language import Highlight
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.ide.hover import feeding_beams, signature
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam, CallPart, FrameSlot, Function
from al_core.text.geometry import Cell, Span, cells_between, spans_of


def function_named_at(board: Board, cell: Cell) -> Function | None:
    block = board.block_at(cell)
    if isinstance(block, CallPart):
        return block.call.function
    return block.function if isinstance(block, FrameSlot) else None


def definitions(static: StaticAnalysis, cell: Cell) -> list[Span]:
    """A call's frame, a wire's targets, or where a block's beams land."""
    board = static.board
    if function := function_named_at(board, cell):
        return [function.frame.top_name]
    if wires := board.wires_at(cell):
        return [target.span for wire in wires for target in wire.targets]
    block = board.block_at(cell)
    beams = block.beams if block else tuple(board.beams_across(cell))
    return [beam.target.span for beam in beams if beam.target]


def references(static: StaticAnalysis, cell: Cell, include_definition: bool) -> list[Span]:
    """A function's calls, or the blocks that feed or flip a block."""
    board = static.board
    if function := function_named_at(board, cell):
        names = [function.frame.top_name, function.frame.bottom_name] if include_definition else []
        return sorted(names + [call.name_span for call in function.call_sites])
    block = board.block_at(cell)
    if block is None:
        return [detector.span for wire in board.wires_at(cell) for detector in wire.detectors]
    sources = [beam.source for beam in feeding_beams(static, block)]
    if owner := board.owner_of(block):
        sources.append(owner)
    if block.flipped_type:
        sources += (each for wire in board.wires_touching[block] for each in wire.detectors)
    return sorted({source.span for source in sources})


def highlight(static: StaticAnalysis, cell: Cell) -> Highlight:
    board = static.board
    if wires := board.wires_at(cell):
        return Highlight(
            spans_of(cell for wire in wires for span in wire.spans for cell in span.cells()),
            spans_of(detector.cell for wire in wires for detector in wire.detectors),
            spans_of(target.cell for wire in wires for target in wire.targets),
        )
    block = board.block_at(cell)
    if block is None:
        return Highlight()
    incoming = {each for beam in feeding_beams(static, block) for each in _path(board, beam)}
    outgoing = {each for beam in block.beams for each in _path(board, beam)}
    if owner := board.owner_of(block):
        incoming.add(owner.cell)
    for wire in board.wires_touching.get(block, ()):
        wire_cells = (each for span in wire.spans for each in span.cells())
        if block in wire.detectors:
            outgoing.update(wire_cells, (target.cell for target in wire.targets))
        elif block.flipped_type:
            incoming.update(wire_cells, (detector.cell for detector in wire.detectors))
    return Highlight(
        [block.span], spans_of(incoming - outgoing - {cell}), spans_of(outgoing - {cell})
    )


def _path(board: Board, beam: Beam) -> list[Cell]:
    """From the source to the target, or to the edge of the text."""
    end = beam.target.cell if beam.target else _edge(board, beam)
    ends = [beam.source.cell, *([end] if beam.target else [])]
    return [*ends, *cells_between(beam.source.cell, end)]


def _edge(board: Board, beam: Beam) -> Cell:
    rows, start = board.grid.rows, beam.start
    beyond = (
        Cell(-1, start.column),
        Cell(start.row, -1),
        Cell(start.row, len(rows[start.row])),
        Cell(len(rows), start.column),
    )
    return beyond[beam.heading]


def outline(static: StaticAnalysis) -> list[FunctionOutline]:
    return [
        FunctionOutline(
            function.name,
            signature(static, function),
            function.frame.top_name,
            Cell(function.frame.top, function.frame.left),
            Cell(function.frame.bottom, function.frame.right),
        )
        for function in static.board.functions
    ]


def call_sites(board: Board) -> list[CallSite]:
    return [
        CallSite(call.caller.name if call.caller else None, call.name, call.span)
        for call in board.calls
        if call.function
    ]
