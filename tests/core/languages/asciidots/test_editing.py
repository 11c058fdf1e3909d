"""Hover, colours and navigation, on good programs and on any text."""

import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.text.geometry import Cell, Span
from tests.core.languages.asciidots.helpers import check, parse, programs, run


@pytest.mark.parametrize(
    ("text", "cell", "title", "fact"),
    [
        (".-$#", (0, 0), "`.` start", "A dot starts here, heading right."),
        (".-$_a#", (0, 5), "`#` print", "prints its value as a character, with no newline"),
        (".-@12", (0, 4), "`2` id", "appends this digit to its id"),
        ('.-$"/"', (0, 4), "`/` text", "part of a text"),
        (".-@{-}\n.---/", (0, 3), "`{-}` subtract", "keeper: its id is the left operand"),
        ("%$A\n.-A\nA-", (1, 2), "`A` warp", "jumps to `A` at 3:1"),
        ("%$A\n.-A\nA-", (2, 0), "`A` warp", "Dots come out here, from 2:3"),
        ("%!neg.dots n\n.-n", (1, 2), "`n` library", "can come out right"),
        ("%!neg.dots n\n.-n", (0, 4), "library `neg.dots`", "standard library"),
        (".-$#\n\n-*-", (2, 1), "`*` duplicator", "No dot can reach it."),
    ],
)
def test_hover(text, cell, title, fact):
    description = parse(text).describe(Cell(*cell))
    assert description.title == title
    assert fact in " ".join(description.facts)


def test_colours_depend_on_how_a_dot_gets_there():
    tokens = sorted(parse('.-#1$"#1" ``#').tokens(range(1)))
    kinds = ["control", "wire", "number", "number", "io", *["string"] * 4, "comment"]
    assert [token.kind for token in tokens] == kinds


def test_warp_ends_lead_to_each_other():
    program = parse("%$A\n.-A\nA-$#")
    assert program.definitions(Cell(1, 2)) == [Span(2, 0)]
    assert program.definitions(Cell(2, 0)) == [Span(1, 2)]
    assert program.references(Cell(2, 0), True) == [Span(0, 2), Span(1, 2), Span(2, 0)]


def test_a_highlight_runs_from_junction_to_junction():
    highlight = parse(".-*---*-$#").highlight(Cell(0, 4))
    assert highlight == ([Span(0, 4)], [Span(0, 2, 2)], [Span(0, 5, 2)])


def test_a_breakpoint_on_a_row_skips_the_plain_path():
    program = parse(".--\\\n#$-/\n\n--")
    assert program.breakpoint_locations(None, 0, None) == [Cell(0, 0)]
    assert program.breakpoint_locations(None, 1, None) == [Cell(1, 0)]
    assert program.breakpoint_locations(None, 1, 2) == [Cell(1, 2)]
    assert program.breakpoint_locations(None, 3, None) == "No dot can reach this row."


@given(programs | st.text() | st.text(".-|%!$^f `\n\0{}\ud800"), st.sampled_from(["sync", "async"]))
def test_no_text_raises(text, dialect):
    for problem in check(text, dialect=dialect, limits={"preview-work": 500}):
        list(problem.finding.fixes())
    run(text, "1\n", dialect=dialect, max_ticks=60, limits={"held-values": 200})
    program = parse(text)
    rows = program.grid.rows
    cells = [cell for token in program.tokens(range(len(rows))) for cell in token.span.cells()]
    assert len(cells) == len(set(cells))
    for row in range(len(rows) + 1):
        program.breakpoint_locations(None, row, None)
        for column in range(len(rows[row]) + 2 if row < len(rows) else 1):
            cell = Cell(row, column)
            program.describe(cell), program.highlight(cell), program.definitions(cell)


def test_ragged_text_costs_its_length():
    text = "." + "-" * 5000 + "$#\n" + "|\n" * 5000
    tracemalloc.start()
    check(text)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5000 * 5000 / 2
