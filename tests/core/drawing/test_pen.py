"""The pen. In a stroke, arrows move it, double arrows turn it, and the rest are in `KEYS`."""

from functools import partial

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.drawing.canvas import Canvas
from al_core.drawing.pen import Pen
from al_core.drawing.pen_state import PenState
from al_core.drawing.stroke import Stroke
from al_core.registry import language_named
from al_core.text.geometry import Cell
from al_core.text.grid import Grid

WAYS = ("left", "up", "right", "down")
KEYS = {
    "⌫": "backspace",
    "⏎": "enter",
    "⇤": "fork",
    "✓": "completed",
    **{arrow: f"move-{way}" for arrow, way in zip("←↑→↓", WAYS, strict=True)},
    **{arrow: f"turn-{way}" for arrow, way in zip("⇐⇑⇒⇓", WAYS, strict=True)},
}


class Drawing:
    """Like an editor, it starts from the bare text at each key."""

    def __init__(self, text="", at=(0, 0), language="asciilaser"):
        self.text, self.language = text, language_named(language)
        self.state, self.trail, self.notice = PenState(Cell(*at)), [], ""

    def press(self, *batches):
        rules = self.language.drawing_rules()
        for batch in batches:
            canvas = Canvas(Grid(self.text, rules.tab_width))
            stroke = Stroke(canvas, rules.pen, self.state, self.trail)
            pen = Pen(stroke, partial(Analysis, self.language))
            for key in batch:
                pen.press(KEYS.get(key, key))
            self.text, self.state, self.trail = canvas.text, stroke.state, stroke.trail
            self.notice = pen.notice
        return self


def drawn(keys, *args, **options):
    text = Drawing(*args, **options).press(*keys).text
    assert Drawing(*args, **options).press(keys).text == text
    return text


@pytest.mark.parametrize(
    ("language", "keys", "board", "output"),
    [
        ("asciilaser", "{> 7> v i> $", "{> 7> v\n\n      i> $", "8\n"),
        ("asciilaser", "{> 7v d< $", "{> 7\n   v\n\n$ <d", "6\n"),
        ("asciilaser", "{> 5> *v$⇤> i> $", "{> 5> *> i> $\n      v\n      $", "5\n6\n"),
        ("asciilaser", "{> 7> v i⇒> $", "{> 7> v\n\n      i> $", "8\n"),
        ("asciilaser", "{> 7> v[go]$", "{> 7> v\n      [go]\n      $", "7\n"),
        ("asciilaser", "{> 7>    v<[go]$", "{> 7>    v\n    $[go]<", "7\n"),
        ("asciilaser", "{> 7^ $", "   $\n\n   ^\n{> 7", "7\n"),
        ("asciilaser", "{>v4<d<$", "  {>v\n$<d<4", "3\n"),
        (
            "asciilaser",
            "{> 3>  z> *> $⇤v<d<  ^ >",
            "{> 3>> z> *> $\n          v\n     ^  <d<",
            "3\n2\n1\n",
        ),
        ("asciidots", '.-\\$"a/v"', '.-\\\n  $\n  "\n  a\n  /\n  v\n  "', "a/v\n"),
        ("asciidots", ".-#4-*-$#⇤|$#", ".-#4-*-$#\n     |\n     $\n     #", "4\n4\n"),
        ("asciidots", ".-#4-*⇓|$#", ".-#4-*\n     |\n     $\n     #", "4\n"),
        ("asciidots", ".-#4\\`so`|$#", ".-#4\\\n    | `so`\n    $\n    #", "4\n"),
        ("asciidots", ".-#4-\\[*]$#⏎↑↑↑↑.-#3", ".-#4-\\\n.-#3[*]\n     $\n     #", "12\n"),
        ("laser", "\\`>`o#", "\\\n`\n>\n`\no\n#", ">\n"),
        ("laser", "0⌝⇓o#", "0⌝\n o\n #", "0\n"),
        ("laser", "7\\o⇒#", "7\\\n o\n #", "7\n"),
        ("laserlang", '--v"', '--v\n  "', "2"),
    ],
)
def test_the_natural_stroke_draws_the_working_program(language, keys, board, output):
    assert drawn(keys, language=language) == board
    assert al_core.run(board, language=language, max_ticks=999).stdout.decode() == output


@pytest.mark.parametrize(
    ("keys", "board"),
    [
        ("{v $", "{v\n\n $"),
        ("{> 7> v i↑→⇒> $", "{> 7> v\n\n      i> $"),
        ("{> 7> v i⇒↑→> $", "{> 7> v\n\n      i> $"),
        ("{> 7>⇓v $", "{> 7>v\n\n     $"),
        ("{> v⇒i> $", "{> v\n   i> $"),
        ("{> v$⇒{> $", "{> v\n   $\n   {> $"),
        ("{> v<      v$", "{> v\nv  <\n$"),
        ("{> v←⇒!f", "{> v\n  !f"),
        ("{> v←!↑→⇒f", "{> v\n  !f"),
        ("{>     v<]on[$", "{>     v\n  $[no]<"),
        ("⇓/ \\", "/\n\n\\"),
        ("⇓[⇒{>↑←al]", "[al]\n{>"),
    ],
)
def test_a_stroke_that_is_steered_by_hand_goes_where_it_is_led(keys, board):
    assert drawn(keys) == board


def test_a_call_puts_its_first_letter_on_the_beam():
    board = drawn("{> 6> v!twice v$", "\n" * 5 + "/twice\\\n v\n :\n v\n a\n v\n\\twice/")
    assert board.startswith("{> 6> v\n     !twice\n      v\n      $\n")
    assert al_core.run(board).stdout == b"12\n"


@pytest.mark.parametrize(
    ("text", "at", "keys", "board"),
    [
        ("", (0, 0), "v!f v", " v\n!f\n v"),
        ("  v\n {> v\n\n    $", (2, 2), "⇓!abc ", "  v\n {>  v\n !abc\n     $"),
        ("  v\n !old\n  v", (1, 2), "⇓!new ", "  v\n !new\n  v"),
        ("/f \\\n v\n\\f /", (1, 1), "v:> $", "/f   \\\n v\n :> $\n\\f   /"),
        ("/f\\ [a]\n v\n\\f/", (1, 1), "v>v!f v", "/f \\[a]\n v\n >v\n !f\n  v\n\\f /"),
        ("{>\n[al: test]", (0, 3), "*v $", "{> *\n   v\n\n   $\n[al: test]"),
        ("{>\n[al: test]", (0, 3), "v!f v", "{> v\n  !f\n   v\n[al: test]"),
        ("\n/f\\\n v\n\\f/", (0, 1), "v $", " v\n\n $\n/f\\\n v\n\\f/"),
        (
            "{>    v\n/f  \\\n v\n\n\\f  /\n      $",
            (3, 1),
            ">    $",
            "{>      v\n/f     \\\n v\n >    $\n\\f     /\n        $",
        ),
    ],
)
def test_room_appears_and_backspace_takes_it_back(text, at, keys, board):
    assert drawn(keys, text, at) == board
    typed = sum(key not in KEYS for key in keys)
    assert drawn(keys + "⌫" * typed, text, at) == text


def test_a_key_with_no_room_draws_nothing_and_says_why():
    frame = "/f  \\\n v\n\n\\f  /"
    drawing = Drawing(frame, (1, 1)).press("v!")
    assert (drawing.text, drawing.state.cell) == (frame, (2, 1))
    assert "wall is at 3:1" in drawing.notice


def test_the_pen_goes_on_after_a_completion():
    drawing = Drawing().press("{> v!tw")
    drawing.text += "ice"
    assert drawing.press("✓ v$").text == "{> v\n  !twice\n   v\n   $"
    drawing = Drawing().press("/f")
    drawing.text = "/f  \\\n v\n\n\\f  /"
    assert drawing.press("✓iv").text == "/f  \\\n v\n i\n v\n\\f  /"


def test_a_paste_is_one_key_that_covers_a_rectangle():
    drawing = Drawing("1234\n5678", (0, 1)).press(["paste:v\n>$\n a"])
    assert (drawing.text, drawing.state.cell) == ("1v 4\n5>$8\n  a", (0, 1))
    assert drawing.press("⌫").text == "1234\n5678"


def test_the_text_can_be_made_to_reach_the_pen():
    assert Drawing("1\n", (2, 3)).press(["reach"]).text == "1\n\n   \n"


@given(
    st.sampled_from(["asciilaser", "asciidots", "laser", "laserlang"]),
    st.sampled_from(["", "1\n", "1\r\n2\r\n", "/f  \\\n v\n\n\\f  /\n{> $", "\n\n\n[a b]"]),
    st.text("  <>^v*i7$![]f/\\`⇐⇑⇒⇓", max_size=14),
)
@example("asciilaser", "", "^v ")
def test_backspace_restores_the_text_exactly(language, text, keys):
    drawing = Drawing(text, (2, 2), language).press(*keys)
    assert drawing.press(*"⌫" * len(drawing.trail)).text == text
