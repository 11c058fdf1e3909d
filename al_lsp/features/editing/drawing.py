"""The commands that edit a board as a picture. docs/drawing.md describes them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from al_core.analysis.analysis import Analysis
from al_core.base.wording import plural
from al_core.drawing import lines, rectangles
from al_core.drawing.rectangles import Rectangle
from al_core.drawing.trials import trial_run
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Change, Resizer, Retimer, Router, Transform
from al_core.interface.run_input import RunInput
from al_core.text.edits import text_after
from al_core.text.geometry import DIRECTION_WORDS, LEFT, Cell
from al_lsp.documents import Snapshot
from al_lsp.features.testing.inputs import run_input
from al_lsp.positions import Positions
from al_lsp.server import Server

T = TypeVar("T")

_AXES = {"left-right": Transform.LEFT_RIGHT, "top-bottom": Transform.TOP_BOTTOM}
_SENSES = {"clockwise": Transform.CLOCKWISE, "counterclockwise": Transform.COUNTERCLOCKWISE}

_MAX_STEPS = 1_000
_OFFERED_DELAYS = (1, 2, 3)
_OFFERED_GROWTH = {"Widen": {"columns": 6}, "Heighten": {"rows": 3}}

_Json = dict[str, Any]
_Outcome = tuple[Change | None, _Json]


def read_cell(server: Server, positions: Positions, value: object) -> Cell:
    """Read an LSP position or `[row, column]`. Only the second can name a cell inside a tab."""
    match value:
        case [int(row), int(column)]:
            return positions.checked(Cell(row, column))
    return positions.cell_anywhere(server.read_as(types.Position, value))


class _Request:
    def __init__(
        self, server: Server, snapshot: Snapshot, arguments: _Json, given: RunInput
    ) -> None:
        self._server = server
        self.run = partial(trial_run, snapshot.analysis, given)
        self._arguments = arguments
        self.analysis = snapshot.analysis
        self.positions = snapshot.positions
        self.grid = snapshot.program.grid

    def cell(self, name: str = "position") -> Cell:
        return read_cell(self._server, self.positions, self._arguments.get(name))

    @property
    def area(self) -> Rectangle:
        match self._arguments.get("range"):
            case [_, _] as corners:
                return Rectangle.between(
                    *(read_cell(self._server, self.positions, corner) for corner in corners)
                )
        selection = self._server.read_as(types.Range, self._arguments.get("range"))
        return Rectangle.between(
            *map(self.positions.cell_anywhere, (selection.start, selection.end))
        )

    def text(self, name: str, default: str | None = None) -> str:
        value = self._arguments.get(name, default)
        if not isinstance(value, str):
            raise JsonRpcInvalidParams(f"`{name}` must be a string.")
        return value

    def steps(self, name: str, default: int) -> int:
        value = self._arguments.get(name, default)
        if type(value) is not int or abs(value) > _MAX_STEPS:
            raise JsonRpcInvalidParams(f"`{name}` must be a whole number of at most {_MAX_STEPS}.")
        return value

    def choice(self, name: str, choices: dict[str, T], default: str | None = None) -> T:
        if (word := self.text(name, default)) in choices:
            return choices[word]
        raise JsonRpcInvalidParams(f"`{name}` must be one of {', '.join(choices)}.")

    def reshaped(self, change: Change, area: Rectangle) -> _Outcome:
        if isinstance(self._arguments.get("range", self._arguments.get("position")), list):
            return change, {"range": area.corners}
        after = self.positions.of_text(change.text)
        return change, {"range": types.Range(*map(after.position_anywhere, area.corners))}


def _by_row(edit: Callable[[Analysis, int], Change], request: _Request) -> _Outcome:
    return edit(request.analysis, request.cell().row), {}


def _by_column(edit: Callable[[Analysis, int], Change], request: _Request) -> _Outcome:
    return edit(request.analysis, request.cell().column), {}


def _copy(request: _Request) -> _Outcome:
    return None, {"text": rectangles.copy(request.grid, request.area)}


def _cut(request: _Request) -> _Outcome:
    return rectangles.cut(request.grid, request.area), _copy(request)[1]


def _paste(request: _Request) -> _Outcome:
    return request.reshaped(*rectangles.paste(request.grid, request.cell(), request.text("text")))


def _move(request: _Request) -> _Outcome:
    direction = request.choice("direction", DIRECTION_WORDS)
    return request.reshaped(*rectangles.move(request.grid, request.area, direction))


def _transform(
    name: str, choices: dict[str, Transform], default: str, request: _Request
) -> _Outcome:
    how = request.choice(name, choices, default)
    return request.reshaped(*rectangles.transform(request.analysis, request.area, how))


def _connect(request: _Request) -> _Outcome:
    if not isinstance(router := request.analysis.drawing_rules, Router):
        raise Refusal(
            f"Cells cannot be connected automatically in {request.analysis.language.name}."
        )
    writes = router.route(request.cell("from"), request.cell("to"), request.text("kind", ""))
    return Change(text_after(request.grid, writes)), {}


def _resize_frame(request: _Request) -> _Outcome:
    if not isinstance(resizer := request.analysis.drawing_rules, Resizer):
        raise Refusal(f"{request.analysis.language.name} has no frames.")
    columns, rows = request.steps("columns", 0), request.steps("rows", 0)
    return resizer.resize_frame(request.cell(), columns, rows), {}


def _retimer(request: _Request) -> Retimer:
    if not isinstance(retimer := request.analysis.drawing_rules, Retimer):
        raise Refusal(f"In {request.analysis.language.name}, no order of operands depends on time.")
    return retimer


def _delay_beam(request: _Request) -> _Outcome:
    return _retimer(request).delay_beam(request.cell(), request.steps("ticks", 1), request.run), {}


def _swap_operands(request: _Request) -> _Outcome:
    return _retimer(request).swap_operands(request.cell(), request.run), {}


_COMMANDS: dict[str, Callable[[_Request], _Outcome]] = {
    "al.insertRow": partial(_by_row, lines.insert_row),
    "al.deleteRow": partial(_by_row, lines.delete_row),
    "al.insertColumn": partial(_by_column, lines.insert_column),
    "al.deleteColumn": partial(_by_column, lines.delete_column),
    "al.copyRectangle": _copy,
    "al.cutRectangle": _cut,
    "al.pasteRectangle": _paste,
    "al.moveRectangle": _move,
    "al.flipRectangle": partial(_transform, "axis", _AXES, "left-right"),
    "al.rotateRectangle": partial(_transform, "sense", _SENSES, "clockwise"),
    "al.connect": _connect,
    "al.resizeFrame": _resize_frame,
    "al.delayBeam": _delay_beam,
    "al.swapOperands": _swap_operands,
}


def register(server: Server) -> None:
    for name, work in _COMMANDS.items():
        server.command(name)(_handler(server, work))


def _handler(server: Server, work: Callable[[_Request], _Outcome]) -> Callable[[_Json], Any]:
    async def handle(arguments: _Json) -> _Json:
        snapshot = await server.snapshot_for_command(arguments)
        is_run = work in (_delay_beam, _swap_operands)
        given = await run_input(server, snapshot, arguments) if is_run else RunInput()
        request = _Request(server, snapshot, arguments, given)
        change, result = await server.compute(partial(work, request))
        if change and (edits := snapshot.positions.edits_to(change.text)):
            await server.apply_edit(snapshot, snapshot.workspace_edit(edits))
        if change and change.notice:
            server.show(change.notice)
        return result

    return handle


def drawing_commands(snapshot: Snapshot, selection: types.Range) -> Iterator[types.Command]:
    """The edits that make sense at a cursor, or for a selection."""

    def offer(title: str, command: str, **arguments: object) -> types.Command:
        return types.Command(title, command, arguments=[{"uri": snapshot.uri, **arguments}])

    if selection.start == selection.end:
        position = selection.start
        for title, command, arguments in _edits_at(
            snapshot, snapshot.positions.cell_anywhere(position)
        ):
            yield offer(title, command, position=position, **arguments)
        yield offer("Insert a row above", "al.insertRow", position=position)
        yield offer("Insert a column to the left", "al.insertColumn", position=position)
        yield offer("Delete this row", "al.deleteRow", position=position)
        yield offer("Delete this column", "al.deleteColumn", position=position)
        return
    yield from (
        offer(title, "al.connect", **ends) for title, ends in _connections(snapshot, selection)
    )
    for word in DIRECTION_WORDS:
        yield offer(
            f"Move the rectangle {word}", "al.moveRectangle", range=selection, direction=word
        )
    for axis in _AXES:
        title = f"Flip the rectangle {axis.replace('-', ' to ')}"
        yield offer(title, "al.flipRectangle", range=selection, axis=axis)
    for sense in _SENSES:
        yield offer(
            f"Rotate the rectangle {sense}", "al.rotateRectangle", range=selection, sense=sense
        )
    yield offer("Clear the rectangle", "al.cutRectangle", range=selection)


def _edits_at(snapshot: Snapshot, cell: Cell) -> Iterator[tuple[str, str, _Json]]:
    """The title, command and arguments of each edit of timing or of a frame that applies."""
    rules = snapshot.analysis.drawing_rules
    if isinstance(rules, Retimer) and rules.can_swap(cell):
        yield "Swap the operands", "al.swapOperands", {}
    for ticks in _OFFERED_DELAYS if isinstance(rules, Retimer) and rules.can_delay(cell) else ():
        yield f"Delay this beam by {plural(ticks, 'tick')}", "al.delayBeam", {"ticks": ticks}
    if isinstance(rules, Resizer) and rules.frame_at(cell):
        for verb, growth in _OFFERED_GROWTH.items():
            yield f"{verb} this frame", "al.resizeFrame", growth


def _connections(snapshot: Snapshot, selection: types.Range) -> Iterator[tuple[str, _Json]]:
    """The title and arguments of each route between a selection's ends, in both directions."""
    positions = snapshot.positions
    ends = positions.cell(selection.start), positions.cell(selection.end).moved(LEFT)
    if isinstance(router := snapshot.analysis.drawing_rules, Router):
        for start, end in (ends, ends[::-1]):
            for kind in router.connections(start, end):
                arguments = {"from": positions.position(start), "to": positions.position(end)}
                yield f"Route a {kind} from {start} to {end}", {**arguments, "kind": kind}
