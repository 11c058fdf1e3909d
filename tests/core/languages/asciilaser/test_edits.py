"""Fixes, renaming and formatting change only what they say they do."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.fixing import fix_all
from al_core.interface.capabilities import Refusal
from al_core.interface.problems import board
from al_core.registry import language_named
from al_core.text.edits import apply_edits, replace_rows, text_after
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from tests.support.boards import check_fix, codes, fixed
from tests.support.strategies import any_text, boards, damaged_boards

SHOW = "/show  \\\n v\n $\n\\show  /\n{> v\n  !show\n"


def analyse(text):
    return Analysis(language_named("asciilaser"), text)


def written_cells(text):
    rows = Grid(text, 4).rows
    return {Cell(r, c): ch for r, row in enumerate(rows) for c, ch in enumerate(row) if ch != " "}


@pytest.mark.parametrize(
    ("code", "before", "after"),
    [
        ("no-output", "{> 7  $", "{> 7> $"),
        ("no-output", "{> 7\n\n   $", "{> 7\n   v\n   $"),
        ("unconnected-mirror", "{> ^\n\n   $", "{> v\n\n   $"),
        ("unknown-block", "{> V\n   $", "{> v\n   $"),
        ("unknown-block", "{→ $", "{> $"),
        ("unknown-block", "{>\u200b$", "{> $"),
        ("unknown-block", "{> $   prints one", "{> $  [prints one]"),
        ("unknown-block", "Hello there!\n{> $", "[Hello there!]\n{> $"),
        ("unclosed-comment", "{> $ [note", "{> $ [note]"),
        ("tab-character", "{>  v\n\t$", "{>  v\n    $"),
        ("unknown-function", SHOW.replace("!show", "!Show"), SHOW),
        ("unknown-function", SHOW.replace("!show", "!sho"), SHOW),
        ("malformed-frame", SHOW.replace("\\show  /", "\\show"), SHOW),
        ("malformed-frame", SHOW.replace("\\show  /", "\\show    /"), SHOW),
        ("malformed-frame", SHOW.removeprefix("/"), SHOW),
        ("malformed-frame", SHOW.replace("/show  \\", " /show  \\"), SHOW),
    ],
)
def test_certain_fixes(code, before, after):
    check_fix(code, before, after)


@pytest.mark.parametrize(
    ("code", "before", "after"),
    [
        ("no-output", "{> 7  $\n\n   $", "{> 7> $\n\n   $"),
        ("unconnected-mirror", "{>  v\n\n     $", "{>   v\n\n     $"),
        ("unconnected-mirror", "{>  v\n\n   $", "{> v\n\n   $"),
        ("unclosed-comment", "{> [note $", "{> [note $]"),
        ("malformed-frame", SHOW.replace("\\show  /", ""), SHOW),
        (
            "unknown-function",
            "{>  v\n  !go\n",
            "{>  v\n  !go\n\n/go        \\\n  v\n\n\n\\go        /\n",
        ),
    ],
)
def test_fixes_that_are_only_offered(code, before, after):
    check_fix(code, before, after, safe=False)


@pytest.mark.parametrize(
    "text",
    [
        SHOW.replace("/show", "/sh w"),
        SHOW.replace("show", "add2").replace("!add2", "!add1"),
        "{> 3> v\n      a small note\n      $",
        "{> $  turns the * into a wall",
        "{> $\n prints seven ]",
        "{> i> $ [a [b] c]",
        "[Prints five.\n It is short.\n\n{> 5> $",
        "{> 7> inc> $",
        "{> $\n\n      e",
    ],
)
def test_fix_all_does_not_guess(text):
    assert fix_all(analyse(text))[1] == 0


def test_fix_all_follows_one_fault_to_the_next():
    mended, count = fix_all(analyse("{> f  i  V\n\n         $\n"))
    assert (mended.program.grid.text, count) == ("{> F> i> v\n\n         $\n", 4)


@settings(max_examples=settings().max_examples // 3)  # Each example is checked many times.
@given(damaged_boards())
def test_a_fix_removes_its_problem_and_moves_no_other_cell(text):
    before = written_cells(text)
    for problem in analyse(text).static_problems[:8]:
        for fix in problem.finding.fixes():
            result = fixed(text, fix)
            after = written_cells(result)
            touched = {cell for write in fix.writes for cell in write.span.cells()}
            assert {c for c in before | after if before.get(c) != after.get(c)} <= touched
            left = [(each.code, *each.finding[:2]) for each in analyse(result).static_problems]
            assert (problem.code, *problem.finding[:2]) not in left, fix


@given(damaged_boards())
def test_fix_all_is_done_after_one_go(text):
    mended, _ = fix_all(analyse(text))
    assert fix_all(mended)[1] == 0


@given(damaged_boards() | any_text)
def test_formatting_keeps_every_cell_and_the_behaviour(text):
    program = analyse(text).program
    tidy = apply_edits(text, replace_rows(program.grid, dict(enumerate(program.formatted_rows()))))
    assert "\t" not in tidy
    assert al_core.run(tidy, max_ticks=40)[:4] == al_core.run(text, max_ticks=40)[:4]


def renamed(text, name):
    program = analyse(text).program
    cell = program.functions()[0].name_span.start
    return text_after(program.grid, program.rename(cell, name))


def test_rename_changes_both_names_and_every_call():
    assert renamed(SHOW, "print") == "/print \\\n v\n $\n\\print /\n{> v\n  !print\n"
    assert renamed(SHOW, "p") == "/p     \\\n v\n $\n\\p     /\n{> v\n  !p   \n"


@pytest.mark.parametrize(
    ("before", "name", "after"),
    [
        ("[al: test show(1)]", "print", "[al: test print(1)]"),
        ("[al: test show(1)] i [al: test show(2)]", "p", "[al: test p(1)]    i [al: test p(2)]   "),
        ("[ al: test show(1) ]i", "print", "[ al: test print(1)]i"),
        ("[al: test shown(1)] [show(1)]", "print", "[al: test shown(1)] [show(1)]"),
        ("[\nal: test show (1) ->\n]", "print", "[\nal: test print (1) ->\n]"),
    ],
)
def test_rename_reaches_the_tests_and_moves_no_cell(before, name, after):
    assert renamed(SHOW + before, name) == renamed(SHOW, name) + after


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        (SHOW + "[al: test show(1)]i", "print", "test at 7:11 has no room"),
        (SHOW, "a b", "a name is made of"),
        (SHOW, "display", "corner at 1:8 leaves no room"),
        (SHOW.replace("!show", "!show $"), "print", "call at 6:3 has no room"),
        (SHOW.replace(" v\n $", " vv\n $$"), "p", "input slot 2 of `show` at 1:3 is used"),
        (SHOW.replace(" $", " >v"), "p", "output slot 2 of `show` at 4:3 is used"),
        (SHOW.replace(" $", " >   v"), "print", "new output slot at 4:6"),
        (SHOW + "{>     ^", "print", "letter at 6:8 would block the beam from 7:8"),
        (SHOW + "{>    ^", "sho", "beam from 7:7 hits the letter at 6:7"),
        (SHOW + "/p \\\n v\n\\p /", "p", "frame at 7:2 has that name"),
    ],
)
def test_rename_refuses_and_says_where(text, name, words):
    with pytest.raises(Refusal, match=words):
        renamed(text, name)


@given(boards().filter(lambda text: "/fn" in text), st.sampled_from(["g", "go", "goo", "going"]))
def test_a_rename_that_goes_through_keeps_the_behaviour(text, name):
    with suppress(Refusal):
        result = renamed(text, name)
        assert al_core.run(result, max_ticks=50)[:4] == al_core.run(text, max_ticks=50)[:4]


def test_a_completed_frame_is_well_formed():
    program = analyse(board("""
        {> v
          !go

        """)).program  # fmt: skip
    [frame] = [each for each in program.suggestions(Cell(2, 0), True) if each.label == "/go"]
    assert codes(text_after(program.grid, frame.writes)) == ["no-output"]
