"""Trying the likeliest edits first, each for a bounded time and no further than a wrong byte."""

import time
from collections.abc import Callable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import count
from math import log
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.wording import plural
from al_core.base.work import Interrupted, work_budget
from al_core.interface.problems import Severity
from al_core.testing.comments import tests_in_comments
from al_core.testing.model import ProgramTest
from al_core.testing.repair.candidates import Candidates
from al_core.testing.repair.slips import RowEdit
from al_core.testing.repair.suspects import MAX_PROBLEMS, FailingRun, record_failing_run, suspicion
from al_core.testing.running import Outcome, run_test, try_test
from al_core.testing.suite import with_call_checked
from al_core.text.edits import apply_edits, replace_rows, text_after
from al_core.text.geometry import Cell

MAX_SUGGESTIONS = 3

_RECORDED_WORK = 30_000
_FIRST_BUDGET = 600
_MAX_TICKS_PER_WORK = 30
# A trial that runs out of work goes back in line with more, behind edits that cost less to try.
_BUDGET_GROWTH = 5
_RETRY_PENALTY = log(12)
_PROGRESS_BONUS = log(20)
_FIX_SCORE = 100.0
_PLACES_PER_BATCH = 250
# Once one edit passes, a few more are tried in case one of them leaves a tidier board.
_RIVAL_TRIALS, _RIVAL_SECONDS = 60, 0.5


class Repair(NamedTuple):
    title: str
    text: str
    """The whole mended program."""
    cell: Cell
    """Where it first differs."""


class Progress(NamedTuple):
    tried: int
    share: float
    """Of the time allowed, from 0 to 1."""


class RepairSearch(NamedTuple):
    repairs: list[Repair]
    """The best first."""
    summary: str
    """How far the search went."""


class _Trial(NamedTuple):
    edit: RowEdit | Repair
    budget: int
    right_bytes: int = -1
    """How far it got when it was last tried, or -1."""


def find_repairs(
    analysis: Analysis,
    failing: ProgramTest,
    tests: Sequence[ProgramTest] = (),
    cancelled: Callable[[], bool] = lambda: False,
    on_progress: Callable[[Progress], None] = lambda progress: None,
) -> RepairSearch:
    """Edits that make the `failing` test and all the `tests` pass, for up to run-seconds."""
    tests = [test for test in dict.fromkeys([failing, *tests]) if not test.is_misspelt]
    if failing.is_misspelt:
        return RepairSearch([], "The test itself is malformed, and a repair never edits a test.")
    if all(test.is_sample for test in tests):
        return RepairSearch([], "A repair needs a test that says what should come out.")
    try:
        search = _Search(analysis, tests, cancelled)
    except Interrupted:
        return RepairSearch([], "The search was cancelled before it tried an edit.")
    return search.run(on_progress)


def repair_first_failure(
    analysis: Analysis,
    outcomes: Sequence[Outcome],
    preferred: ProgramTest | None,
    cancelled: Callable[[], bool],
    on_progress: Callable[[Progress], None],
) -> RepairSearch:
    """Search from a test that fails, given the outcomes of all the tests in a preview."""
    tests = [outcome.test for outcome in outcomes]
    doubtful = [outcome for outcome in outcomes if outcome.is_repairable]
    for outcome in sorted(doubtful, key=lambda o: (o.verdict != "failed", o.test != preferred)):
        # One that the preview left undecided may pass when it is given the time.
        if outcome.verdict == "failed" or not run_test(analysis, outcome.test, cancelled).passed:
            return find_repairs(analysis, outcome.test, tests, cancelled, on_progress)
    return RepairSearch([], "No test that can run fails, so there is nothing to repair.")


class _Search:
    def __init__(
        self, analysis: Analysis, tests: Sequence[ProgramTest], cancelled: Callable[[], bool]
    ) -> None:
        self._analysis = analysis
        self._tests = [test._replace(mistake=None) for test in tests]
        self._seconds = analysis.options.limits.run_seconds
        self._started = time.monotonic()
        self._deadline = self._started + self._seconds
        self._written_tests = _written_tests(analysis)
        self._cancelled = cancelled
        self._queue: list[tuple[float, int, _Trial]] = []
        self._order = count()
        self._texts_tried: set[int] = set()
        self._boosted: set[Cell] = set()
        self._passing: list[tuple[Repair, Analysis]] = []

        problems = analysis.static_problems
        try:
            run = record_failing_run(
                analysis, self._tests[0], work_budget(_RECORDED_WORK, cancelled)
            )
        except UsageError:  # The slip has broken the function that the test calls.
            run = FailingRun([], 0)
        self._budget = _FIRST_BUDGET + run.work * 3 // 2
        self._check_cancelled()
        suspects = suspicion(analysis.program.grid, problems, run)
        self._check_cancelled()
        self._candidates = Candidates(analysis, suspects)
        weights = self._candidates.weights
        self._places = sorted(weights, key=weights.__getitem__)
        self._right_bytes = self._try_tests(analysis, self._budget)[1]
        for repair in self._quick_fixes():
            self._add(_FIX_SCORE, _Trial(repair, self._budget))
        for score, edit in self._candidates.row_shifts():
            self._check_cancelled()
            self._add(score, _Trial(edit, self._budget))

    def run(self, on_progress: Callable[[Progress], None]) -> RepairSearch:
        rivals_left, next_batch = _RIVAL_TRIALS, 0
        while rivals_left and not self._is_stopped():
            if self._places and (len(self._texts_tried) >= next_batch or not self._queue):
                self._add_batch()
                next_batch = len(self._texts_tried) + _PLACES_PER_BATCH
            if not self._queue:
                break
            penalty, _, trial = heappop(self._queue)
            self._try(-penalty, trial)
            rivals_left -= bool(self._passing)
            share = (time.monotonic() - self._started) / self._seconds
            on_progress(Progress(len(self._texts_tried), min(1.0, share)))
        self._passing.sort(key=lambda each: _untidiness(each[1]))
        distinct: dict[tuple[str, ...], Repair] = {}  # Some differ only in blanks at a row's end.
        for repair, _ in self._passing:
            distinct.setdefault(tuple(map(str.rstrip, repair.text.split("\n"))), repair)
        return RepairSearch(list(distinct.values())[:MAX_SUGGESTIONS], self._summary())

    def _check_cancelled(self) -> None:
        """On a huge board even the preparation takes seconds."""
        if self._cancelled():
            raise Interrupted

    def _is_stopped(self) -> bool:
        return self._cancelled() or time.monotonic() > self._deadline

    def _add(self, score: float, trial: _Trial) -> None:
        heappush(self._queue, (-score, next(self._order), trial))

    def _add_batch(self) -> None:
        """A large board has millions of edits, so they are made as the search gets to them."""
        batch, self._places[-_PLACES_PER_BATCH:] = self._places[-_PLACES_PER_BATCH:], []
        self._queue += (
            (-score, next(self._order), _Trial(edit, self._budget))
            for cell in batch
            for score, edit in self._candidates.at(cell)
        )
        heapify(self._queue)

    def _quick_fixes(self) -> Iterator[Repair]:
        grid = self._analysis.program.grid
        for problem in self._analysis.static_problems[:MAX_PROBLEMS]:
            for fix in () if problem.file else problem.finding.fixes():
                cell = min(write.cell for write in fix.writes)
                title = f"{fix.title} ({cell})"
                yield Repair(title, text_after(grid, fix.writes, trim=True), cell)

    def _as_repair(self, edit: RowEdit | Repair) -> Repair:
        if isinstance(edit, Repair):
            return edit
        grid = self._analysis.program.grid
        row = grid.rows[edit.cell.row]
        text = apply_edits(grid.text, replace_rows(grid, {edit.cell.row: edit.applied_to(row)}))
        return Repair(edit.title(row), text, edit.cell)

    def _try(self, score: float, trial: _Trial) -> None:
        repair = self._as_repair(trial.edit)
        if trial.right_bytes < 0 and hash(repair.text) in self._texts_tried:
            return
        self._texts_tried.add(hash(repair.text))
        try:
            mended = self._analysis.of_changed(repair.text)
        except UsageError:  # One more character has made it too large.
            return
        verdict, right_bytes = self._try_tests(mended, trial.budget)
        if verdict == "passed" and _written_tests(mended) != self._written_tests:
            return
        has_progressed = right_bytes > max(self._right_bytes, trial.right_bytes)
        if verdict == "passed":
            self._passing.append((repair, mended))
            self._deadline = min(self._deadline, time.monotonic() + _RIVAL_SECONDS)
            self._look_closer(repair.cell)
            self._try_overwriting(trial.edit)
        elif verdict == "undecided":
            score += _PROGRESS_BONUS if has_progressed else -_RETRY_PENALTY
            self._add(score, _Trial(trial.edit, trial.budget * _BUDGET_GROWTH, right_bytes))
        elif has_progressed:
            self._look_closer(repair.cell)

    def _try_overwriting(self, edit: RowEdit | Repair) -> None:
        """An insertion that works may only have pushed a mistyped symbol out of the way."""
        if isinstance(edit, RowEdit) and not edit.removed:
            rival = edit._replace(removed=self._analysis.program.grid.at(edit.cell))
            self._add(_FIX_SCORE, _Trial(rival, self._budget))

    def _look_closer(self, cell: Cell) -> None:
        """An edit here got further, so the right one may well be another at the same place."""
        if cell not in self._boosted and cell in self._candidates.weights:
            self._boosted.add(cell)
            for score, edit in self._candidates.at(cell):
                self._add(
                    score + _PROGRESS_BONUS / len(self._boosted) ** 0.5, _Trial(edit, self._budget)
                )

    def _try_tests(self, analysis: Analysis, budget: int) -> tuple[str, int]:
        """The verdict of the first test that does not pass, and the right bytes up to there."""
        right_bytes = 0
        for test in self._tests:
            outcome = try_test(
                analysis,
                with_call_checked(analysis.program, test),
                work_budget(budget, self._is_stopped),
                max_ticks=budget * _MAX_TICKS_PER_WORK,
                slice_work=min(budget, _FIRST_BUDGET),
                stops_when_wrong=True,
            )
            right_bytes += len(outcome.stdout) if outcome.wrong_byte is None else outcome.wrong_byte
            if not outcome.passed:
                return outcome.verdict, right_bytes
        return "passed", right_bytes

    def _summary(self) -> str:
        tried = f"Tried {plural(len(self._texts_tried), 'one-place edit')}"
        tried += f" in {time.monotonic() - self._started:.1f} s"
        if self._passing:
            return f"{tried}."
        if not (self._queue or self._places):
            return f"{tried}, all that there are near the code. None passes every test."
        why = "it was cancelled" if self._cancelled() else "the limit run-seconds"
        left = f"at least {len(self._queue) + len(self._places):,} less likely or slower ones"
        return f"{tried}, and none passes every test. The search stopped ({why}) before {left}."


def _written_tests(analysis: Analysis) -> list[ProgramTest]:
    """A repair may move a test in a comment, but neither change it nor make it code."""
    return [test.without_place() for test in tests_in_comments(analysis.program)]


def _untidiness(analysis: Analysis) -> tuple[int, int]:
    problems = [each for each in analysis.static_problems if each.severity is not Severity.HINT]
    tokens = analysis.program.tokens(range(len(analysis.program.grid.rows)))
    return len(problems), sum(token.span.width for token in tokens if token.dead)
