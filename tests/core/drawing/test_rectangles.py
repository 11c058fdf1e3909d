"""Rectangles move and turn, and nothing around them does."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.drawing import rectangles
from al_core.drawing.rectangles import Rectangle
from al_core.interface.capabilities import Refusal
from al_core.interface.drawing_rules import Transform
from al_core.registry import language_named
from al_core.text.geometry import DIRECTIONS, DOWN, LEFT, RIGHT, Cell
from al_core.text.grid import Grid
from tests.support.strategies import boards

areas = st.builds(
    Rectangle, st.integers(0, 9), st.integers(0, 14), st.integers(1, 5), st.integers(1, 6)
)


def turned(text, how, language="asciilaser", area=None):
    rows = text.split("\n")
    area = area or Rectangle(0, 0, len(rows), max(map(len, rows)))
    return rectangles.transform(Analysis(language_named(language), text), area, how)[0]


def cells(text):
    return {
        Cell(r, c): ch
        for r, row in enumerate(text.split("\n"))
        for c, ch in enumerate(row)
        if ch != " "
    }


def test_move_refuses_to_cover_anything_or_to_leave_the_board():
    grid = Grid("i> $")
    assert rectangles.move(grid, Rectangle(0, 0, 1, 2), RIGHT)[0].text == " i>$"
    assert rectangles.move(grid, Rectangle(0, 3, 1, 1), DOWN)[0].text == "i>\n   $"
    with pytest.raises(Refusal, match=r"cover the `\$` at 1:4"):
        rectangles.move(Grid(" i>$"), Rectangle(0, 1, 1, 2), RIGHT)
    with pytest.raises(Refusal, match="left edge"):
        rectangles.move(grid, Rectangle(0, 0, 1, 2), LEFT)


def test_a_rectangle_takes_in_no_neighbour_under_its_blanks():
    with pytest.raises(Refusal, match=r"cover the `\$` at 2:3"):
        rectangles.move(Grid("i>\n  $"), Rectangle(0, 0, 2, 2), RIGHT)
    with pytest.raises(Refusal, match=r"cover the `\$` at 2:1"):
        turned("i d\n$", Transform.CLOCKWISE, area=Rectangle(0, 0, 1, 3))


@given(boards(), areas, st.sampled_from(DIRECTIONS))
def test_a_move_shifts_the_inside_and_nothing_else(text, area, direction):
    before = cells(text)
    expected = {(c.moved(direction) if area.covers(c) else c): s for c, s in before.items()}
    try:
        change, _ = rectangles.move(Grid(text), area, direction)
    except Refusal:
        outside = (cell for cell in before if not area.covers(cell))
        is_blocked = any(area.covers(cell.moved(direction.opposite)) for cell in outside)
        assert is_blocked or min(Cell(*area[:2]).moved(direction)) < 0
    else:
        assert cells(change.text) == expected


@given(boards(), areas)
def test_cutting_and_pasting_back_changes_nothing(text, area):
    copied = rectangles.copy(Grid(text), area)
    without = rectangles.cut(Grid(text), area).text
    assert cells(without) == {c: s for c, s in cells(text).items() if not area.covers(c)}
    assert cells(rectangles.paste(Grid(without), Cell(*area[:2]), copied)[0].text) == cells(text)


def test_paste_writes_over_what_is_there():
    assert rectangles.paste(Grid("abcd\nefgh"), Cell(1, 1), "1\n23\n")[0].text == "abcd\ne1 h\n 23"


@pytest.mark.parametrize("how", Transform)
@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("asciilaser", "{> 7> @> d> v\n      O--O\n\n   $ <m <:  <"),
        ("asciidots", '.-#7-\\\n     |\n"v<"$*-$#'),
    ],
)
def test_a_whole_turned_board_does_the_same(language, text, how):
    result = turned(text, how, language).text
    before, after = (al_core.run(each, language=language)[:4] for each in (text, result))
    assert (before, result != text) == (after, True)
    assert before[0]


def test_a_flip_keeps_comments_readable_and_warns_of_operand_order():
    change = turned("s> [less]", Transform.LEFT_RIGHT)
    assert change.text == "[less] <s"
    assert "operands of what was `s` at 1:1" in change.notice


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [("laser", "⌞/\n<v", "<^\n⌜\\"), ("laserlang", " +/", " #\\")],
)
def test_branches_turn_too(language, before, after):
    assert turned(before, Transform.TOP_BOTTOM, language).text == after


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("asciilaser", "!f", "`!` at 1:1 cannot be rotated"),
        ("asciilaser", "i [a]", "comment at 1:3"),
        ("asciidots", "-~-", "`~` at 1:2"),
        ("laserlang", "-", "`-` at 1:1"),
    ],
)
def test_what_has_no_image_is_refused(language, text, words):
    with pytest.raises(Refusal, match=words):
        turned(text, Transform.CLOCKWISE, language)


PIECES = {
    "asciilaser": ["{>", "[a<b]", "!f", *"<>^v-|+O@#$7i[]\t"],
    "asciidots": [".-", ".-$'", "{&}", "[<]", '$"a>"', "`c>`", "%$A", *"-|/\\<>^v(){}*$'\"`~A"],
    "laser": ['"a>e"', "`e<`", "we do", *"<>^v/\\⌞⌜⌟⌝\"'`L#7e"],
    "laserlang": ["we do", *"<>^v/\\+#-'\"e"],
}


def texts_of(language):
    pieces = st.sampled_from(PIECES[language]) | st.just(" ")
    return st.lists(st.lists(pieces, max_size=7).map("".join), min_size=1, max_size=4).map(
        "\n".join
    )


@pytest.mark.parametrize("language", PIECES)
@given(st.data(), st.sampled_from(Transform))
def test_a_turn_is_undone_by_its_inverse_or_refused(language, data, how):
    text = data.draw(texts_of(language))
    limits = (st.integers(0, 1), st.integers(0, 5), st.integers(1, 4), st.integers(1, 12))
    area = data.draw(st.builds(Rectangle, *limits))
    analysis = Analysis(language_named(language), text)
    change = None
    with suppress(Refusal):
        change, result = rectangles.transform(analysis, area, how)
    if change:
        undone, back = rectangles.transform(analysis.of_changed(change.text), result, how.inverse)
        assert (cells(undone.text.expandtabs(4)), back) == (cells(text.expandtabs(4)), area)


def test_a_flip_that_would_turn_code_into_text_is_refused():
    with pytest.raises(Refusal, match=r"could not be turned back: the `\(` at 1:7"):
        turned(".-$'a'(-", Transform.LEFT_RIGHT, "asciidots", Rectangle(0, 5, 1, 2))


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("laser", '"We see"`<e`>#', '#<`e<`"ees eW"'),
        ("asciidots", '  -$"a>b"->', '<-"b>a"$-'),
    ],
)
def test_code_flips_alike_on_and_off_a_path(language, before, after):
    area = Rectangle(0, 0, 1, len(before))
    assert turned(before, Transform.LEFT_RIGHT, language, area).text == after
    assert turned(after, Transform.LEFT_RIGHT, language, area).text == before
