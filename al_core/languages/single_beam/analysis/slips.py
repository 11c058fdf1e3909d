"""The slip behind dead code: the one-place edit that brings most of that code back to life."""

from collections.abc import Iterator
from typing import NamedTuple

from al_core.languages.single_beam.analysis.edits import Change, Edit, Edits
from al_core.languages.single_beam.analysis.sketch import Arrival, Place, Sketch

# The search may look at this many cells, and a few more for each command on the board.
_MAX_WORK = 60_000
_MAX_WORK_PER_COMMAND = 4

# Any edit can wake a command or two by chance, so fewer count only if they were just missed.
_MIN_REVIVED = 2
# Fewer than this must be all the dead code, and not lie behind an end, which may well be meant.
_SUBSTANTIAL = 5
# This much code does not come to life by chance, however much else stays dead.
_CONVINCING = 12


class Slip(NamedTuple):
    edit: Edit
    revived: list[Place]
    """The commands that are dead because of it, in the order in which the beam would run them."""
    ending: Arrival | None
    """Where the beam stops or leaves instead, if there is one such place."""


class _Trial(NamedTuple):
    gain: int
    flaws: int
    edit: Edit


def find_slip(sketch: Sketch, steering: str) -> Slip | None:
    search = _Search(sketch, steering)
    best = max(search.trials(), key=_rank, default=None) if search.dead else None
    return search.slip(best.edit) if best else None


def _rank(trial: _Trial) -> tuple[int, int, int]:
    return trial.gain, -trial.flaws, -trial.edit.change


class _Search:
    def __init__(self, sketch: Sketch, steering: str) -> None:
        self._sketch = sketch
        self._steering = steering
        self._arrivals = sketch.trace()
        self._ends = {each[:2] for each in self._arrivals if not any(sketch.legs_from(each))}
        self._live = sketch.code_at(self._arrivals)
        code = {(index, column) for index, row in enumerate(sketch.rows) for column in row.code}
        self.dead = code - self._live
        self._work_left = _MAX_WORK + _MAX_WORK_PER_COMMAND * len(code)

    def trials(self) -> Iterator[_Trial]:
        """The edits that revive enough, from the far end of the path back, while work is left."""
        edits, tried = Edits(self._sketch, self.dead, self._steering), set()
        for arrival in reversed(self._arrivals):
            for edit in edits.near(arrival):
                self._work_left -= 1 + (len(edit.text) // 8 if edit else 0)
                if self._work_left < 0:
                    return
                if edit and (key := (edit.place[0], edit.text)) not in tried:
                    tried.add(key)
                    if self._is_enough(trial := self._try(edit)):
                        yield trial

    def _try(self, edit: Edit) -> _Trial:
        edited = self._sketch.with_row(edit.place[0], edit.text)
        arrivals = edited.trace()
        self._work_left -= len(arrivals) + len(edited.rows) // 100
        live = edited.code_at(arrivals)
        gain = len(live) - len(self._live)
        if edit.change is Change.MOVE and edit.origin and edit.origin[0] != edit.place[0]:
            gain -= edit.origin in live
        elif edit.change in (Change.REPLACE, Change.INSERT):
            # A command that the edit itself adds or removes is no gain and no loss.
            was_live = edit.change is Change.REPLACE and edit.place in self._live
            gain += was_live - (edit.place in live)
        return _Trial(gain, self._flaws(edited, arrivals) if gain > 0 else 0, edit)

    @staticmethod
    def _flaws(sketch: Sketch, arrivals: list[Arrival]) -> int:
        """How often the beam stops, or crosses something that is not a command."""
        symbols = ((sketch.symbol(row, column), way, mode) for row, column, way, mode in arrivals)
        return sum(
            not (sketch.turns(symbol, way, mode) and (mode or sketch.is_command(symbol)))
            for symbol, way, mode in symbols
            if symbol != " "
        )

    def _is_enough(self, trial: _Trial) -> bool:
        gain, dead = trial.gain, len(self.dead)
        if trial.edit.change in (Change.REPLACE, Change.INSERT) and gain < _MIN_REVIVED:
            return False
        if gain < _SUBSTANTIAL:
            return gain >= dead and trial.edit.place not in self._ends
        return gain >= _CONVINCING or 2 * gain > dead

    def slip(self, edit: Edit) -> Slip:
        arrivals = self._sketch.with_row(edit.place[0], edit.text).trace()
        places = dict.fromkeys(_before(edit, row, column) for row, column, _, _ in arrivals)
        endings = [
            arrival
            for arrival in self._arrivals
            if not any(leg.end for leg in self._sketch.legs_from(arrival))
        ]
        revived = [place for place in places if place in self.dead]
        return Slip(edit, revived, endings[0] if len(endings) == 1 else None)


def _before(edit: Edit, row: int, column: int) -> Place:
    """Where a mark of the edited drawing is in the original."""
    if row != edit.place[0]:
        return row, column
    if edit.change is Change.INSERT:
        return row, column - (column > edit.place[1])
    if edit.origin and edit.change is Change.MOVE:
        return edit.origin if (row, column) == edit.place else (row, column)
    if edit.origin and column - edit.step >= edit.origin[1]:
        return row, column - edit.step
    return row, column
