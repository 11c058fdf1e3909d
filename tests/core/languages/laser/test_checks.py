"""What is reported of Laser programs, and what is left alone."""

import pytest

import al_core
from tests.support.boards import check_problems, codes, fixed


@pytest.mark.parametrize(
    "drawing",
    [
        """
        1v
          #
          ~ broken-path: out of line
        """,
        """
        1p
        ~ no-halt: neither halts nor prints
        """,
        """
        1L#
          ~ no-halt
        """,
        """
        1"xy#
            ~ unclosed-literal: seems to be missing
        """,
        """
        1"xy
         ~ unclosed-literal: comes round
        """,
        """
        "xv
        ~ unclosed-literal: for ever
          y
        """,
        """
        "love"#
           ~ swallowed-mirror: turns the beam away
        """,
        """
        "a->b"#
           ~ swallowed-mirror: left out of the text.
        """,
        """
        i'4x'#
            ~ invalid-number: `4x`
        """,
        """
        '4x'#
           ~ invalid-number
        """,
        """
        i⌝#
         +
         ~ stack-underflow: at most 1
         #
        """,
        """
        Op#
         ~ stack-underflow: is empty
        """,
        """
        IL+×#
           ~ stack-underflow
        """,
        """
        1U+#
          ~ stack-underflow: stack 1 is empty
        """,
        """
        +#  adds things
        ~ stack-underflow
                   ~ stray-input-letter: `+` at 1:1
        """,
        """
        #  echoes it
                  ~ stray-input-letter
        """,
        """
        "a"Ln#
            ~ idle-operand
        """,
        """
        iUiD+#
            ~ stack-underflow: stack 0 holds at most 1
        """,
        """
        iUDD#
           ~ missing-stack: stack below
        """,
        """
        iPi#
          ~ missing-stack: deleted the last one
        """,
        """
        i"7"×#
            ~ wrong-type: gets text
        """,
        """
        i0%#
          ~ division-by-zero
        """,
        r"""
        9>⌝ro\
          ~ endless-loop: never 0
         \   /
          #
        """,
        """
        ii+e×#
           ~ stray-character: slip for `r`
        """,
        """
        iUi +#
           ~ missing-command: stack 1 holds at most 1
        """,
        """
        i'25+"left"#
            ~ unclosed-literal: seems to be missing
        """,
    ],
)
def test_problems(drawing):
    check_problems(drawing, "laser")


@pytest.mark.parametrize(
    "text",
    [
        "+×p#",
        "I+×p#",
        '"hi"o#  it\'s "prose, with 1+ of everything',
        '"av\n  b\n  "\n  #',
        "O1⌝#\n  p\n  p\n  #",
        "i>⌝r(\\\n \\   /\n  +\n  #",
        "1L#2#",
        "2 a?b; 3#",
        "v\nat sea, a note\n#",
        "i>⌝(\\\n \\  /\n  #",
        "⌝(\n#",
        "i>⌝ro\\\n \\   /\n  #",
        "1p  v  al: allow no-halt",
    ],
)
def test_no_problems(text):
    assert codes(text, language="laser") == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('"love"#', "`love`#"),
        ("ii+e×#", "ii+r×#"),
        ("i'25+#", "i'25'+#"),
        ("i>⌝ro(\\\n      /\n  #", "i>⌝ro(\\\n \\    /\n  #"),
        ('"a\\\n\n  "\n  #', '"a\\\n   \n  "\n  #'),
    ],
)
def test_fixes(before, after):
    [problem] = al_core.check(before, language="laser")
    fix, *_ = problem.finding.fixes()
    assert not fix.safe
    assert fixed(before, fix, None) == after
    assert codes(after, language="laser") == []


def test_backticks_are_not_offered_for_a_string_that_holds_one():
    problem = al_core.check('"`v"#', language="laser")[0]
    assert (problem.code, list(problem.finding.fixes())) == ("swallowed-mirror", [])


def test_a_slip_is_reported_once_and_points_at_what_it_causes():
    [problem] = al_core.check("iT1Do#", language="laser")
    [related] = problem.finding.related
    assert (problem.code, problem.column, related.span.column) == ("stray-character", 2, 3)
