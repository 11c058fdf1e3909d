"""No tick, start or check can escape its budget. Work is counted here, never timed."""

import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.fixing import fix_all
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import WORK_PER_SLICE, Interrupted
from al_core.files.reading import on_disk
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Flip
from al_core.runtime.running import drive, run_unattended
from tests.support.fast_path import check_fast_path

POWERS = ".-#7-------{^}-\n.-#2500000--/\n" * 6
SQUARING = ".-#2-------{^}-{-}-*-{*}-\n.-#2000000--/   |  \\--/\n.-#1------------/\n"
HOARD = ".-#2------{^}->-*-\\\n.-#400000--/  | | |\n              \\-+-/\n                \\-{+}\n"


def analysed(language, text, path=None):
    origin = path and on_disk(path, DEFAULT_LIMITS.source_bytes)
    return Analysis(language_named(language), text, origin=origin)


def started(language, text):
    return analysed(language, text).program.start((), DEFAULT_LIMITS)


COSTLY_TICKS = {
    "powers": ("asciidots", POWERS),
    "products": ("asciidots", SQUARING),
    "digits": ("asciidots", ".-#2-------{^}-$#\n.-#7000000--/\n"),
    "a crowd": ("asciidots", ".-----\n" * 12_000),
    "lasers": ("asciilaser", "{> 1> #\n" * 5_000),
    "a deep stack": ("laser", '"a"' + "r+" * 17 + "nL)#"),
}


@pytest.mark.parametrize("language, text", COSTLY_TICKS.values(), ids=COSTLY_TICKS)
def test_a_costly_tick_can_be_stopped_halfway(language, text):
    machine, console, heard = started(language, text), MemoryConsole(), []

    def watchdog(work):
        heard.append(work)
        if len(heard) == 2:
            raise Interrupted

    with pytest.raises(Interrupted):
        machine.watchdog = watchdog
        for _ in range(400):
            heard.clear()
            machine.step(console)
    assert heard[1] - heard[0] < 3 * WORK_PER_SLICE


def test_the_preview_gives_up_inside_a_tick():
    preview = analysed("asciidots", POWERS).preview()
    assert "cut short" in preview.cut_short
    assert not any("^" in history.last[1] for history in preview.cells.values())


def test_a_cancelled_run_stops_inside_a_tick():
    machine = started("asciidots", POWERS)
    result = run_unattended(machine, b"", None, DEFAULT_LIMITS, lambda: True)
    assert (result.status, result.message) == ("limit", "Cancelled.")
    assert machine.work < 2 * WORK_PER_SLICE


def test_the_preview_does_not_build_a_huge_tree_of_libraries(tmp_path):
    for depth in range(14):
        below = f"%!level{depth + 1}.dots"
        (tmp_path / f"level{depth}.dots").write_text(f"%^D\n{below} p\n{below} q\nD-p-q-D\n")
    (tmp_path / "level14.dots").write_text("%^D\nD-D\n.-.-.-\n")
    analysis = analysed("asciidots", "%!level0.dots t\n.-t-$#\n", tmp_path / "top.dots")
    assert not analysis.load_errors
    assert analysis.preview().cut_short == "preview cut short after 0 ticks"


def test_large_numbers_weigh_in_held_values():
    result = al_core.run(HOARD, language="asciidots", max_ticks=10**6)
    assert result.status == "limit"
    assert "held-values" in result.message
    assert result.ticks < 100_000


def test_numbers_that_are_gone_weigh_nothing():
    text = HOARD.replace("\\-{+}", "\\-#1-")
    machine = analysed("asciidots", text).program.start((), DEFAULT_LIMITS)
    ending = drive(machine, MemoryConsole(), max_ticks=5_000)
    assert "ticks" in ending.message
    assert 0 < machine.bulk == sum(dot.weight for dot in machine.moving.values())


def test_the_fast_path_meets_the_limit_in_the_same_tick():
    limits = DEFAULT_LIMITS._replace(held_values=4_000)
    check_fast_path(analysed("asciidots", HOARD).program, [70, 90, 400], limits=limits)


@pytest.mark.parametrize("dialect", ["core", "classic"])
def test_many_detectors_on_one_wire_cost_their_number(dialect):
    def work(count):
        rows = [" ^  " * count, "OOOO" * count, "{>@ " * count, f"[al: {dialect}]"]
        machine = started("asciilaser", "\n".join(rows))
        drive(machine, MemoryConsole(), max_ticks=5)
        return machine.work

    assert 300 < work(301) < 11 * work(31)


@given(st.lists(st.text("-|O+ @i", min_size=6, max_size=6), min_size=2, max_size=5))
def test_each_detector_flips_what_it_reaches_once(rows):
    machine = started("asciilaser", "\n".join([*rows, "", "{>#"]))
    board, main, events = machine.board, machine.activations[0], []
    expected = set()
    for detector in (block for block in board.blocks() if block.type.symbol == "@"):
        main.queues[detector] = [(1, detector)]
        main.ready.add(detector)
        wires = board.wires_touching.get(detector, ())
        expected ^= {block.cell for wire in wires for block in wire.targets}
    machine.step(MemoryConsole(), events)
    assert {event.cell for event in events if isinstance(event, Flip)} == expected


def test_fix_all_mends_more_calls_than_are_shown_among_many_functions():
    names = [f"step_{number}" for number in range(600)]
    frames = "".join(f"/{name}\\\n v\n\\{name}/\n" for name in names)
    calls = "".join(f"!{name.replace('step', 'setp')}\n" for name in names)
    mended, count = fix_all(analysed("asciilaser", frames + calls))
    assert count == len(names)
    assert mended.program.grid.text == frames + calls.replace("setp", "step")
    assert mended.options.limits == DEFAULT_LIMITS


def test_fix_all_mends_many_frames():
    text = "".join(f"/f{n}  \\\n v\n\\f{n}   /\n\n" for n in range(200))
    mended, count = fix_all(analysed("asciilaser", text))
    assert (count, len(mended.program.functions())) == (200, 200)


def test_copying_a_stack_costs_the_same_however_many_there_are():
    machine = started("laser", "R")
    drive(machine, MemoryConsole(), max_ticks=50_000)
    assert len(machine.memory.stacks) == 50_001
    assert machine.work < 60_000


@pytest.mark.parametrize("ending, limit", [("#", "run-output-bytes"), ("L+#", "value-bytes")])
def test_a_stack_of_long_texts_is_not_joined_into_one(ending, limit):
    machine = started("laser", '"é"' + "r+" * 18 + "r" * 300 + ending)
    tracemalloc.start()
    result = run_unattended(machine, b"", None, DEFAULT_LIMITS, lambda: False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert limit in result.message
    assert peak < 20 * DEFAULT_LIMITS.value_bytes
