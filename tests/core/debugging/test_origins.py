"""A value's tree holds what fed it, and nothing else."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import unwatched, work_budget
from al_core.debugging import origins as origins_module
from al_core.debugging import transcript
from al_core.debugging.edits import Injection
from al_core.debugging.origins import Origins
from al_core.debugging.timeline import ReplayConsole, Timeline
from al_core.registry import language_of
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Firing
from al_core.text.geometry import RIGHT, Cell
from tests.core.testing.programs import FUNCTIONS, analysed
from tests.support.commands import EXAMPLES, ROOT


def timeline_of(program, stdin=b"", args=()):
    console = ReplayConsole(stdin, more_to_come=False)
    return Timeline(program.start(args, DEFAULT_LIMITS), console, DEFAULT_LIMITS.history_bytes)


def origins_of(program, **given):
    return Origins(program, timeline_of(program, **given), DEFAULT_LIMITS.history_bytes)


def drawn(origins, origin, program):
    """Such as `$7(s7(9 2))`."""
    step = origin.step
    symbol = "lib" if step.site.file else program.grid.at(step.site.cell)
    inputs = " ".join(drawn(origins, each, program) for each in origins.inputs(origin, unwatched))
    label = str(step.value) if symbol == str(step.value) else f"{symbol}{step.value}"
    return f"{label}({inputs})" if inputs else label


CALL = FUNCTIONS + "{> 9> v\n{> 2>   v\n     !sub\n      v\n      $\n"


@pytest.mark.parametrize("window", [2, 2_048])
@pytest.mark.parametrize(
    ("language", "text", "index", "tree"),
    [
        ("asciilaser", "{> 7> :> m> $", 1, "$49(m49(7 7))"),
        ("asciilaser", "{> _> *> i> &", 0, "&66(i66(_65))"),
        ("asciilaser", CALL, 0, "$7(s7(9 2))"),
        ("asciidots", ".-#72-{-}-$#\n.-#2---/", 0, "#70(-70(272(7) 2))"),
        ("asciidots", '.-$"ab"', 1, '"b(b)'),
        ("asciidots", ".-*-$#\n  \\-$@", 2, "@0(.0)"),
        ("asciidots", "%!neg.dots n\n.-#7-n-$#", 0, "#-7(lib-7("),
        ("laser", "3s4U5+D#", 0, "#4(4)"),
        ("laser", "3s4U5+#", 0, "#8(+8(3 5))"),
        ("laser", "12L)#", 2, "#2(L2(1))"),
        ("laser", "r×#", 0, "#36(×36(r6 r6))"),
        ("laserlang", '-->~-v\n     "', 0, '"66(-66(~65))'),
    ],
)
def test_trees(language, text, index, tree, window, monkeypatch):
    monkeypatch.setattr(origins_module, "_WINDOW_TICKS", window)
    program = analysed(text, language).program
    origins = origins_of(program, stdin=b"A", args=["6"] if text == "r×#" else [])
    assert drawn(origins, origins.of_byte(index, unwatched), program).startswith(tree)


def test_the_path_follows_the_beam_round_corners():
    program = analysed("{> 7> v\n   $  <").program
    origins = origins_of(program)
    [seven] = origins.inputs(origins.of_byte(0, unwatched), unwatched)
    corners = [Cell(0, 3), Cell(0, 6), Cell(1, 6), Cell(1, 3)]
    assert [each[:2] for each in seven.path] == list(pairwise(corners))


def test_the_transcript_follows_a_jump_back_over_a_long_output(monkeypatch):
    monkeypatch.setattr(transcript, "_MAX_BYTES", 100)
    timeline = timeline_of(analysed("{> 1> > *> $\n        v\n      ^<i").program)
    for tick in 5_000, 12:
        list(timeline.seek(tick))
    console = timeline.console
    assert console.transcript.text_before(console.written, 50) == (0, "1\n2\n")


def test_a_byte_past_the_output_is_refused():
    with pytest.raises(UsageError, match="the last is byte 1"):
        origins_of(analysed("{> 7> $").program).of_byte(2, unwatched)


def test_a_value_that_waits_through_a_long_run_is_found_on_the_fast_path():
    text = "{> F> :> m> :> m> > z> d> v\n                  ^       <\n"
    program = analysed(text + "{> 9> > *> v\n      ^    <").program
    timeline = timeline_of(program)
    for _ in timeline.seek(200_000):
        pass
    scopes = timeline.machine.inspector().scopes(0)
    [key] = (
        v.key for group in scopes for each in group.children for v in each.children if v.value == 9
    )
    origins = Origins(program, timeline, DEFAULT_LIMITS.history_bytes)
    origin = origins.of_variable(200_000, key, work_budget(150_000, lambda: False))
    assert (origin.step.site.cell, origin.step.site.tick) == (Cell(2, 3), 1)


@pytest.mark.parametrize("lap", ["", "ur5gpd", "ur5+pd"])
def test_a_value_deep_in_a_stack_is_followed_through_compiled_code(lap):
    ticks = 1_000 if lap else 100_000
    top = f"7'{ticks}'>{lap}(⌝\\"
    turn = top.index(">")
    rows = [top, " " * turn + "\\".ljust(len(top) - turn - 1) + "/"]
    rows += [" " * (len(top) - 2) + symbol for symbol in "p#"]
    program = analysed("\n".join(rows), "laser").program
    origins, watchdog = origins_of(program), work_budget(400_000, lambda: False)
    [seven] = origins.inputs(origins.of_byte(0, watchdog), watchdog)
    assert (seven.step.value, seven.step.site.tick) == (7, 0)


@pytest.mark.parametrize(
    ("language", "text", "cell", "printed"),
    [
        ("asciilaser", "{> 1> #   i> $", Cell(0, 8), b"6\n"),
        ("asciidots", ".-#1\n  --$#", Cell(1, 2), b"5\n"),
        ("laser", "1p#\n )#", Cell(1, 0), b"6\n"),
        ("laserlang", '=\n -v\n  "', Cell(1, 0), b"6"),
    ],
)
def test_an_injection_is_part_of_the_history(language, text, cell, printed):
    program = analysed(text, language).program
    timeline = timeline_of(program)
    timeline.edit(Injection(0, cell, RIGHT, 5))
    for tick in (100, 0, 100):
        list(timeline.seek(tick))
    assert timeline.console.output == printed
    origins = Origins(program, timeline, DEFAULT_LIMITS.history_bytes)
    origin = origins.of_byte(0, unwatched)
    while inputs := origins.inputs(origin, unwatched):
        [origin] = inputs
    assert (origin.step.kind, origin.step.value) == ("set", 5)


PROGRAMS = sorted(
    path
    for folder in (EXAMPLES, ROOT / "benchmarks" / "programs")
    for path in folder.iterdir()
    if language_of(path) and path.name != "faulty.al"
)
GIVEN = {"stdin": b"7\n5\n", "args": ["5"]}


def observed(program):
    """The cells that fire in each tick, and each piece of output."""
    machine = program.start(GIVEN["args"], DEFAULT_LIMITS)
    console, path, pieces = MemoryConsole(GIVEN["stdin"]), [], []
    while not machine.ending and machine.work < 3_000:
        machine.step(console, events := [])
        firings = [each for each in events if isinstance(each, Firing)]
        path.append([(each.context, each.cell) for each in firings])
        pieces += (each.printed for each in firings if each.printed)
    return path, pieces


@given(st.sampled_from(PROGRAMS), st.data())
def test_a_constant_outside_the_tree_does_not_matter(path, data):
    language = language_of(path).id
    program = analysed(path.read_text("utf-8"), language).program
    fired, pieces = observed(program)
    if not pieces:
        return
    number = data.draw(st.integers(0, len(pieces) - 1))
    origins, start = origins_of(program, **GIVEN), sum(map(len, pieces[:number]))
    pending = [origins.of_byte(start + at, unwatched) for at in range(min(40, len(pieces[number])))]
    tree = set()
    while pending:
        if (origin := pending.pop()).step not in tree:
            tree.add(origin.step)
            pending += origins.inputs(origin, unwatched)
    inside = {step.site.cell for step in tree if step.site.file is None}
    rows = program.grid.rows
    # A digit inside a Laser literal belongs to the constant at its closing quote.
    in_tree = lambda cell: cell in inside or (language == "laser" and "'" in rows[cell.row])  # noqa: E731
    cells = {cell for tick in fired for _, cell in tick if program.grid.at(cell) in "0123456789-"}
    constants = sorted(
        cell
        for cell in cells
        if not in_tree(cell) and (program.grid.at(cell) == "-") == (language == "laserlang")
    )
    for row, column in constants[:: max(1, len(constants) // 3)]:
        old = rows[row][column]
        new = "p" if old == "-" else str((int(old) + 1) % 10)
        text = "\n".join(
            [*rows[:row], rows[row][:column] + new + rows[row][column + 1 :], *rows[row + 1 :]]
        )
        other_fired, other_pieces = observed(analysed(text, language).program)
        if other_fired == fired and len(other_pieces) == len(pieces):
            assert other_pieces[number] == pieces[number]
