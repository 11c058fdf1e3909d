"""Adding mirrors to a path, or taking spare ones out. Each one that is hit takes a tick."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import cast

from al_core.interface.drawing_rules import Wiring
from al_core.languages.asciilaser.blocks import MIRROR_SYMBOLS
from al_core.languages.asciilaser.ide.timing.paths import only_relays
from al_core.languages.asciilaser.ide.wiring import LANDINGS, wiring_of
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam
from al_core.languages.asciilaser.syntax.parser import parse
from al_core.text.edits import Write, text_after
from al_core.text.geometry import DIRECTIONS, Cell, Direction, cells_between

_MAX_TRIALS = 8
_MAX_TURNING_PLACES = 6
_SPARE_DEPTH = 4

_Mirrors = dict[Cell, Direction]
_Landings = frozenset[tuple[int, Cell | None]]


def delayed(board: Board, path: Sequence[Beam], ticks: int) -> Iterator[Board]:
    """Boards that are wired as before, but for so many more mirrors on the path."""
    for mirrors in islice(_Room(board, path).plans(ticks), _MAX_TRIALS):
        after = _with(board, (Write(cell, MIRROR_SYMBOLS[way]) for cell, way in mirrors.items()))
        if _wiring_past(board, ()) == _wiring_past(after, mirrors):
            yield after


def hastened(board: Board, path: Sequence[Beam], ticks: int) -> Iterator[Board]:
    """The board without so many of the blocks that only send the laser straight on, if any."""
    straight = (out for into, out in pairwise(path) if into.heading is out.heading)
    relayed = [beam for beam in straight if only_relays(beam.source)][:ticks]
    spare = {block.cell for beam in relayed for block in (beam.source, beam.start)}
    if len(relayed) == ticks:
        after = _with(board, (Write(cell, " ") for cell in spare))
        if _wiring_past(board, spare) == _wiring_past(after, ()):
            yield after


def _with(board: Board, writes: Iterable[Write]) -> Board:
    return parse(text_after(board.grid, writes, trim=True), board.dialect)


def _wiring_past(board: Board, mirrors: Container[Cell]) -> Wiring:
    """The wiring, as if lasers went through these mirrors at once."""
    wiring = wiring_of(board, lambda cell: cell)

    def end_of(cell: Cell | None) -> Cell | None:
        seen = set()
        while cell and cell in mirrors and cell not in seen:
            seen.add(cell)
            onward = cast(_Landings, wiring[cell][LANDINGS])
            cell = next(iter(onward))[1] if len(onward) == 1 else cell
        return cell

    return {
        cell: {
            **aspects,
            LANDINGS: frozenset(
                (way, end_of(end)) for way, end in cast(_Landings, aspects[LANDINGS])
            ),
        }
        for cell, aspects in wiring.items()
        if cell not in mirrors
    }


class _Room:
    """The free cells along a path, and beside it."""

    def __init__(self, board: Board, path: Sequence[Beam]) -> None:
        self._board = board
        self._path = list(reversed(path))

    def plans(self, ticks: int) -> Iterator[_Mirrors]:
        """Mirrors in the beam itself if they fit, or else one detour, the smallest first."""
        inline = {beam: self._along(beam, _corners(beam)) for beam in self._path}
        everywhere = [each for places in inline.values() for each in places.items()]
        if len(everywhere) >= ticks:
            yield dict(everywhere[:ticks])
        for depth in range(1, ticks // 2 + _SPARE_DEPTH):
            for beam in self._path:
                for corners in _detours(beam, depth):
                    if (turns := self._turns(beam, corners)) and len(turns) <= ticks:
                        others = [each for each in everywhere if each[0] not in inline[beam]]
                        places = [*self._along(beam, corners).items(), *others]
                        if len(turns) + len(places) >= ticks:
                            yield turns | dict(places[: ticks - len(turns)])

    def _turns(self, beam: Beam, corners: list[Cell]) -> _Mirrors | None:
        turns = {start: _heading(start, end) for start, end in pairwise(corners[1:])}
        crossed = (cell for leg in pairwise(corners) for cell in cells_between(*leg))
        can_turn = all(self._can_hold(beam, *each) for each in turns.items())
        return turns if can_turn and not any(map(self._board.block_at, crossed)) else None

    def _along(self, beam: Beam, corners: list[Cell]) -> _Mirrors:
        places = ((c, _heading(*leg)) for leg in pairwise(corners) for c in cells_between(*leg))
        return dict(each for each in places if self._can_hold(beam, *each))

    def _can_hold(self, beam: Beam, cell: Cell, heading: Direction) -> bool:
        board = self._board
        home = board.function_covering(beam.start.cell)
        if not board.is_free(cell) or board.function_covering(cell) is not home:
            return False
        if any(each.start is not beam.start for each in board.beams_across(cell)):
            return False
        behind = board.block_at(cell.moved(heading.opposite))
        if behind and not behind.is_mirror and (behind.type.sends or behind.flipped_type):
            return False
        return not any(board.wires_at(cell.moved(side)) for side in DIRECTIONS)


def _corners(beam: Beam) -> list[Cell]:
    assert beam.target
    return [beam.start.cell, beam.target.cell]


def _detours(beam: Beam, depth: int) -> Iterator[list[Cell]]:
    """Out to one side and back: onto the beam again, or straight into its target."""
    start, end = _corners(beam)
    cells = [*cells_between(start, end)][-_MAX_TURNING_PLACES:]
    sides = [each for each in DIRECTIONS if each not in (beam.heading, beam.heading.opposite)]
    for at, out in enumerate(cells):
        for back in [*cells[at + 1 :], end]:
            for side in reversed(sides):
                corners = [start, out, out.moved(side, depth), back.moved(side, depth), back]
                yield corners if back == end else [*corners, end]


def _heading(start: Cell, end: Cell) -> Direction:
    distance = abs(end.row - start.row) + abs(end.column - start.column)
    return next(way for way in DIRECTIONS if start.moved(way, distance) == end)
