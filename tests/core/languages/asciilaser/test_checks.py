"""Each check marks the right cells, says why, and otherwise keeps quiet."""

import pytest
from hypothesis import given

import al_core
from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.interface.problems import board
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Firing
from al_core.runtime.running import drive
from al_core.testing.review import review
from tests.support.boards import check_problems, codes
from tests.support.strategies import any_text, boards, damaged_boards

CASES = {
    "one problem for each run of unknown characters": """
        {> $  xyw  ;
              ~~~ unknown-block: comment
                   ~ unknown-block
        """,
    "near misses": """
        {> $ V f → \u2003
             ~ unknown-block: `v`
               ~ unknown-block: `F`
                 ~ unknown-block: `>`
                   ~ unknown-block: em space
        """,
    "the blocks and wires in prose are not reported": """
        {> $  ad-hoc
                 ~~~ unknown-block: comment
        """,
    "a slash alone is no frame": """
        {> / $
           ~ unknown-block: Mirrors are
        """,
    "a call that starts on a wall": """
        /go  \\
         v
         #
        !go
         ~~ unknown-block: lies on the frame's wall
        \\go  /
        {> v
          !go
        """,
    "nested frames": """
        /out     \\
         v
         # /in \\
           ~~~ malformed-frame: lies inside
            v
           \\in /
        \\out     /
        {> $
        """,
    "overlapping frames": """
        /f    \\
         v
            /g    \\
            ~~ malformed-frame: overlaps
        \\f    /
            \\g    /
        {> $
        """,
    "frames side by side, one touching a block": """
        /f \\ /g \\$ <{
         v    v
        \\f / \\g /
        {> v
          !f
           v
          !g
           v
           $
        """,
    "a wall may be drawn with #": """
        /f##\\
        #v  #
        #>  #
        \\f##/
        {> v
          !f
        """,
    "a beam into a bare wall": """
        /fn \\
         v
         >
         ~ unconnected-mirror: frame's wall
        \\fn /
        {> v
          !fn
        """,
    "an unknown function darkens nothing behind it": """
        {> v
          !nope
          ~~~~~ unknown-function: Draw a frame
           v
           $
        """,
    "malformed calls": """
        {> v
          !a-b
          ~~~~ malformed-call: `-`
        {> !
           ~ malformed-call
        """,
    "an unclosed comment ends with its row": """
        [no end
        ~ unclosed-comment
        {> $
        """,
    "a beam that misses by a column": """
        {> v
           ~ unconnected-mirror: one column left of `$` at 3:5

            $
        """,
    "a beam that misses by a row": """
              $
        {> 7>
              ~ unconnected-mirror: A `^` is probably missing at 2:7
        """,
    "a mirror that current may turn toward a block": """
              $
        {> @> v
           O--O
        """,
    "the mirror that drives a chain": """
        { **>
          vv
          $$
        """,
    "dead code behind one break is one problem": """
        {> $
             $ <i <d
                   ~ unreachable: the 4 blocks after it
        """,
    "a dead loop": """
        {> $
           > v
           ~ unreachable
           ^ <
        """,
    "a decorative absorber": """
        ####
        {> $
        """,
    "no start, and then nothing is unreachable": """
        7> $
        ~ no-start
        """,
    "a value with no way out": """
        {> i
           ~ no-output
        """,
    "a detector needs no output if it drives a wire": """
        {> @-O
        {>*> i> $
        """,
    "a result that nobody takes": """
        /f \\
         v
        \\f /
        {> v
          !f
           ~ no-output: returns a value
        """,
    "a starved block hides what is behind it": """
        {> a> i> $
           ~ starved-block: only one
        """,
    "a block starved by an earlier join": """
        {> :> a> m> $
                 ~ starved-block
        """,
    "a block that only feeds itself": """
        {> a> v
           ~ starved-block

           ^  <
        """,
    "a starved call": """
        /fn \\
         vv
         $$
        \\fn /
        {> v
          !fn
          ~~~ starved-block: slot 2
        """,
    "a wire with no detector": """
        {> i> $
           |
           ~ dangling-wire: no detector
        """,
    "a wire to a block that does not flip": """
        {> @> 7> $
           O--O
           ~~~~ dangling-wire: `7` at 1:7
        """,
    "a plus on its own is one problem": """
        {> + $
           ~ dangling-wire
        """,
    "a function that only calls itself": """
        /fn   \\
         ~~ unused-function: even indirectly
         v
         > v
          !fn
        \\fn   /
        {> $
        """,
    "tabs and wide characters after the last block are harmless": """
        {> $\t[光\t]
        """,
    "a combining mark": """
        [e\u0301] {> $
          ~ ambiguous-width: no width
        """,
    "a run-time error with its tick": """
        {> 0> :> l> $
                 ~ division-by-zero: tick 4
        """,
    "no verdict on values that depend on input": """
        {> _> :> l> $
        """,
    "a dropped laser": """
        {> 3>    v
        {> 4> *> $
                 ~ dropped-laser: tick 2 the laser 4
        """,
    "lasers may pile into an absorber": """
        {> 3>    v
        {> 4> *> #
        """,
    "a comment that has lost its opening bracket": """
        {> $  prints one ]
                         ~ stray-bracket
        """,
    "a note made of blocks is one problem": """
        {> $
            add and mind
            ~ unreachable
        """,
    "a mirror that points the wrong way": """
        {> i ^
           ~ no-output: next to it
        {> d^
           ~ no-output: `^` at 2:5 must point away from it: `>`
        """,
    "nothing comes out of a print": """
        {> $> }
            ~ unreachable: `$` at 1:4 sends no laser on
        """,
    "two digits": """
        {> 10> $
           ~ no-output: single digit
        """,
    "a misspelt allow comment": """
        {> $ [al: allow unreachabel]
              ~~~ unknown-directive: `unreachable`
        """,
    "an allow comment": """
        {> i  $ [al: allow no-output, unreachable]
        """,
}


@pytest.mark.parametrize("name", CASES)
def test_problems(name):
    check_problems(CASES[name])


FRAME = board("""
    /sum   \\
     v
     >i> v
     v   <
    \\sum   /
    {> v
      !sum
       v
       $
    """)


@pytest.mark.parametrize(
    ("row", "drawn", "place", "words"),
    [
        (0, "/sum", (0, 7), "no top right corner"),
        (0, " sum   \\", (0, 0), "no top left corner"),
        (0, "sum   \\", (0, 0), "no top left corner"),
        (4, "sum   /", (4, 0), "no bottom left corner"),
        (0, "/su m  \\", (0, 1), "`su` at the top"),
        (4, "\\sum", (4, 7), "no bottom right corner"),
        (4, " sum   /", (4, 0), "no bottom left corner"),
        (4, "\\sum    /", (4, 7), "1 column too far right"),
        (4, "\\sum /", (4, 7), "2 columns too far left"),
        (4, " \\sum   /", (4, 0), "1 column too far right"),
        (0, " /sum   \\", (0, 0), "1 column too far right"),
        (4, "\\sum   \\", (4, 7), "must be `/`"),
        (0, "\\sum   \\", (0, 0), "must be `/`"),
        (4, "/sum   \\", (4, 0), "must be `\\`"),
        (4, "\\sun   /", (4, 1), "`sum` at the top but `sun` at the bottom"),
        (4, "\\      /", (4, 1), "lacks its name"),
        (0, "/ sum  \\", (0, 2), "must touch"),
        (4, "", (4, 0), "no bottom row"),
        (0, "", (0, 0), "no top row"),
    ],
)
def test_one_slip_in_a_frame_is_one_problem_at_the_right_place(row, drawn, place, words):
    rows = FRAME.split("\n")
    rows[row] = drawn
    [problem] = al_core.check("\n".join(rows))
    assert (problem.code, problem.finding.span.start) == ("malformed-frame", place)
    assert words in problem.message


def test_a_frame_with_no_name_is_one_problem():
    assert codes(FRAME.replace("/sum", "/   ").replace("\\sum", "\\   ")) == ["malformed-frame"]


def test_a_board_that_is_too_large_gets_its_errors_and_a_note():
    text = "{> i> i> i  $ x"
    assert codes(text, limits={"checked-cells": 5}) == ["unknown-block", "too-large-to-check"]


def test_problems_are_capped_with_errors_first():
    problems = al_core.check("{> i\n" + "x " * 700)
    assert [each.code for each in problems] == ["unknown-block"] * 500 + ["too-many-problems"]
    assert problems[-1].message.startswith("201 more problems")


@given(boards())
def test_no_cell_that_is_reported_dead_is_ever_evaluated(text):
    analysis = Analysis(language_named("asciilaser"), text)
    events = []
    machine = analysis.program.start((), DEFAULT_LIMITS)
    drive(machine, MemoryConsole(b"1\n0\n"), max_ticks=60, after_tick=events.extend)
    fired = {event.cell for event in events if isinstance(event, Firing)}
    for problem in analysis.static_problems:
        if problem.code in ("unreachable", "starved-block"):
            # A guess is shown at the slip, which lasers may well reach.
            place = () if "probably" in problem.message else (problem.finding.span,)
            spans = (*place, *problem.finding.dead)
            assert fired.isdisjoint(cell for span in spans for cell in span.cells())


@given(any_text | damaged_boards())
def test_any_text_gives_problems_inside_it_and_can_be_forced_to_run(text):
    analysis = Analysis(language_named("asciilaser"), text)
    for problem in review(analysis).problems:
        assert 0 <= problem.finding.span.row < len(analysis.program.grid.rows)
        assert problem.finding.span.column >= 0
    machine = analysis.program.start((), DEFAULT_LIMITS)
    assert drive(machine, MemoryConsole(), max_ticks=20).status in ("finished", "error", "limit")
