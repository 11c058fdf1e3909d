from collections.abc import Iterator
from functools import partial
from itertools import chain, product

from al_core.base.wording import plural, quote
from al_core.interface.problems import Check, Finding, Fix, Related, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.broken_frames import BrokenFrame, Edge
from al_core.languages.asciilaser.syntax.frames import Clash, Frame
from al_core.languages.asciilaser.syntax.parser import parse
from al_core.text.edits import Write, erase, text_after
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid

_MAX_GUESS_HEIGHT = 200
# With more in its rectangle, a frame is tangled with others.
_MAX_SLASHES = 8


def find(static: StaticAnalysis) -> Iterator[Finding]:
    yield from map(_clash, static.board.layout.clashes)
    called = {call.name for call in static.board.calls}
    for broken in static.board.broken_frames:
        plans = _plans(static.board, broken, called)
        span, message = _first_flaw(static.board, broken, plans[0])
        others = [edge for edge in broken.edges if edge.row != span.row]
        related = tuple(Related(edge.marks()[0], "the frame's other row") for edge in others)
        yield Finding(span, message, related, fixes=partial(_fixes, static.board, broken, plans))


def _clash(clash: Clash) -> Finding:
    frame, other = clash
    corners = Cell(frame.top, frame.left), Cell(frame.bottom, frame.right)
    how = "lies inside" if all(map(other.encloses, corners)) else "overlaps"
    return Finding(
        next(frame.marks()),
        f"The frame of {quote(frame.name)} {how} the frame of {quote(other.name)}. "
        "Move it clear; any function can be called from anywhere.",
        (Related(other.top_name, "the other frame"),),
    )


def _plans(board: Board, broken: BrokenFrame, called: set[str]) -> list[Frame]:
    """The frames that the author may have meant, likeliest first."""
    edges = broken.edges
    top, bottom = _rows(board, broken)
    names = list(dict.fromkeys(edge.name for edge in edges if edge.name)) or [""]
    names.sort(key=lambda name: name not in called)
    # A row with both its corners is more likely to be right than one that has lost one.
    sides = sorted(((edge.left, edge.right) for edge in edges), key=lambda pair: None in pair)
    lefts = [left for left, _ in sides if left is not None]
    rights = [right for _, right in sides if right is not None]
    if not rights:
        body = board.code_rows[top : min(bottom, top + _MAX_GUESS_HEIGHT) + 1]
        rights = [max(len(row.rstrip()) for row in body) + 1]
    spans = [(lefts[0], rights[0]), (lefts[-1], rights[-1])]
    plans = [
        Frame(top, left, bottom, max(right, left + len(name) + 1), name)
        for name, (left, right) in product(names, dict.fromkeys(spans))
    ]
    return sorted(
        plans, key=lambda plan: (not _has_input(board, plan), _blocks_on_walls(board, plan))
    )


def _has_input(board: Board, frame: Frame) -> bool:
    first = Cell(frame.top + 1, frame.left + 1)
    return any(board.bare_at(cell) == "v" for cell in Span(*first, len(frame.name)).cells())


def _blocks_on_walls(board: Board, frame: Frame) -> int:
    rows = range(frame.top + 1, min(frame.bottom, frame.top + _MAX_GUESS_HEIGHT))
    cells = (Cell(row, column) for row in rows for column in (frame.left, frame.right))
    return sum(board.bare_at(cell) not in " #" for cell in cells)


def _rows(board: Board, broken: BrokenFrame) -> tuple[int, int]:
    """The top and bottom rows. A missing one is put in the first gap beyond the body."""
    edge, second = broken
    if second:
        return edge.row, second.row
    assert edge.left is not None
    step = 1 if board.grid.at(Cell(edge.row, edge.left)) == "/" else -1
    row = edge.row + step
    end = None if edge.right is None else edge.right + 1
    while 0 <= row < len(board.code_rows) and abs(row - edge.row) < _MAX_GUESS_HEIGHT:
        if not board.code_rows[row][edge.left : end].strip():
            break
        row += step
    return (edge.row, row) if step > 0 else (max(row, 0), edge.row)


def _first_flaw(board: Board, broken: BrokenFrame, plan: Frame) -> tuple[Span, str]:
    """The first way in which what is drawn differs from the plan."""
    top, bottom = broken
    if bottom is None:
        return _missing_row(board, top, plan)
    if top.name and bottom.name and top.name != bottom.name:  # A lost letter moves a corner too.
        return _flaw_in_name(top, bottom, plan)
    for edge, which, corners in ((top, "top", "/\\"), (bottom, "bottom", "\\/")):
        sides = (("left", edge.left, plan.left), ("right", edge.right, plan.right))
        for (side, drawn, wanted), symbol in zip(sides, corners, strict=True):
            corner, span = f"{which} {side} corner", Span(edge.row, wanted)
            if drawn is None:
                return span, f"This frame has no {corner}. Put `{symbol}` in column {wanted + 1}."
            if drawn != wanted:
                distance = plural(abs(drawn - wanted), "column")
                way = "right" if drawn > wanted else "left"
                return span, (
                    f"This frame's {corner} is {distance} too far {way}. "
                    f"Put `{symbol}` in column {wanted + 1}, in line with the other row."
                )
            if board.grid.at(span.start) != symbol:
                return span, f"This frame's {corner} must be `{symbol}`."
    return _flaw_in_name(top, bottom, plan)


def _flaw_in_name(top: Edge, bottom: Edge, plan: Frame) -> tuple[Span, str]:
    for edge, which in ((top, "top"), (bottom, "bottom")):
        place = Span(edge.row, plan.left + 1)
        if not plan.name:
            return place, "This frame has no name. Write one right after both left corners."
        if not edge.name:
            return place, f"This frame's {which} row lacks its name, {quote(plan.name)}."
        if edge.name != plan.name:
            return edge.name_span, (
                f"This frame is {quote(top.name)} at the top but {quote(bottom.name)} at the "
                "bottom. Give both rows the same name."
            )
        if edge.name_column != place.column:
            return edge.name_span, "A frame's name must touch its left corner."
    return top.marks()[0], "This frame is tangled with other slashes. Move it clear of them."


def _missing_row(board: Board, edge: Edge, plan: Frame) -> tuple[Span, str]:
    is_top = edge.row == plan.top and plan.top != plan.bottom
    row = plan.bottom if is_top else plan.top
    which, left, right = ("bottom", "\\", "/") if is_top else ("top", "/", "\\")
    place = Span(row, plan.left) if row < len(board.grid.rows) else edge.marks()[0]
    return place, (
        f"The frame in row {edge.row + 1} has no {which} row. It needs "
        f"{quote(left + (plan.name or 'name'))} in column {plan.left + 1} "
        f"and `{right}` in column {plan.right + 1}."
    )


def _fixes(board: Board, broken: BrokenFrame, plans: list[Frame]) -> Iterator[Fix]:
    workable = [(plan, writes) for plan in plans if (writes := _redraw(board, broken, plan))]
    # Frames that differ only in empty space on their right are the same answer.
    answers = {(plan.left, plan.name) for plan, _ in workable}
    for index, (plan, writes) in enumerate(workable):
        title = f"Redraw the frame as {quote(plan.name)}, columns {plan.left + 1}–{plan.right + 1}"
        is_sure = bool(broken.second) and len(answers) == 1 and _has_input(board, plan)
        yield Fix(title, writes, safe=is_sure and index == 0 and plan.name == plans[0].name)


def _redraw(board: Board, broken: BrokenFrame, plan: Frame) -> tuple[Write, ...]:
    """The writes that draw the plan, if they cover nothing and cut off nothing."""
    old = [mark for edge in broken.edges for mark in edge.marks()]
    texts = ("/" + plan.name, "\\", "\\" + plan.name, "/")
    new = [Write(mark.start, text) for mark, text in zip(plan.marks(), texts, strict=True)]
    for cell in (cell for write in new for cell in write.span.cells()):
        if not board.is_blank(cell) and not any(mark.covers(cell) for mark in old):
            return ()
    reach = max((edge.right or 0) for edge in broken.edges) + 1
    if any(
        row[plan.right : reach].strip(" #") for row in board.code_rows[plan.top + 1 : plan.bottom]
    ):
        return ()
    writes = (*map(erase, old), *new)
    return writes if _comes_out_whole(board, plan, writes) else ()


def _comes_out_whole(board: Board, plan: Frame, writes: tuple[Write, ...]) -> bool:
    """Only the frame's own rectangle is parsed again, so that fixing many takes linear time."""
    top, left, bottom, right, name = plan
    rows = board.code_rows[top : bottom + 1]
    margin = min(write.cell.column for write in writes)
    end = max(write.span.end for write in writes)
    cutout = Grid("\n".join(row[margin:end] for row in rows))
    if sum(map(cutout.text.count, "/\\")) > _MAX_SLASHES:
        return False
    sides = (Cell(row, column) for row in range(top, bottom + 1) for column in (left, right))
    edges = (Cell(row, column) for row in (top, bottom) for column in range(left, right))
    if any(map(board.function_covering, chain(sides, edges))):
        return False
    moved = (Write(Cell(row - top, column - margin), text) for (row, column), text in writes)
    after = parse(text_after(cutout, moved))
    is_clean = not (after.wall_text or after.has_broken_frames)
    whole = Frame(0, left - margin, bottom - top, right - margin, name)
    return is_clean and after.layout.frames == [whole]


CHECK = Check(
    "malformed-frame",
    Severity.ERROR,
    "A function's frame is incomplete, misaligned, or shares cells with another.",
    "A frame has `/name` and `\\` in its top row, and `\\name` and `/` in the same columns of its "
    "bottom row. Frames do not nest or overlap. While one is broken, the checks that follow "
    "beams wait.",
    faulty=board("""
    /id  \\
     v
    \\id   /

    {> v
      !id
       v
       $
    """),
    mended=board("""
    /id  \\
     v
    \\id  /

    {> v
      !id
       v
       $
    """),
    find=find,
)
