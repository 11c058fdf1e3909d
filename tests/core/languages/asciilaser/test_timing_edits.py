"""Delaying a beam, swapping operands, and resizing a frame."""

from functools import partial
from textwrap import dedent

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core import run
from al_core.drawing.trials import trial_run
from al_core.interface.capabilities import Refusal
from al_core.interface.run_input import FunctionCall, RunInput
from al_core.text.geometry import Cell
from tests.core.testing.programs import analysed

TIE = "{>  9>  s  <3  <{\n        v\n        $\n"
LATE = "{> 9> s  <i <i <i <i <0 <{\n      v\n      $\n"
CALL = "{> 7> v\n     !f\n      v\n      $\n"


def cell_of(text, symbol):
    rows = enumerate(text.split("\n"))
    return next(Cell(row, line.index(symbol)) for row, line in rows if symbol in line)


def edited(text, method, *arguments, given=RunInput()):  # noqa: B008
    analysis = analysed(text)
    edit = getattr(analysis.drawing_rules, method)
    return edit(*arguments, partial(trial_run, analysis, given))


def resized(text, columns, rows):
    return analysed(text).drawing_rules.resize_frame(cell_of(text, "/f"), columns, rows).text


@given(st.integers(1, 30), st.integers(4, 8))
def test_a_delay_is_exact(ticks, column):
    text = "{> 7>    v\n\n         $\n"
    after = run(edited(text, "delay_beam", Cell(0, column), ticks).text)
    assert (after.stdout, after.ticks) == (b"7\n", run(text).ticks + ticks)


def test_a_delay_leaves_a_crossing_beam_alone():
    text = "      {\n      v\n{> 7>   $\n      3\n      v\n      $\n"
    after = edited(text, "delay_beam", Cell(2, 5), 2).text
    assert after.split("\n")[2] == "{> 7>> >$"


@pytest.mark.parametrize(("text", "before", "after"), [(TIE, 6, -6), (LATE, 5, -5)])
def test_a_swap_turns_a_difference_round_and_back(text, before, after):
    swapped = edited(text, "swap_operands", cell_of(text, "s")).text
    assert int(run(swapped).stdout) == after % 2**64
    assert int(run(edited(swapped, "swap_operands", cell_of(text, "s")).text).stdout) == before


def test_a_swap_does_not_run_its_result_into_another_laser():
    text = "{> 9>       s  <3 <{\n            v\n{> 1> i> i> $\n"
    swapped = edited(text, "swap_operands", cell_of(text, "s")).text
    assert run(swapped).stdout.split() == [b"3", b"%d" % (2**64 - 6)]


def test_a_swap_takes_out_a_splitter_that_splits_nothing():
    text = "{> 9> *> s  <3 <{\n         v\n         $\n"
    change = edited(text, "swap_operands", cell_of(text, "s"))
    assert change.text == text.replace("*>", "  ")
    assert "1 tick earlier" in change.notice


def test_a_second_swap_takes_the_mirrors_out_again():
    swapped = edited(TIE, "swap_operands", cell_of(TIE, "s")).text
    assert edited(swapped, "swap_operands", cell_of(TIE, "s")).text == TIE


def test_a_swap_in_a_function_is_checked_with_its_test():
    text = "/fun    \\\n vv\n  >  v\n\n l   <\n v\n\\fun    /\n".replace("\n\n", "\n" * 4)
    call = RunInput(call=FunctionCall("fun", (12, 8)))
    swapped = edited(text, "swap_operands", cell_of(text, "l"), given=call).text
    assert run("{> 7> v\n{> 3>  v\n     !fun\n      v\n      $\n" + swapped).stdout == b"3\n"


@pytest.mark.parametrize(
    ("text", "method", "arguments", "reason"),
    [
        ("{>7>$", "delay_beam", (Cell(0, 3), 1), "too few free cells"),
        ("{> 7> $", "delay_beam", (Cell(0, 3), 1), "No beam"),
        ("{> 7> $", "delay_beam", (Cell(0, 5), 0), "from 1 to"),
        ("{> 7> $", "swap_operands", (Cell(0, 3),), "none is at 1:4"),
        ("{> 7> s> $", "swap_operands", (Cell(0, 6),), "never gets two"),
        ("{> :> s> $", "swap_operands", (Cell(0, 6),), "Both operands"),
        ("{>9>s<3<{\n    v\n    $", "swap_operands", (Cell(0, 4),), "Make room"),
    ],
)
def test_a_refusal_says_why(text, method, arguments, reason):
    with pytest.raises(Refusal, match=reason):
        edited(text, method, *arguments)


def test_a_frame_grows_alone():
    text = CALL + "/f \\\n v\n\\f /\n\n\n[kept]"
    assert resized(text, 3, 1) == CALL + "/f    \\\n v\n\n\\f    /\n\n[kept]"


def test_drawn_walls_grow_too():
    assert resized("/f#\\\n#v #\n\\f#/\n", 2, 1) == "/f###\\\n#v   #\n#    #\n\\f###/\n"


def test_neighbours_give_way():
    before = dedent(r"""
        /f \ /g \
         v    v
        \f /
             \g /
        {> 1> $
        """)
    after = dedent(r"""
        /f    \ /g \
         v       v


        \f    /
                \g /
        {> 1> $
        """)
    assert resized(before, 3, 2) == after


@given(st.integers(0, 5), st.integers(0, 5))
def test_shrinking_undoes_growing(columns, rows):
    text = CALL + "/f  \\\n v\n i\n v\n\\f  /\n"
    grown = resized(text, columns, rows)
    assert run(grown).stdout == b"8\n"
    assert resized(grown, -columns, -rows).rstrip() == text.rstrip()


@pytest.mark.parametrize(
    ("columns", "rows", "reason"), [(-9, 0, "any smaller"), (0, -1, "`v` at 4:2 is in the way")]
)
def test_a_wall_covers_nothing(columns, rows, reason):
    with pytest.raises(Refusal, match=reason):
        resized("/f  \\\n v\n i\n v\n\\f  /\n", columns, rows)
