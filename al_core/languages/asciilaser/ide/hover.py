"""What to say about the cell under the cursor."""

from collections.abc import Iterator

from al_core.base.wording import listed, plural, quote
from al_core.interface.language import Description
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import (
    CALL_HELP,
    FRAME_HELP,
    INPUT_SLOT,
    WALL,
    WIRE_HELP,
    BlockType,
    Role,
)
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import (
    Beam,
    Block,
    CallPart,
    FrameSlot,
    Function,
    Wire,
)
from al_core.languages.asciilaser.syntax.naming import located, name_of
from al_core.languages.asciilaser.syntax.wires import is_detector
from al_core.text.geometry import DIRECTIONS, UP, Cell


def describe(static: StaticAnalysis, cell: Cell) -> Description | None:
    board = static.board
    block = board.block_at(cell)
    if isinstance(block, CallPart):
        return _describe_call(static, block)
    if isinstance(block, FrameSlot):
        return _describe_slot(static, block)
    if block and block.type is not WALL:
        return _describe_block(static, block)
    if wires := board.wires_at(cell):
        facts = [fact for wire in wires for fact in _wire_facts(wire, len(wires) > 1)]
        title = f"`{board.grid.at(cell)}` wire"
        return Description(cell.span, title, WIRE_HELP.summary, facts, WIRE_HELP)
    function = board.function_covering(cell)
    if function and not function.frame.encloses(cell):
        title = f"frame of {quote(function.name)}"
        facts = [*_signature(static, function), "A wall absorbs lasers and stops wires."]
        comment = doc_comment(board, function)
        return Description(cell.span, title, FRAME_HELP.summary, facts, FRAME_HELP, comment)
    return None


def doc_comment(board: Board, function: Function) -> str:
    """The text of the comments in the rows right above a frame."""
    frame = function.frame
    texts: list[str] = []
    row = frame.top - 1
    for comment in reversed(board.comments):
        if comment.last.row < row:
            break
        spills = comment.first.row < row or comment.last.column >= frame.left
        if comment.last.row == row and spills and comment.first.column <= frame.right:
            if not comment.text.lstrip().startswith("al:"):
                texts.insert(0, comment.text)
            row = comment.first.row - 1
    return " ".join(" ".join(texts).split())


def _describe_block(static: StaticAnalysis, block: Block) -> Description:
    board, help = static.board, block.type.help
    owner = board.owner_of(block)
    title = f"`{block.type.symbol}` {'output mirror' if owner else help.name}"
    facts = [f"It is an output of {located(owner)}."] if owner else []
    if help.name == "constant":
        facts.append(f"Its value is {block.type.compute(0)}.")
    facts += _input_facts(static, block)
    facts += _output_facts(block)
    facts += _current_facts(board, block)
    if block in static.dead_code.blocks:
        facts.append("No laser can reach it.")
    return Description(block.span, title, help.summary, facts, help, can_fire=not owner)


def _input_facts(static: StaticAnalysis, block: Block) -> Iterator[str]:
    if not block.type.inputs:
        return
    if type(block) is Block and block.type.sends and not block.is_mirror:
        outputs = {beam.heading for beam in block.beams if _is_open_as_drawn(beam)}
        sides = [side.side for side in DIRECTIONS if side not in outputs]
        yield f"Input sides: {listed(sides) or 'none'}."
    feeds = feeding_beams(static, block)
    for beam in feeds:
        yield f"Fed from the {beam.heading.opposite.side} by {located(beam.source)}."
    if block.type.inputs == 2:
        yield _operand_order(block.type, feeds)


def feeding_beams(static: StaticAnalysis, block: Block) -> list[Beam]:
    """The beams into a block, without the reflections of output mirrors that nothing hits."""
    return [
        beam
        for beam in static.board.beams_into(block)
        if not static.board.owner_of(beam.source) or static.flow.can_carry(beam)
    ]


def _operand_order(block_type: BlockType, feeds: list[Beam]) -> str:
    formula = block_type.formula.format("first", "second")
    rule = f"It computes {formula}, where first is the laser that arrives earlier."
    sides = list(dict.fromkeys(beam.heading.opposite.side for beam in feeds))
    if len(sides) < 2:
        return rule
    return f"{rule} In the same tick, the {sides[0]} comes before the {listed(sides[1:])}."


def _output_facts(block: Block) -> Iterator[str]:
    for beam in sorted(block.beams, key=lambda beam: not _is_open_as_drawn(beam)):
        if beam.target is None:
            landing = "off the board"
        else:
            landing = f"to {located(beam.target)}" + ("" if beam.receiver else ", which absorbs it")
        verb = "Sends" if _is_open_as_drawn(beam) else "After a flip, sends"
        yield f"{verb} {beam.heading.word} {landing}."
    if type(block) is Block and block.type.sends and not block.beams:
        yield "It has no output mirror."


def _is_open_as_drawn(beam: Beam) -> bool:
    gate = beam.gate
    while gate and not gate.flipped:
        gate = gate.further
    return gate is None and beam.source.type.role is not Role.ABSORB


def _current_facts(board: Board, block: Block) -> Iterator[str]:
    wires = board.wires_touching.get(block, [])
    if block.flipped_type:
        detectors = _places([detector for wire in wires for detector in wire.detectors])
        yield f"Current from {detectors} flips it to `{block.flipped_type.symbol}` and back."
    elif is_detector(block):
        targets = _places([target for wire in wires for target in wire.targets])
        yield f"Its current flips {targets or 'nothing'}."


def _wire_facts(wire: Wire, is_crossing: bool) -> Iterator[str]:
    detectors, targets = _places(wire.detectors), _places(wire.targets)
    subject = "One wire here" if is_crossing else "This wire"
    yield f"{subject} is powered by {detectors or 'no detector'} and flips {targets or 'nothing'}."


def _places(blocks: list[Block]) -> str:
    return listed([located(block) for block in sorted(set(blocks), key=lambda each: each.cell)])


def _describe_slot(static: StaticAnalysis, slot: FrameSlot) -> Description:
    function = slot.function
    if slot.type is not INPUT_SLOT:
        summary = "A laser that hits it from inside leaves the call through the same letter."
    elif slot.index in function.used_inputs:
        summary = "Sends down the laser that hit the same letter of the call."
    else:
        summary = "Unused, because no `v` stands below it."
    inside = [b for b in feeding_beams(static, slot) if b.receiver and b.heading is not UP]
    facts = [
        *(f"Fed by {located(beam.source)}." for beam in inside),
        *_output_facts(slot),
        *_signature(static, function),
    ]
    comment = doc_comment(static.board, function)
    return Description(slot.span, name_of(slot), summary, facts, FRAME_HELP, comment)


def _describe_call(static: StaticAnalysis, part: CallPart) -> Description:
    call, function = part.call, part.call.function
    title = f"call of {quote(call.name)}" if part is call.mark else name_of(part)
    if function is None:
        facts = ["No frame has this name."]
        return Description(call.span, title, CALL_HELP.summary, facts, CALL_HELP)
    why = "" if part is call.mark else ": in the frame, no `v` stands below this letter"
    facts = [] if part.type.inputs else [f"A laser that hits this cell is absorbed{why}."]
    facts += [*_input_facts(static, part), *_output_facts(part), *_signature(static, function)]
    span = call.span if part is call.mark else part.span
    comment = doc_comment(static.board, function)
    return Description(span, title, CALL_HELP.summary, facts, CALL_HELP, comment)


def signature(static: StaticAnalysis, function: Function) -> str:
    returning = [slot.index for slot in function.outputs if static.flow.may_fire(slot)]

    def slots(indexes: list[int]) -> str:
        numbers = listed([str(index + 1) for index in indexes])
        return f"slot{'s' if indexes[1:] else ''} {numbers}" if indexes else "no slot"

    return f"takes {slots([*function.used_inputs])}, returns through {slots(returning)}"


def _signature(static: StaticAnalysis, function: Function) -> Iterator[str]:
    yield (
        f"{quote(function.name)} (row {function.frame.top + 1}, "
        f"{plural(len(function.call_sites), 'call')}) {signature(static, function)}."
    )
