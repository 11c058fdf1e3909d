"""Which findings follow from which, and the slips that may be behind them."""

from collections.abc import Iterator
from itertools import chain, zip_longest

from al_core.analysis.checks.shifts import deletion, here_or_at, insertion, row_shifts
from al_core.interface.causes import Guess
from al_core.interface.problems import Finding, Fix
from al_core.languages.asciilaser.analysis.dead_code import fed_by
from al_core.languages.asciilaser.analysis.near_miss import targets_around
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import MIRROR_SYMBOLS
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.edits import Write
from al_core.text.geometry import DIRECTIONS, Cell, Direction

_DEAD_ENDS = ("no-output", "unconnected-mirror")
_SHORTAGES = ("unreachable", "starved-block")
_MAX_REACH = 40


class LaserDiagnosis:
    symptoms = ("unknown-block", "block-on-frame", *_DEAD_ENDS, "dangling-wire", *_SHORTAGES)

    def __init__(self, static: StaticAnalysis) -> None:
        self._static = static
        self._board = static.board

    def cut_off_by(self, code: str, finding: Finding) -> Iterator[Cell]:
        yield from (each.cell for each in self._deprived(code, finding) if self._goes_short(each))
        if code in ("dangling-wire", "unknown-block"):
            # The other half of a wire that is cut in two.
            yield from (cell for cell in _near(finding) if self._board.wires_at(cell))

    def _deprived(self, code: str, finding: Finding) -> Iterator[Block]:
        board, cell = self._board, finding.span.start
        if code in _SHORTAGES:
            for span in (finding.span, *finding.dead):
                for block in filter(None, map(board.block_at, span.cells())):
                    yield from fed_by(block)
        elif code in _DEAD_ENDS and (sender := board.block_at(cell)):
            missed = [board.block_at(each.span.start) for each in finding.related]
            yield from filter(None, missed)
            if not missed:
                yield from (target for _, target, _ in targets_around(self._static, sender))
        elif code == "dangling-wire":
            # A wire that runs from a detector to a block is whole, and was meant for that block.
            if any(wire.detectors and wire.bystanders for wire in board.wires_at(cell)):
                return
            for block in filter(None, map(board.block_at, _near(finding))):
                if block.is_mirror:
                    yield from filter(None, map(block.facing, DIRECTIONS))
        elif code == "unknown-block":
            for way in DIRECTIONS:
                if neighbour := next(board.blocks_ahead(cell, way), None):
                    yield neighbour

    def _goes_short(self, block: Block) -> bool:
        flow = self._static.flow
        return isinstance(block, CallPart) or block not in flow.live or flow.wants_lasers(block)

    def count_loose_ends(self) -> int:
        return len(self._static.dead_code.blocks)

    def guesses(self, code: str, finding: Finding) -> Iterator[Guess]:
        if code == "unknown-block":
            return iter(())
        places = [finding.span.start, *(each.span.start for each in finding.related[:1])]
        near = [Cell(row + step, column) for step in (0, 1, -1) for row, column in places]
        lines = [cell for cell in near if cell.row in self._board.blocks_by_row]
        kinds = (
            chain.from_iterable(map(self._shifts, lines)),
            chain(self._lost_mirrors(code, finding), *map(self._mirrors, places)),
            chain.from_iterable(map(self._resizings, lines)),
        )
        return (guess for guesses in zip_longest(*kinds) for guess in guesses if guess)

    def _shifts(self, near: Cell) -> Iterator[Guess]:
        board = self._board
        return row_shifts(near.row, board.grid.rows[near.row], board.code_rows[near.row])

    def _resizings(self, near: Cell) -> Iterator[Guess]:
        """Edits in the last blank before this place, if there is code on both sides of it."""
        code, text = self._board.code_rows[near.row], self._board.grid.rows[near.row]
        cell = Cell(near.row, code.rfind(" ", 0, near.column + 1))
        is_inner = cell.column > 0 and code[: cell.column].strip() and code[cell.column :].strip()
        if is_inner and self._board.is_free(cell):
            yield insertion(cell, text, " ")
            yield deletion(cell, text)

    def _lost_mirrors(self, code: str, finding: Finding) -> Iterator[Guess]:
        """Mirrors that would send a laser, which comes in line with a block, on to that block."""
        for block in self._hungry(code, finding):
            for way in DIRECTIONS:
                for distance in range(1, _MAX_REACH):
                    cell = block.cell.moved(way, distance)
                    if min(cell) < 0 or self._board.block_at(cell):
                        break
                    if self._has_laser(cell, way) and self._board.is_free(cell):
                        symbol = MIRROR_SYMBOLS[way.opposite]
                        place = here_or_at(self._board.grid, cell)
                        message = (
                            f"A `{symbol}` is probably missing {place}. "
                            f"It would send the laser on to {located(block)}."
                        )
                        fix = Fix(f"Add a `{symbol}`", (Write(cell, symbol),))
                        yield Guess(cell.span, message, fix)

    def _hungry(self, code: str, finding: Finding) -> Iterator[Block]:
        """The block that lacks a laser, or those in line with a beam that is lost."""
        board, block = self._board, self._board.block_at(finding.span.start)
        if block and code in _SHORTAGES:
            yield block
        elif block and code == "unconnected-mirror":
            heading = block.beams[0].heading
            for distance in range(1, _MAX_REACH):
                cell = block.cell.moved(heading, distance)
                if min(cell) < 0 or board.block_at(cell):
                    break
                for side in set(DIRECTIONS) - {heading, heading.opposite}:
                    other = next(board.blocks_ahead(cell, side), None)
                    # An output mirror never fires by itself, but it lacks no laser.
                    if (
                        other
                        and not board.owner_of(other)
                        and self._static.flow.wants_lasers(other)
                    ):
                        yield other

    def _has_laser(self, cell: Cell, way: Direction) -> bool:
        """Whether a laser crosses this line here, or a `*` next in the line could send one."""
        flow, sender = self._static.flow, self._board.block_at(cell.moved(way))
        return bool(sender and sender.can_be("*") and sender in flow.sent) or any(
            beam.heading not in (way, way.opposite) and beam.start in flow.live
            for beam in self._board.beams_across(cell)
        )

    def _mirrors(self, place: Cell) -> Iterator[Guess]:
        """Other ways for a mirror to point, if it is at the place or in line with it."""
        block = self._board.block_at(place)
        for mirror in filter(None, (block, *map(block.facing, DIRECTIONS)) if block else ()):
            if not (mirror.is_mirror and mirror in self._static.flow.live):
                continue
            for heading, target, _ in targets_around(self._static, mirror):
                if heading is not mirror.type.heading and self._goes_short(target):
                    message = f"This mirror is probably meant to point {heading.word}."
                    write = Write(mirror.cell, MIRROR_SYMBOLS[heading])
                    yield Guess(mirror.span, message, Fix(f"Turn {heading.word}", (write,)))


def _near(finding: Finding) -> set[Cell]:
    """The cells up to two steps from those of a finding."""
    cells = {cell for span in (finding.span, *finding.dead) for cell in span.cells()}
    for _ in range(2):
        cells |= {cell.moved(way) for cell in cells for way in DIRECTIONS}
    return cells
