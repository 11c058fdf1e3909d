"""Why two blocks cannot be connected, and the way out. Each text is empty if it does not apply."""

from al_core.base.wording import quote
from al_core.languages.asciilaser.blocks import (
    BLOCK_TYPES,
    CALL_MARK,
    CLASSIC,
    INPUT_SLOT,
    WALL,
    flipped_type,
)
from al_core.languages.asciilaser.ide.routing.beams import BeamSearch
from al_core.languages.asciilaser.ide.routing.board_search import BoardSearch
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block, CallPart, FrameSlot
from al_core.languages.asciilaser.syntax.naming import located
from al_core.languages.asciilaser.syntax.wires import is_detector
from al_core.text.geometry import DIRECTIONS, DOWN, Cell

_GROW_FRAME = '"Widen this frame" or "Heighten this frame"'
_MAKE_ROOM = "Move what is in the way, or make room with a new row or column."
_FLIP_ONLY_IN_CORE = " ".join(
    symbol
    for symbol, each in BLOCK_TYPES.items()
    if each.flips_to and not flipped_type(each, CLASSIC)
)


def no_wire(board: Board, source: Block, target: Block) -> str:
    if not is_detector(source):
        way_out = "Put one in the beam, and connect from it."
        if is_detector(target):
            way_out = "Connect them the other way round."
        return f"A wire starts at a detector, `@` or `z`, and {located(source)} is none. {way_out}"
    if flipped_type(target.type, board.dialect):
        return ""
    if target.type.flips_to:
        return (
            f"A wire cannot flip {located(target)} in the classic dialect, where only mirrors "
            f"flip. In the core dialect `{_FLIP_ONLY_IN_CORE}` flip too: choose it with the "
            "comment `[al: core]`, in place of any `[al: classic]`."
        )
    return (
        f"A wire cannot flip {located(target)} in any dialect. Lead it to a mirror or, in the "
        f"core dialect (`[al: core]`, the default), to one of `{_FLIP_ONLY_IN_CORE}`."
    )


def cannot_send(source: Block) -> str:
    if source.type.sends and source.type is not INPUT_SLOT:
        return ""
    if source.type is INPUT_SLOT:
        below = source.cell.moved(DOWN)
        way_out = f"Put one at {below}, and connect from it."
        if source.beams:
            way_out = f"Connect from the one at {below}."
        return f"A beam leaves {located(source)} only through a `v` below it. {way_out}"
    if source.type is CALL_MARK:
        way_out = "Results leave by the output mirrors of its letters: connect from a letter."
    elif isinstance(source, FrameSlot):
        call = quote("!" + source.function.name)
        way_out = f"Its results come out of the same letter of a call {call}: connect from there."
    else:
        way_out = "Connect from a block that sends, such as a `*` earlier in the beam."
    return f"No beam can leave {located(source)}, which has no outputs. {way_out}"


def cannot_receive(target: Block) -> str:
    if target.type.inputs:
        return ""
    if isinstance(target, CallPart):
        way_out = _unused_call_part(target)
    elif isinstance(target, FrameSlot):
        call = quote("!" + target.function.name)
        way_out = f"Arguments come from a call: connect to the same letter of {call}."
    elif target.type is WALL:
        way_out = "Results leave a frame through its bottom name: connect to one of those letters."
    else:
        way_out = "It only sends: connect from it instead."
    return f"No beam can enter {located(target)}. {way_out}"


def _unused_call_part(part: CallPart) -> str:
    function = part.call.function
    if not function:
        return f"No frame is named {quote(part.call.name)}: draw one, or correct the name."
    if part.type is CALL_MARK:
        return "Arguments go to the call's letters: connect to one that has a `v` in the frame."
    below = function.inputs[part.index].cell.moved(DOWN)
    way_out = f"put one at {below}"
    if not function.frame.encloses(below):
        way_out = 'use "Heighten this frame", and ' + way_out
    if part.call.arguments:
        way_out += f", or connect to {located(part.call.arguments[0])}"
    return f"The frame has no `v` below that letter of its top name: {way_out}."


def wall_between(board: Board, source: Block, target: Block) -> str:
    homes = [board.function_covering(block.cell) for block in (source, target)]
    if homes[0] is homes[1]:
        return ""
    first, second = (
        f"in the frame of {quote(home.name)}" if home else "outside every frame" for home in homes
    )
    return (
        f"A frame's wall is in the way: {located(source)} is {first}, and {located(target)} is "
        f"{second}. Pass the value through a call, or bring both into one frame, making room "
        f"with {_GROW_FRAME}."
    )


def no_room(search: BoardSearch, walled_in: Cell) -> str:
    """Why a search found nothing. This one always applies."""
    source, target = search.source, search.target
    is_beam = isinstance(search, BeamSearch)
    if is_beam and source.is_mirror and not source.beams[0].is_lost:
        return _busy_mirror(search.board, source)
    has_way_out = search.has_way_out()
    stuck = source if not has_way_out else None if search.has_way_in() else target
    if search.home and (stuck is None or _touches_wall(stuck)):
        return (
            f"The frame of {quote(search.home.name)} leaves no room to go round. "
            f"Use {_GROW_FRAME}, or move what is in the way."
        )
    if is_beam and not has_way_out and not source.is_mirror:
        sides = "above or below" if isinstance(source, CallPart) else "beside"
        return f"There is no room for a new output mirror {sides} {located(source)}. {_MAKE_ROOM}"
    stuck = stuck or (source if walled_in == source.cell else target)
    obstacles = "Blocks or other beams" if is_beam else "Blocks or other wires"
    return f"{obstacles} wall in {located(stuck)}. {_MAKE_ROOM}"


def _busy_mirror(board: Board, mirror: Block) -> str:
    hit = mirror.beams[0].target
    assert hit
    owner = board.owner_of(mirror)
    way_out = (
        f"Connect from {located(owner)}" if owner else "Put a `*` in it, and connect from that"
    )
    return f"The mirror has one beam, which already ends at {located(hit)}. {way_out}."


def _touches_wall(block: Block) -> bool:
    neighbours = filter(None, map(block.touching, DIRECTIONS))
    return any(each.type is WALL or isinstance(each, FrameSlot) for each in neighbours)
