"""However the preview saves time, it tells what plain stepping with events would."""

from collections import defaultdict
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.lookahead import preview_findings
from al_core.analysis.options import Options
from al_core.analysis.preview import run_preview
from al_core.analysis.short_run import start
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import Interrupted, work_budget
from al_core.interface.problems import board
from al_core.interface.run_input import FunctionCall, RunInput
from al_core.registry import language_named, language_of
from al_core.runtime.console import InputNeeded, MemoryConsole
from al_core.runtime.history import CellHistory
from al_core.runtime.machine import Arrival, BeamSegment, Firing, RunWarning
from al_core.runtime.waits import WaitLog
from tests.core.languages.asciidots.test_fast_path import dialects, texts
from tests.core.languages.laser import test_fast_path as laser
from tests.core.languages.laserlang import test_fast_path as laserlang
from tests.support.calling_boards import calling_boards
from tests.support.commands import EXAMPLES, ROOT
from tests.support.fast_path import compiling_eagerly
from tests.support.strategies import boards, looping_boards

PROGRAMS = [*EXAMPLES.iterdir(), *(ROOT / "benchmarks" / "programs").iterdir()]


def parsed(language, text, dialect=None):
    return Analysis(language_named(language), text, Options(dialect)).program


def never():
    return False


class PlainRun:
    """Steps with events until the budget is used up, and never looks for a shortcut."""

    def __init__(self, program, limits, run_input):
        self.ticks, self.ending = [], None
        console = MemoryConsole(run_input.stdin if run_input else b"", more_to_come=not run_input)
        watchdog = work_budget(limits.preview_work, never)
        with suppress(Interrupted, InputNeeded):
            machine = start(program, run_input, limits, watchdog)
            while not machine.ending:
                watchdog(machine.work)
                self.ticks.append(events := [])
                machine.step(console, events)
            self.ending = machine.ending

    def findings(self):
        found = {}
        for event in (event for events in self.ticks for event in events):
            # No check reports dots that are left waiting.
            if isinstance(event, RunWarning) and not event.file and event.code != "stuck-dots":
                found.setdefault((event.code, event.cell.span), event.message)
        if (end := self.ending) and end.code and end.cell and not end.file:
            inside = f" It happens in {end.calls[0]}." if end.calls else ""
            found.setdefault((end.code, end.cell.span), end.message + inside)
        return found

    def histories(self, last_tick):
        cells, waits, waited_in = defaultdict(CellHistory), WaitLog(), defaultdict(dict)
        for tick, events in enumerate(self.ticks[:last_tick]):
            waits.record(tick, events)
            fired = set()
            for event in events:
                if isinstance(event, Firing) and not event.file:
                    cells[event.cell].add(tick, event)
                    fired.add((event.context, event.cell))
                elif isinstance(event, BeamSegment) and (event.context, event.start) in fired:
                    fired.remove((event.context, event.start))
                    cells[event.start].add_sent(event.value)
                elif isinstance(event, Arrival) and not event.file:
                    place = event.context, event.cell
                    waited_in[event.cell][event.context] = waits.histories[place]
        return cells, waited_in

    def activity(self, tick):
        """What does not depend on the clock, or on the numbers that calls and dots are given."""
        return [
            (event.cell, event.printed) if isinstance(event, Firing) else event[1:]
            for event in self.ticks[tick]
            if isinstance(event, Firing | BeamSegment)
        ]


def flat(findings):
    return {(code, each.span): each.message for code in findings for each in findings[code]}


def fields(histories):
    return {key: vars(history) for key, history in histories.items()}


def check_preview(program, budget, run_input):
    limits = DEFAULT_LIMITS._replace(preview_work=budget, held_values=5_000, value_bytes=3_000)
    plain, preview = (
        PlainRun(program, limits, run_input),
        run_preview(program, limits, never, run_input),
    )
    assert flat(preview.findings) == plain.findings()
    assert flat(preview_findings(program, limits, never, run_input)) == plain.findings()
    with compiling_eagerly():
        assert flat(preview_findings(program, limits, never, run_input)) == plain.findings()

    assert preview.ending == plain.ending
    cells, waited_in = plain.histories(preview.ticks if preview.cycle else None)
    assert fields(preview.cells) == fields(cells)
    for cell in {*cells, *waited_in}:
        waits = preview.waits_at(cell)
        assert (list(waits), fields(waits)) == (list(waited_in[cell]), fields(waited_in[cell]))
    if preview.cycle:
        first, period = preview.cycle
        for tick in range(first, len(plain.ticks) - period - 1):
            assert plain.activity(tick) == plain.activity(tick + period)


budgets = st.integers(1, 2_500)
inputs = st.sampled_from([None, None, RunInput(), RunInput(b"3\n0\n7\n" * 9, ("4", "1"))])
fewer = settings(max_examples=settings().max_examples // 2)


@fewer
@given(looping_boards() | boards() | calling_boards(), budgets, inputs)
def test_random_asciilaser(text, budget, run_input):
    check_preview(parsed("asciilaser", text), budget, run_input)


@fewer
@given(texts, dialects, budgets, inputs)
def test_random_asciidots(text, dialect, budget, run_input):
    check_preview(parsed("asciidots", text, dialect), budget, run_input)


@fewer
@given(laser.programs(), budgets, inputs)
def test_random_laser(text, budget, run_input):
    check_preview(parsed("laser", text), budget, run_input)


@fewer
@given(laserlang.programs | laserlang.rings, budgets, inputs)
def test_random_laserlang(text, budget, run_input):
    check_preview(parsed("laserlang", text), budget, run_input)


@pytest.mark.parametrize("path", sorted(filter(language_of, PROGRAMS)), ids=lambda path: path.name)
def test_real_programs(path):
    check_preview(Analysis(language_of(path), path.read_text()).program, 6_000, None)


def test_the_primes_example_is_previewed_to_its_end():
    program = parsed("asciilaser", (EXAMPLES / "primes.al").read_text())
    preview = run_preview(program, DEFAULT_LIMITS, never, RunInput())
    assert (preview.cut_short, preview.ticks) == ("", 2_216)
    check_preview(program, DEFAULT_LIMITS.preview_work, RunInput())
    check_preview(program, 3_000, RunInput(call=FunctionCall("divisor", (35, 2))))


REPEATING = {
    "asciilaser": ("{> > 1> v\n   ^    <\n", (2, 5)),
    "asciidots": ("/-->--\\\n|  .  |\n\\-----/\n", (2, 16)),
    "laser": ("1>rp\\\n \\  /\n", (2, 8)),
    "laserlang": ("v\nv   \\\n\\   /\n", (2, 10)),
}


@pytest.mark.parametrize("language", REPEATING)
def test_a_state_that_repeats_ends_the_preview(language):
    text, (first, period) = REPEATING[language]
    preview = run_preview(program := parsed(language, text), DEFAULT_LIMITS, never, None)
    assert preview.cut_short == f"loops for ever from tick {first}, {period} ticks a lap"
    assert preview.ticks < 100
    check_preview(program, 2_000, None)


def test_a_loop_that_calls_repeats_although_each_call_is_new():
    text = "{> > 1>  v\n        !f\n         v\n   ^     <\n/f\\\n v\n\\f/\n"
    assert run_preview(parsed("asciilaser", text), DEFAULT_LIMITS, never, None).cycle


def test_a_loop_that_reads_does_not_repeat_while_there_is_input():
    program = parsed("asciilaser", "{> > _> v\n   ^    <\n")
    preview = run_preview(program, DEFAULT_LIMITS, never, RunInput(b"a" * 500))
    assert (preview.cycle, preview.ending.status) == (None, "finished")


# Each counts for hundreds of laps, long after its loop was compiled.
LATE_FAULTS = {
    "a division": (
        "asciilaser",
        "division-by-zero",
        board("""
        {> F> :> m> :> a> > d> *> v
                               v
                               :
                               v
                               n

                          ^       <
        """),
    ),
    "a drop": (
        "asciilaser",
        "dropped-laser",
        board("""
        {> > i> *> v
                v
           ^       <
                *>          v
                v
                > F> :> m>  n> z> *>  v
                               v
                               >   *> $
        """),
    ),
    "a character": (
        "asciilaser",
        "invalid-character",
        board("""
        {> F> :> m> > d> *> v
                         v
                         &
                    ^       <
        """),
    ),
    "a stack": ("laser", "division-by-zero", "'500'>(rs9UrwD÷pUpD\\\n     \\             /\n"),
}


@pytest.mark.parametrize("language, code, text", LATE_FAULTS.values(), ids=LATE_FAULTS)
def test_a_late_fault_is_found_exactly_if_the_budget_reaches_it(language, code, text):
    def codes(budget):
        problems = al_core.check(text, language=language, limits={"preview-work": budget})
        return {each.code for each in problems if " tick " in each.message}

    assert (codes(2_000), codes(40_000)) == (set(), {code})
    program = parsed(language, text)
    machine, console = program.start(None, DEFAULT_LIMITS), MemoryConsole()
    while not (machine.ending or machine.warnings):
        before = machine.work
        machine.step(console)
    for budget in (before, before + 1):
        check_preview(program, budget, None)
    assert (codes(before), codes(before + 1)) == (set(), {code})
