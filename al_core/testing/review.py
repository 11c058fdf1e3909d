"""What the editor and `al check` learn by running a program briefly: its tests and live values."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.analysis.checks.tests import FAILING_TEST, MALFORMED_TEST, NEEDS_INPUT
from al_core.analysis.lookahead import preview_findings
from al_core.analysis.preview import Preview
from al_core.base.wording import quote
from al_core.base.work import Interrupted, Watchdog, work_budget
from al_core.interface.capabilities import HasFunctions, Refusal
from al_core.interface.problems import Finding, Fix, Problem, Related
from al_core.runtime.output_search import find_printer
from al_core.testing.model import ProgramTest
from al_core.testing.running import Outcome, try_test
from al_core.testing.suite import Pick, Suite, load_suite
from al_core.testing.writing import accepting, comment_writes
from al_core.text.geometry import Cell

# Each needs a recorded run, which is slow, so only so many functions get one.
_MAX_FUNCTION_PREVIEWS = 8


class LiveValues(NamedTuple):
    preview: Preview
    test: ProgramTest | None
    """What the preview ran. None for a run without input."""


class Review(NamedTuple):
    suite: Suite
    selected: ProgramTest | None
    outcomes: list[Outcome]
    """One for each test of the suite."""
    live: list[LiveValues]
    """Only for an editor. The selected test's comes first, and the rest fill in what it misses."""
    problems: list[Problem]

    @property
    def needs_arguments(self) -> bool:
        """Whether to ask for arguments before a run, since no test gives them."""
        return any(each.wanted_at and each.wants == "arguments" for each, _ in self.live[:1])

    def live_at(self, cell: Cell) -> LiveValues | None:
        """The first run in which the cell fired, or else the selected one."""
        fired = (each for each in self.live if cell in each.preview.cells)
        return next(fired, self.live[0] if self.live else None)


def review(
    analysis: Analysis,
    picked: Pick = (),
    cancelled: Callable[[], bool] = lambda: False,
    *,
    for_editor: bool = False,
) -> Review:
    suite = load_suite(analysis)
    selected = suite.selected(picked)
    outcomes = list(_try_all(analysis, suite, cancelled))
    live = list(_live_values(analysis, suite, selected, cancelled)) if for_editor else []
    met = live[0].preview.findings if live else {}
    if not (for_editor or analysis.load_errors):
        given = selected.run_input if selected else None
        met = preview_findings(analysis.program, analysis.options.limits, cancelled, given)
    suffix = f" This is with {quote(selected.name)}." if selected else ""
    findings = {
        code: [each._replace(message=each.message + suffix) for each in found]
        for code, found in met.items()
    }
    findings[MALFORMED_TEST] = [_malformed(analysis, suite, t) for t in suite.tests if t.mistake]
    findings[FAILING_TEST] = [
        _failure(analysis, suite, each, cancelled)
        for each in outcomes
        if each.verdict == "failed" and not each.test.mistake
    ]
    findings[NEEDS_INPUT] = list(_input_hints(live))
    return Review(suite, selected, outcomes, live, analysis.problems_with(findings))


def _try_all(analysis: Analysis, suite: Suite, cancelled: Callable[[], bool]) -> Iterator[Outcome]:
    """The tests share one budget, and what one of them leaves goes to those after it."""
    left = analysis.options.limits.preview_work
    for index, test in enumerate(suite.tests):
        if analysis.load_errors and not test.mistake:
            yield Outcome(test, "undecided", "The program has errors, so it cannot run.")
        elif left <= 0 and not test.mistake:
            yield Outcome(test, "undecided", "The preview's budget ran out.")
        else:
            share = left if index == len(suite.tests) - 1 else left // 2
            yield (outcome := try_test(analysis, test, work_budget(share, cancelled)))
            left -= outcome.work


def _live_values(
    analysis: Analysis,
    suite: Suite,
    selected: ProgramTest | None,
    cancelled: Callable[[], bool],
) -> Iterator[LiveValues]:
    def run(test: ProgramTest | None) -> Preview | None:
        return analysis.preview(cancelled, test.run_input if test else None)

    if (first := run(selected)) is None:
        return
    yield LiveValues(first, selected)
    program, tests = analysis.program, [each for each in suite.tests if not each.mistake]
    if not (isinstance(program, HasFunctions) and any(t.call for t in tests)):
        return
    wanted: list[ProgramTest | None] = []
    for function in program.functions():
        test = next((t for t in tests if t.call and t.call.name == function.name), None)
        if test and first.cells.keys().isdisjoint(function.name_span.cells()):
            wanted.append(test)
    del wanted[_MAX_FUNCTION_PREVIEWS:]
    if selected and selected.call and program.entry:
        wanted.append(next((each for each in tests if not each.call), None))
    yield from (LiveValues(preview, test) for test in wanted if (preview := run(test)))


def _input_hints(live: list[LiveValues]) -> Iterator[Finding]:
    for preview, _ in live:
        if preview.wanted_at:
            message = f"Live values stop here for want of {preview.wants}. Add a sample to go on."
            yield Finding(preview.wanted_at.span, message)


def _malformed(analysis: Analysis, suite: Suite, test: ProgramTest) -> Finding:
    def fixes() -> Iterator[Fix]:
        program = analysis.program
        if test.call and isinstance(program, HasFunctions):
            name, arguments = test.call
            if writes := program.new_function(name, len(arguments)):
                yield Fix(f"Create the function {quote(name)}", tuple(writes))

    assert test.mistake
    return Finding(*test.mistake, fixes=fixes, file=suite.file_of(test))


def _failure(
    analysis: Analysis, suite: Suite, outcome: Outcome, cancelled: Callable[[], bool]
) -> Finding:
    # Narrowing down a tick runs parts of the test more than once.
    watchdog = work_budget(4 * analysis.options.limits.preview_work, cancelled)
    return Finding(
        outcome.test.span,
        f"{quote(outcome.test.name)} fails. {outcome.message}",
        tuple(blamed_cells(analysis, outcome, watchdog)),
        fixes=partial(_accept, analysis, outcome),
        file=suite.file_of(outcome.test),
    )


def blamed_cells(analysis: Analysis, outcome: Outcome, watchdog: Watchdog) -> Iterator[Related]:
    """The cell that printed the first wrong byte, and the one at which the run failed."""
    if outcome.wrong_byte is not None and outcome.stdout:
        index = min(outcome.wrong_byte, len(outcome.stdout) - 1)
        run_input = outcome.test.run_input
        with suppress(Interrupted):
            machine = run_input.start(analysis.program, analysis.options.limits, watchdog)
            printed = find_printer(machine, run_input.stdin, index)
            if printed and printed.firing.file is None:
                which = "first wrong" if index == outcome.wrong_byte else "last"
                label = f"prints the {which} byte, in tick {printed.tick:,}"
                yield Related(printed.firing.cell.span, label)
    if (ending := outcome.ending) and ending.cell and ending.file is None:
        yield Related(ending.cell.span, "the run fails here")


def _accept(analysis: Analysis, outcome: Outcome) -> Iterator[Fix]:
    """Never safe: only the author knows whether the test or the program is wrong."""
    with suppress(Refusal):
        if outcome.test.table is None:
            writes = comment_writes(analysis, [accepting(outcome)], new=False)
            yield Fix("Accept the actual output", tuple(writes))
