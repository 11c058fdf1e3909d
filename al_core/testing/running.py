"""Running one test, and judging what it did."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.wording import plural, quote, quote_output
from al_core.base.work import WORK_PER_SLICE, Interrupted, Watchdog, time_limit
from al_core.interface.run_input import RunInput
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import FOREVER, Ending
from al_core.runtime.running import explain_ending
from al_core.testing.model import ProgramTest
from al_core.text.edits import common_length

Verdict = Literal["passed", "failed", "undecided"]

_CONTEXT_BYTES = 16
_QUOTED_LENGTH = 48


class Outcome(NamedTuple):
    test: ProgramTest
    verdict: Verdict
    message: str = ""
    """Why it did not pass."""
    stdout: bytes = b""
    results: tuple[int, ...] = ()
    ending: Ending | None = None
    """None unless the program ran to its end."""
    ticks: int = 0
    work: int = 0
    wrong_byte: int | None = None
    """The index of the first byte that differs, is missing or is too many."""

    @property
    def passed(self) -> bool:
        return self.verdict == "passed"

    @property
    def printed_wrong_byte(self) -> int | None:
        """`wrong_byte`, unless it is missing and so has no origin."""
        is_printed = self.wrong_byte is not None and self.wrong_byte < len(self.stdout)
        return self.wrong_byte if is_printed else None

    @property
    def is_repairable(self) -> bool:
        """The program may be at fault. A slip often leaves a test undecided, in a loop."""
        return not self.passed and not self.test.is_misspelt


class OutputSettled(Exception):
    """The output so far settles the test, or is too long to keep."""


class JudgedConsole(MemoryConsole):
    """Gives a test's input, and ends the run once more output could change nothing."""

    def __init__(self, test: ProgramTest, max_bytes: int, *, stops_when_wrong: bool) -> None:
        super().__init__(test.run_input.stdin)
        expected = test.expected_output
        self._expected = expected if stops_when_wrong else None
        self._is_whole = test.output is not None
        self.enough = max(max_bytes, len(expected or b"")) + 1
        if expected is not None and _needs_only_a_start(test):
            self.enough = len(expected)

    def write(self, data: bytes) -> None:
        start = len(self.output)
        self.output += data
        if len(self.output) >= self.enough:
            raise OutputSettled
        if self._expected is not None:
            wanted = self._expected[start : start + len(data)]
            if wanted != (data if self._is_whole else data[: len(wanted)]):
                raise OutputSettled

    def warn(self, message: str) -> None:
        """Nobody reads these, and a loop can make them without end."""


def run_test(
    analysis: Analysis, test: ProgramTest, cancelled: Callable[[], bool] = lambda: False
) -> Outcome:
    """Under the limit run-seconds. A program that takes longer fails."""
    outcome = try_test(analysis, test, time_limit(analysis.options.limits.run_seconds, cancelled))
    if cancelled():
        return outcome
    if outcome.wrong_byte is not None and outcome.ending is None and test.starts is None:
        return outcome._replace(message=f"{outcome.message} It was stopped before it ended.")
    if outcome.verdict != "undecided":
        return outcome
    advice = " For a program that never ends, use `starts`." if test.starts is None else ""
    return outcome._replace(verdict="failed", message=outcome.message + advice)


def try_test(
    analysis: Analysis,
    test: ProgramTest,
    watchdog: Watchdog,
    *,
    max_ticks: int = FOREVER,
    slice_work: int = WORK_PER_SLICE,
    stops_when_wrong: bool = False,
) -> Outcome:
    """Undecided if the watchdog or `max_ticks` stops it before anything has gone wrong."""
    if test.mistake:
        return Outcome(test, "failed", test.mistake.message)
    if errors := analysis.load_errors:
        reason = f"{errors[0].finding.span.start}: {errors[0].message}"
        return Outcome(test, "failed", f"The program has errors, so it cannot run. {reason}")
    limits, machine, stopped = analysis.options.limits, None, ""
    console = JudgedConsole(test, limits.run_output_bytes, stops_when_wrong=stops_when_wrong)
    try:
        machine = test.run_input.start(analysis.program, limits, watchdog)
        while not machine.ending:
            if machine.ticks >= max_ticks:
                raise Interrupted(f"Stopped at the limit of {plural(max_ticks, 'tick')}.")
            machine.run(console, max_ticks, machine.work + slice_work, frozenset())
            if not machine.ending:
                watchdog(machine.work)
    except Interrupted as reason:
        stopped = str(reason) or "The preview's budget ran out."
    except OutputSettled:
        max_bytes = limits.run_output_bytes
        stopped = Ending.over_limit("run-output-bytes", max_bytes, "bytes of output").message
    outcome = Outcome(test, "undecided", stopped, bytes(console.output))
    if machine:
        ending = None if stopped else machine.ending
        outcome = outcome._replace(
            results=tuple(machine.results), ending=ending, ticks=machine.ticks, work=machine.work
        )
    return _judged(outcome)


def _needs_only_a_start(test: ProgramTest) -> bool:
    return test.starts is not None and test.status is None and test.results is None


def _judged(outcome: Outcome) -> Outcome:
    test, ending = outcome.test, outcome.ending
    if _needs_only_a_start(test) and outcome.stdout.startswith(test.expected_output or b""):
        return outcome._replace(verdict="passed", message="")
    wrong_byte = _wrong_byte(outcome)
    complaints = [
        "" if wrong_byte is None else _output_complaint(outcome, wrong_byte),
        _results_complaint(outcome),
        _ending_complaint(test, ending) if ending else "",
    ]
    if any(complaints):
        message = " ".join(filter(None, complaints))
        return outcome._replace(verdict="failed", message=message, wrong_byte=wrong_byte)
    return outcome._replace(verdict="passed") if ending else outcome


def _wrong_byte(outcome: Outcome) -> int | None:
    expected, actual = outcome.test.expected_output, outcome.stdout
    if expected is None:
        return None
    if outcome.test.output is None:
        actual = actual[: len(expected)]
    if actual == expected or (outcome.ending is None and expected.startswith(actual)):
        return None
    return common_length(expected, actual)


def _output_complaint(outcome: Outcome, wrong_byte: int) -> str:
    expected = outcome.test.expected_output or b""
    start = max(0, wrong_byte - _CONTEXT_BYTES) if wrong_byte > 2 * _CONTEXT_BYTES else 0
    while start and expected[start] & 0xC0 == 0x80:  # Not in the middle of a character.
        start -= 1

    def shown(output: bytes) -> str:
        return quote(quote_output(output[start:], _QUOTED_LENGTH), 200) if output else "nothing"

    where = f"From byte {start:,} on, expected" if start else "Expected"
    what = "the output to start with " if outcome.test.output is None and not start else ""
    return f"{where} {what}{shown(expected)}, but it printed {shown(outcome.stdout)}."


def _results_complaint(outcome: Outcome) -> str:
    expected, actual = outcome.test.results, outcome.results
    if expected is None or actual == (expected if outcome.ending else expected[: len(actual)]):
        return ""
    return f"Expected {shown_results(expected)}, but it returned {shown_results(actual)}."


def shown_return(run_input: RunInput, results: Sequence[int]) -> str:
    """What a function that ran alone gave, or nothing for a whole program."""
    return f"{run_input.call} returned {shown_results(results)}." if run_input.call else ""


def shown_results(results: Sequence[int]) -> str:
    return quote(", ".join(map(str, results[:50])), 80) if results else "nothing"


def _ending_complaint(test: ProgramTest, ending: Ending) -> str:
    if test.status in (ending.exit_code, ending.exit_code & 0xFF):
        return ""
    if ending.status != "finished":
        return f"The run failed: {explain_ending(ending)}"
    if test.status is None:
        return ""
    return f"Expected the status {test.status}, but it was {ending.exit_code}."
