"""The slip behind dead code: the one-place edit that brings most of that code back to life."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from al_core.base.caching import cached_property
from al_core.languages.single_beam.analysis.edits import Change, Edit, Edits
from al_core.languages.single_beam.analysis.sketch import Arrival, Place, Sketch

# The search may look at this many cells, and a few more for each command on the board.
_MAX_WORK = 60_000
_MAX_WORK_PER_COMMAND = 3
# There are many of these for each place, so they are tried last.
_COSTLY = (Change.SHIFT_REST, Change.INSERT)

# Any edit can wake a few commands by chance, so fewer than this need more evidence.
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


def find_slip(sketch: Sketch, steering: str, is_row: Callable[[str], bool]) -> Slip | None:
    search = _Search(sketch, steering)
    trials = search.trials() if search.dead else ()
    best = max((each for each in trials if is_row(each.edit.text)), key=_rank, default=None)
    return search.slip(best.edit) if best else None


def _rank(trial: _Trial) -> tuple[int, int, int]:
    # A new branch keeps the old path, so it gains more easily than any other edit.
    handicap = _SUBSTANTIAL if trial.edit.adds_branch else 0
    return trial.gain - handicap, -trial.flaws, -trial.edit.change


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
        """The edits that revive enough, of those that there is time to try."""
        for edit in sorted(self._candidates(), key=lambda edit: edit.change in _COSTLY):
            if self._work_left < 0:
                return
            if self._is_enough(trial := self._try(edit)):
                yield trial

    def _candidates(self) -> list[Edit]:
        """From the far end of the path back, for at most a quarter of the work."""
        edits, reserve = Edits(self._sketch, self.dead, self._steering), self._work_left * 3 // 4
        found: dict[tuple[int, str], Edit] = {}
        for edit in chain.from_iterable(map(edits.near, reversed(self._arrivals))):
            if edit:
                found.setdefault((edit.place[0], edit.text), edit)
            self._work_left -= 1 + (len(edit.text) // 32 if edit else 0)
            if self._work_left < reserve:
                break
        return list(found.values())

    def _edited(self, edit: Edit) -> Sketch:
        texts = {edit.place[0]: edit.text}
        if edit.origin and edit.origin[0] not in texts:
            row, column = edit.origin
            text = self._sketch.rows[row].text
            texts[row] = text[:column] + " " + text[column + 1 :]
        return self._sketch.with_rows(texts)

    def _try(self, edit: Edit) -> _Trial:
        edited = self._edited(edit)
        arrivals = edited.trace()
        self._work_left -= (
            len(arrivals) + len(edit.text) // 4 + (edited.field.height + edited.field.width) // 100
        )
        live = edited.code_at(arrivals)
        gain = len(live) - len(self._live)
        if edit.is_invented:
            # A command that the edit itself adds or removes is no gain and no loss.
            was_live = edit.change is Change.REPLACE and edit.place in self._live
            gain += was_live - (edit.place in live)
        return _Trial(gain, self._flaws(edited, arrivals) if gain > 0 else 0, edit)

    @cached_property
    def _flaws_now(self) -> int:
        return self._flaws(self._sketch, self._arrivals)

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
        gain, flaws, edit = trial
        if gain >= _SUBSTANTIAL:
            return gain >= _CONVINCING or 2 * gain > len(self.dead)
        if gain < len(self.dead):
            return False
        # A run may be ended or led away on purpose, but nobody draws a mirror for no beam.
        has_idle_mirror = any(self._sketch.symbol(*each) in self._steering for each in self.dead)
        if edit.place in self._ends:
            return has_idle_mirror and flaws < self._flaws_now
        overrules = edit.is_invented and edit.place in self._live
        return gain > 1 or has_idle_mirror or not overrules

    def slip(self, edit: Edit) -> Slip:
        arrivals = self._edited(edit).trace()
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
