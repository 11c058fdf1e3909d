"""A drawing goes near the cursor, and the program that it joins works as before."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.generation.placing import place
from al_core.interface.capabilities import Refusal
from al_core.registry import language_named
from al_core.text.geometry import Cell

GAP = "\n" * 12
# Each has wide blank stretches that are not free. They are tried with the argument 20.
BOARDS = [
    ("asciilaser", f"{{> 7>{' ' * 40}v{GAP}{'$':>6}{'<':>40}\n"),
    (
        "asciilaser",
        f"{{> 3> v\n{'!f':>7}\n{'v':>7}\n{'$':>7}\n/f{' ' * 50}\\\n v{GAP}\\f{' ' * 50}/\n",
    ),
    ("asciilaser", f"[A long comment{GAP}ends here.]\n{{> 5> $\n"),
    ("asciidots", "%$H\n.-#4-H     `` a comment\n\n\n\nH-$#\n"),
    ("laser", f"v{GAP}>2×#\n"),
    ("laser", "  ^\n\n  #\n  )\n"),
    ("laserlang", f'# three\n---\\{GAP}   "\n'),
]


def placed(language, text, kind, what, cursor=(0, 0)):
    return place(Analysis(language_named(language), text), Cell(*cursor), kind, what)


def run(language, text, args=("20",)):
    result = al_core.run(text, language=language, args=args, max_ticks=10_000)
    assert result.status == "finished", text
    return result.stdout.decode()


@pytest.mark.parametrize(("language", "before"), BOARDS)
@settings(max_examples=25)
@given(cursor=st.tuples(st.integers(0, 25), st.integers(0, 60)))
def test_the_board_goes_on_working(language, before, cursor):
    after = placed(language, before, "text", "Hi", cursor).change.text
    for old, new in zip(before.split("\n"), after.split("\n"), strict=False):
        assert all(was == " " or was == new[column] for column, was in enumerate(old))
    output = run(language, after)
    if language in ("asciilaser", "asciidots"):
        assert "".join(filter(str.isalpha, output)) == "Hi"
        assert al_core.check(after, language=language) == []
    assert output.replace("H", "").replace("i", "") == run(language, before)


def test_it_lands_at_the_cursor_if_there_is_room():
    result = placed("asciilaser", "{> 5> $\n\n\n\n", "number", "9", (3, 4))
    assert (result.corner, result.change.text) == ((3, 4), "{> 5> $\n\n\n    {> 9> $\n")
    assert "at the same time" in result.change.notice


@pytest.mark.parametrize(
    ("language", "before"), [("laser", "\n \n"), ("laserlang", "# laserLANG\r\n\r\n\r\n")]
)
def test_on_an_empty_board_it_lands_where_the_beam_starts(language, before):
    change, _ = placed(language, before, "text", "Go\n", (2, 5))
    assert (run(language, change.text, ()), change.notice) == ("Go\n", "")


def test_the_notice_tells_where_to_lead_the_beam():
    assert "into 3:1" in placed("laser", "1#\n", "number", "12").change.notice


def test_a_string_that_wraps_through_every_new_row_is_left_alone():
    with pytest.raises(Refusal, match="change what the program does"):
        placed("laser", 'v\n"\n', "number", "1")


def test_a_second_text_shares_the_helper_but_not_a_namesake():
    once = placed("asciilaser", "", "text", "a").change.text
    assert placed("asciilaser", once, "text", "b").change.text.count("/pu") == 1
    changed = once.replace("&", "$")
    assert run("asciilaser", placed("asciilaser", changed, "text", "b").change.text) in (
        "97\nb",
        "b97\n",
    )


def test_a_function_completes_the_calls_of_its_name_and_only_once():
    calling = "{> 7> v\n     !sq\n      v\n      $\n"
    text = placed("asciilaser", calling, "function", "sq(x) = x * x", (1, 6)).change.text
    assert (run("asciilaser", text), al_core.check(text)) == ("49\n", [])
    assert "al: test" not in text  # Run would take it in place of the main board.
    with pytest.raises(UsageError, match="There is a function `sq` already"):
        placed("asciilaser", text, "function", "sq(y) = y + y")


def test_a_classic_board_gets_a_text_as_bytes():
    classic = "[al: classic]\n"
    assert run("asciilaser", placed("asciilaser", classic, "text", "é日").change.text) == "é日"


def test_a_classic_board_gets_a_function_that_branches():
    calling = "[al: classic]\n{> _> v\n     !dsum\n      v\n      $\n"
    definition = "dsum(n) = 0 if n == 0 else n % 10 + dsum(n // 10)"
    text = placed("asciilaser", calling, "function", definition).change.text
    assert (al_core.run(text, stdin=b"9075\n").stdout, al_core.check(text)) == (b"21\n", [])


@pytest.mark.parametrize(
    ("board", "cause"), [("[open", "has no `]`"), ("/f  \\\n v\n\\f /", "frame")]
)
def test_a_board_of_uncertain_extent_is_refused(board, cause):
    with pytest.raises(UsageError, match=cause):
        placed("asciilaser", board, "number", "1")
