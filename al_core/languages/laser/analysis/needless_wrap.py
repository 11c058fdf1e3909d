"""Guesses at a mirror that is lost or turned, where the beam goes round the edge for it."""

from collections.abc import Iterator

from al_core.languages.laser.analysis.broken_literals import turns
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.analysis.trials import Trials, flaws_of
from al_core.languages.laser.blocks import block_for
from al_core.languages.single_beam.analysis.sketch import sideways
from al_core.languages.single_beam.syntax.field import BeamState, has_wrapped
from al_core.text.edits import Write
from al_core.text.geometry import Cell

_MIRRORS, _ARROWS = "/\\", "<>^v"
_MAX_LOOK_BACK = 200


def needless_wrap(static: StaticAnalysis) -> Write | None:
    """The mirror that keeps the beam off the edge, and leaves nothing wrong and nothing dead.

    Many programs wrap on purpose, so this needs a second sign: runs go wrong, or that mirror
    gives work to an arrow that turns no beam.
    """
    trials = Trials(static)
    if trials.is_spent or not (wraps := _wraps(static)):
        return None
    is_flawed, idle = any(flaws_of(static)), _idle_arrows(static)
    if not (is_flawed or idle):
        return None
    if _is_mended_by_shift(static, trials):
        return None
    ranks, needed = {}, _live_code(static) - _prose(static)
    for write in dict.fromkeys(each for wrap in wraps for each in _candidates(static, wrap)):
        if trials.is_spent:
            break
        edited = trials.edited(write)
        if any(flaws_of(edited)) or len(_wraps(edited)) >= len(wraps):
            continue
        left_idle, live = _idle_arrows(edited), _live_code(edited)
        is_closer = is_flawed or (left_idle < idle and not _wraps(edited))
        if is_closer and live >= needed - {write.cell}:
            ranks[write] = (len(_wraps(edited)), -len(live - {write.cell}), len(left_idle))
    return min(ranks, key=ranks.__getitem__, default=None)


def _is_mended_by_shift(static: StaticAnalysis, trials: Trials) -> bool:
    """A row that is out of line is the simpler story, if lining it up does as well."""
    if not (slip := static.likely_slip) or not slip.edit.step:
        return False
    row = slip.edit.place[0]
    text = slip.edit.text.ljust(len(static.field.rows[row]))
    edited = trials.edited(Write(Cell(row, 0), text))
    return not any(flaws_of(edited)) and len(_wraps(edited)) < len(_wraps(static))


def _wraps(static: StaticAnalysis) -> list[BeamState]:
    """The arrivals after which the beam crosses an edge."""
    return [
        beam
        for beam, successors in static.paths.successors.items()
        for to, _, _ in successors
        if to and has_wrapped(beam, to)
    ]


def _idle_arrows(static: StaticAnalysis) -> set[Cell]:
    cell, arrivals = static.field.cell, static.running(_ARROWS)
    busy = {cell(beam) for beam in arrivals if turns(static.paths, beam)}
    return set(map(cell, arrivals)) - busy


def _live_code(static: StaticAnalysis) -> set[Cell]:
    field = static.field
    return {field.cell(beam) for beam in static.paths.successors if block_for(field.symbol(beam))}


def _prose(static: StaticAnalysis) -> set[Cell]:
    """The cells of notes that a stray beam runs as commands."""
    rows = static.sketch.rows
    return {
        static.field.cell(beam)
        for beam in static.paths.successors
        if not beam.mode and beam.column not in rows[beam.row].code
    }


def _candidates(static: StaticAnalysis, beam: BeamState) -> Iterator[Write]:
    """Back from the edge: a mirror in a blank that has one in line, or the last one turned."""
    field = static.field
    for _ in range(_MAX_LOOK_BACK):
        symbol, cell = field.symbol(beam), field.cell(beam)
        if symbol == " " and _has_code_in_line(static, beam):
            yield from (Write(cell, mirror) for mirror in _MIRRORS)
        elif turns(static.paths, beam):
            group = next((each for each in (_MIRRORS, _ARROWS, "⌝⌜⌟⌞") if symbol in each), "")
            yield from (Write(cell, other) for other in group if other != symbol)
            return
        if not (sources := static.paths.before(beam)):
            return
        beam = sources[0]


def _has_code_in_line(static: StaticAnalysis, beam: BeamState) -> bool:
    """Whether, across the beam's way, the next mark is one that steers."""
    sketch = static.sketch
    marks = (sketch.next_mark(beam.row, beam.column, way) for way in sideways(beam.heading))
    return any(mark and sketch.symbol(*mark) in static.steering for mark in marks)
