"""Connecting two cells with a path."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from al_core.analysis.analysis import Analysis
from al_core.interface.capabilities import Refusal
from al_core.registry import language_named
from al_core.text.edits import Write, text_after
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from tests.core.languages.asciidots.helpers import output, programs, run


def connected(text, start, end, kind=""):
    analysis = Analysis(language_named("asciidots"), text)
    writes = analysis.drawing_rules.route(Cell(*start), Cell(*end), kind)
    return text_after(analysis.program.grid, writes)


@pytest.mark.parametrize(
    ("text", "start", "end", "after"),
    [
        (".   $#", (0, 0), (0, 4), ".---$#"),
        (".-#7\n\n      $#", (0, 3), (2, 6), ".-#7-\\\n     |\n     \\$#"),
        (". | $#\n  .", (0, 0), (0, 4), ".-+-$#\n  ."),
        (".-*-$#\n\n    $@", (0, 2), (2, 4), ".-*-$#\n  |\n  \\-$@"),
        (".-#7---$#\n.-#2", (1, 3), (0, 5), ".-#7->-$#\n.-#2-/"),
        (".-#7-{-}-$#\n.-#2", (1, 3), (0, 5), ".-#7-{-}-$#\n.-#2--/"),
        (".--~-$#\n   !\n.", (2, 0), (0, 3), ".--~-$#\n   !\n.--/"),
        (".-{+}  $#", (0, 4), (0, 7), ".-{+}--$#"),
        ("%$A\n.-A\nA  $#", (2, 0), (2, 3), "%$A\n.-A\nA--$#"),
    ],
)
def test_a_path_is_drawn_as_by_hand(text, start, end, after):
    assert connected(text, start, end) == after


@pytest.mark.parametrize(
    "operator", ["     {-}-$#\n\n", "  #$-{-}\n\n", "     [-]\n      $\n      #"]
)
def test_the_first_path_to_an_operator_brings_the_keeper_and_the_second_the_partner(operator):
    text, cell = f".-#9\n\n\n\n{operator}\n\n\n.-#2\n", (4, 6)
    assert output(connected(connected(text, (0, 3), cell), (9, 3), cell)) == "7\n"
    swapped = connected(connected(text, (0, 3), cell, "partner"), (9, 3), cell)
    assert output(swapped) == "-7\n"


@pytest.mark.parametrize(
    "obstacle",
    [
        '.-$_"    "',
        "     `a note`",
        "    `` a note",
        "     [ ]",
        "     *",
        "       •",
        '$"unused text"',
    ],
)
def test_a_path_keeps_clear_of(obstacle):
    text = f"      .\n      |\n\n\n{obstacle}\n\n\n      $\n      #\n"
    result = connected(text, (1, 6), (7, 6))
    assert obstacle.strip(" .-") in result
    assert output(result) == output(text) + "0\n"


def test_a_path_does_not_take_up_another_loose_end():
    text = "    .\n    |\n.-       $#\n"
    assert output(connected(text, (2, 1), (2, 9))) == "0\n"


def test_a_path_passes_a_start_without_diverting_its_dot():
    text = "\n.-#1     $#\n     .-$@\n"
    assert sorted(output(connected(text, (1, 3), (1, 9))).split()) == ["0", "1"]
    text = ".-#1     $#\n     .\n     |\n     $\n     @\n"
    assert connected(text, (0, 3), (0, 9)).startswith(".-#1-----$#")


def test_a_far_path_is_drawn_all_the_way():
    text = ".-#7" + "\n" * 300 + " " * 400 + "$#\n"
    assert output(connected(text, (0, 3), (300, 400))) == "7\n"


@pytest.mark.parametrize(
    ("text", "start", "end", "kind", "words"),
    [
        (".-  $#", (0, 1), (0, 3), "", "no code at 1:4"),
        ('.-$"abc"  $#', (0, 5), (0, 10), "", "no code at 1:6 .* quoted text"),
        (".-{+}", (0, 2), (0, 4), "", "two different cells"),
        (".-&  $#", (0, 2), (0, 5), "", r"No dot leaves `&` at 1:3. Put a `\*`"),
        (".--  $#", (0, 1), (0, 5), "", "already leads on .* its loose end"),
        (".-  $#", (0, 1), (0, 4), "wire", "No `wire` can lead .* Ask for a `path`"),
        (".-  --$#", (0, 1), (0, 6), "", "at the left, .* where its path begins"),
        (".-\n`` a note\n $#", (0, 1), (2, 1), "", "comments wall in"),
    ],
)
def test_a_refusal_names_its_cause_and_the_way_out(text, start, end, kind, words):
    with pytest.raises(Refusal, match=words):
        connected(text, start, end, kind)


@settings(max_examples=50)
@given(
    st.lists(st.tuples(st.integers(0, 3), st.integers(0, 1)), min_size=2, max_size=6, unique=True)
)
def test_each_dot_reaches_its_own_target_however_the_paths_cross(places):
    cells = [Cell(2 + 5 * row, 3 + 14 * column) for row, column in places]
    pairs = list(enumerate(zip(cells[::2], cells[1::2], strict=False), 1))
    pieces = [
        write
        for number, (start, end) in pairs
        for write in (Write(start, f".-#{number}"), Write(end, f'$_"{number}"$#'))
    ]
    text = text_after(Grid(""), pieces)
    for _, (start, end) in pairs:
        text = connected(text, (start.row, start.column + 3), end)
    assert sorted(output(text).replace("\n", "")) == sorted("".join(f"{n}{n}" for n, _ in pairs))


@settings(max_examples=100)
@given(programs, st.integers(0, 12), st.integers(1, 12))
def test_a_path_through_any_program_leaves_its_output_alone(program, first, last):
    directives = [row for row in program.splitlines() if row.startswith("%")]
    # The margin leaves a way past comments that run to the end of a row.
    code = ["    " + row for row in program.splitlines() if row not in directives]
    rows = [*directives, " " * first + ".-", *[""] * 3, *code, *[""] * 3, " " * last + '$_"☃"']
    text = "\n".join(rows)
    result = connected(text, (len(directives), first + 1), (len(rows) - 1, last))
    before, after = (
        run(each, "1\n" * 9, max_ticks=200, limits={"held-values": 200}) for each in (text, result)
    )
    assume("limit" not in (before.status, after.status))
    assert after.stdout.decode().replace("☃", "") == before.stdout.decode().replace("☃", "")
    if "&" not in program and after.status == "finished":
        assert "☃" in after.stdout.decode()
