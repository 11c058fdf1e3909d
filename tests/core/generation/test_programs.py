"""Generated programs print what they were asked to, and are clean and narrow."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.analysis.checks.spacing import screen_width
from al_core.base.errors import UsageError
from al_core.generation.kinds import generate
from al_core.registry import LANGUAGE_IDS, language_named

each_language = pytest.mark.parametrize("language", LANGUAGE_IDS)
HELD = {
    "asciilaser": (0, 2**64 - 1),
    "asciidots": (-(10**70), 10**70),
    "laser": (-(2**63), 2**63 - 1),
    "laserlang": (-(2**31), 2**31 - 1),
}
AWKWARD = [
    *"\"'`.•-/\\*+<>^v|[]{}#$%&@!iIoL \t\r\n\0\u00a0\ufeff\ufffd\u2028é“—日😀\u0301",
    *("al: allow nonsense", "al: test", "[al: classic]", "``", "%$A", "#!/", "$_", "word "),
]
texts = st.text() | st.lists(st.sampled_from(AWKWARD), max_size=70).map("".join)


def drawn(language, kind, what):
    return generate(Analysis(language_named(language), ""), kind, str(what))


def output_of(drawing, language):
    assert al_core.check(drawing.text, language=language) == [], drawing.text
    assert all(row == row.rstrip() for row in drawing.rows)
    result = al_core.run(drawing.text, language=language)
    assert (result.status, result.exit_code) == ("finished", 0)
    return result.stdout


@each_language
@settings(max_examples=40)
@given(text=texts)
@example(text="")
@example(text="\n\n")
@example(text="A line that is too long for one row, with `code` in it. " * 4 + "\n" + "x" * 170)
@example(text="".join(map(chr, range(0x110))) + "\U0010ffff")
def test_a_text_is_printed_exactly(language, text):
    drawing = drawn(language, "text", text)
    adds_newline = language == "laser" and text[-1:] not in "\n"
    assert output_of(drawing, language).decode() == text + "\n" * adds_newline
    assert ("newline" in drawing.notice) == adds_newline
    code = [row for row in drawing.rows if not row.startswith("# laserLANG")]
    assert all(sum(map(screen_width, row)) <= 81 for row in code)


@each_language
@settings(max_examples=20)
@given(data=st.data())
def test_a_number_is_printed(language, data):
    low, high = HELD[language]
    near_powers = st.builds(
        lambda base, exponent, sign, offset: min(high, max(low, sign * base**exponent + offset)),
        st.integers(2, 20),
        st.integers(0, 64),
        st.sampled_from([1, -1]),
        st.integers(-2, 2),
    )
    number = data.draw(st.integers(low, high) | st.integers(max(low, -300), 300) | near_powers)
    assert int(output_of(drawn(language, "number", number), language)) == number


@pytest.mark.parametrize("language", ["asciilaser", "laser", "laserlang"])
def test_the_numbers_end_where_the_languages_do(language):
    for number, step in zip(HELD[language], (-1, 1), strict=True):
        assert int(output_of(drawn(language, "number", number), language)) == number
        with pytest.raises(UsageError, match=f"cannot hold `{number + step}`"):
            drawn(language, "number", number + step)


def test_asciidots_holds_thousands_of_digits():
    digits = "-" + "7" * 5000
    assert output_of(drawn("asciidots", "number", digits), "asciidots").decode() == digits + "\n"


@pytest.mark.parametrize(
    ("language", "number", "max_cells"),
    [
        ("asciilaser", 2**64 - 2, 9),
        ("asciilaser", 2**32, 21),
        ("asciidots", 10**60, 19),
        ("laser", 2**63 - 1, 8),
        ("laserlang", 10**9, 180),
    ],
)
def test_a_round_number_is_short(language, number, max_cells):
    assert len("".join(drawn(language, "number", number).text.split())) <= max_cells


def test_a_byte_that_is_no_character_is_named_or_printed():
    for language in ("asciilaser", "asciidots", "laser"):
        with pytest.raises(UsageError, match="byte 0xE9, which is character 4"):
            drawn(language, "text", "caf\udce9")
    assert output_of(drawn("laserlang", "text", "caf\udce9"), "laserlang") == b"caf\xe9"
    with pytest.raises(UsageError, match=r"U\+D83D"):
        drawn("laserlang", "text", "\ud83d")
