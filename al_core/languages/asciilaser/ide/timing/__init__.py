"""Timing as an edit: delaying a beam, and swapping a block's operands. A run checks each."""

from collections.abc import Iterator, Sequence
from itertools import islice

from al_core.base.wording import plural
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Change, TrialRun
from al_core.languages.asciilaser.ide.timing.arrivals import Arrival, arrivals_at, operand_pairs
from al_core.languages.asciilaser.ide.timing.detours import delayed, hastened
from al_core.languages.asciilaser.ide.timing.paths import beam_at, feeding_path, path_through
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Beam, Block
from al_core.languages.asciilaser.syntax.naming import located
from al_core.runtime.machine import RunWarning
from al_core.text.geometry import Cell

ORDER_MATTERS = "snl?"
MAX_DELAY = 100
_MAX_TRIALS = 6
_VARIES = " The timing varies from time to time, so the order may too."
_DROPS = " With the new timing, a laser is dropped further on."
_MAKE_ROOM = "Make room beside it with a new row or column, or a larger frame."


def ordered_block_at(board: Board, cell: Cell) -> Block | None:
    block = board.block_at(cell)
    return block if block and any(map(block.can_be, ORDER_MATTERS)) else None


def delay_beam(board: Board, cell: Cell, ticks: int, run: TrialRun) -> Change:
    if (beam := beam_at(board, cell)) is None:
        raise Refusal(f"No beam that reaches a block passes {cell}.")
    if not 1 <= ticks <= MAX_DELAY:
        raise Refusal(f"A delay is from 1 to {MAX_DELAY} ticks.")
    path = path_through(board, beam)
    target = path[-1].receiver
    assert target
    arrivals = arrivals_at(board, target.cell, run)
    first = next((each for each in arrivals if each.last_hop == path[-1].source.cell), None)
    for after in delayed(board, path, ticks):
        if first is None:
            return Change(after.grid.text, "No run checked this: the test does not use the beam.")
        again = (each for each in arrivals_at(after, target.cell, run) if each.is_same(first))
        if next((each.tick for each in again), None) == first.tick + ticks:
            when = f"in tick {first.tick + ticks:,}, not {first.tick:,}"
            return Change(after.grid.text, f"The laser now reaches {located(target)} {when}.")
    wanted = f"to delay the beam into {located(target)} by {plural(ticks, 'tick')}"
    raise Refusal(f"There are too few free cells {wanted}. {_MAKE_ROOM}")


def swap_operands(board: Board, cell: Cell, run: TrialRun) -> Change:
    if (block := ordered_block_at(board, cell)) is None:
        raise Refusal(f"Only `s`, `n`, `l` and `?` have operands to swap, and none is at {cell}.")
    pairs = operand_pairs(arrivals_at(board, cell, run))
    if not pairs:
        raise Refusal(
            f"In the run, {located(block)} never gets two operands, so their order is not known. "
            "Add a sample that reaches it."
        )
    first, second = pairs[0]
    if first.sender == second.sender:
        raise Refusal(f"Both operands of {located(block)} come from {first.sender}.")
    leads = {b.tick - a.tick for a, b in pairs if (a.sender, b.sender) == _senders(pairs[0])}
    early, late = (_path_of(board, block, each) for each in (first, second))
    notice = f"{located(block)} now takes the value from {second.sender} first."
    warnings, fallback = _count_warnings(board, run), None
    for after in islice(_reorderings(board, early, late, max(leads)), _MAX_TRIALS):
        swapped = operand_pairs(arrivals_at(after, cell, run))
        if not swapped or _senders(swapped[0]) != (second.sender, first.sender):
            continue
        varies = len(leads) > 1 or len(set(map(_senders, swapped))) > 1
        lag = swapped[0][1].tick - second.tick
        timing = f" It fires {plural(abs(lag), 'tick')} {'later' if lag > 0 else 'earlier'}."
        change = Change(after.grid.text, notice + timing * bool(lag) + _VARIES * varies)
        # A later result can run into another further on. One more tick may avoid that.
        if _count_warnings(after, run) <= warnings:
            return change
        fallback = fallback or change._replace(notice=change.notice + _DROPS)
    if fallback:
        return fallback
    lead = f"leads by {plural(max(leads), 'tick')}" if max(leads) else "wins a tie"
    raise Refusal(
        f"The value from {first.sender} {lead}, and there are too few free cells "
        f"to hold it back. {_MAKE_ROOM}"
    )


def _count_warnings(board: Board, run: TrialRun) -> int:
    return sum(isinstance(each, RunWarning) for events in run(board.grid.text) for each in events)


def _senders(pair: tuple[Arrival, Arrival]) -> tuple[Cell, Cell]:
    return pair[0].sender, pair[1].sender


def _path_of(board: Board, block: Block, arrival: Arrival) -> list[Beam]:
    beams = (each for each in board.beams_into(block) if each.source.cell == arrival.last_hop)
    return feeding_path(board, next(beams))


def _reorderings(
    board: Board, early: Sequence[Beam], late: Sequence[Beam], lead: int
) -> Iterator[Board]:
    """The smallest change first. Whether a tie is enough depends on the sides."""
    for ticks in filter(None, (lead, lead + 1)):
        yield from hastened(board, late, ticks)
    for ticks in range(max(1, lead), min(lead + 5, MAX_DELAY)):
        yield from islice(delayed(board, early, ticks), 1)
