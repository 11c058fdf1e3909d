"""Rows and columns come and go, and the program stays the same."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.drawing.lines import delete_column, delete_row, insert_column, insert_row
from al_core.interface.capabilities import Refusal
from al_core.registry import language_named, language_of
from tests.support.commands import EXAMPLES
from tests.support.strategies import EXAMPLE_TEXTS, boards

WIRED = "{> @> i> $\n   |  |\n   O--O\n"
FRAMED = "/f##\\\n#v  #\n#$  #\n\\f##/\n{> v\n  !f\n"
EDITS = [insert_row, insert_column, delete_row, delete_column]


def edited(edit, text, line, language="asciilaser"):
    return edit(Analysis(language_named(language), text), line)


@pytest.mark.parametrize(
    ("insert", "delete", "line", "before", "after", "language"),
    [
        (insert_column, delete_column, 6, WIRED, "{> @>  i> $\n   |   |\n   O---O\n", "asciilaser"),
        (insert_row, delete_row, 1, WIRED, WIRED.replace("\n", "\n   |  |\n", 1), "asciilaser"),
        (insert_row, delete_row, 2, FRAMED, FRAMED.replace("#$", "#   #\n#$"), "asciilaser"),
        (
            insert_column,
            delete_column,
            4,
            FRAMED,
            "/f###\\\n#v   #\n#$   #\n\\f###/\n{> v\n  !f\n",
            "asciilaser",
        ),
        (insert_column, delete_column, 2, "[one] #\r\n{> $", "[one]  #\r\n{>  $", "asciilaser"),
        (insert_column, delete_column, 2, "%$A\n.-$#\n", "%$A\n.--$#\n", "asciidots"),
        (insert_row, delete_row, 1, ".-\\\n  $\n  #\n", ".-\\\n  |\n  $\n  #\n", "asciidots"),
        (insert_column, delete_column, 1, "7\\\n # a note", "7 \\\n  # a note", "laser"),
        (insert_column, delete_column, 1, "# laserLANG\n-=", "# laserLANG\n- =", "laserlang"),
    ],
)
def test_lines_stretch_across_the_gap_and_shrink_back(
    insert, delete, line, before, after, language
):
    change = edited(insert, before, line, language)
    assert change.text == after
    assert ("timing" in change.notice) == (language != "asciilaser")
    assert edited(delete, after, line, language).text == before


@pytest.mark.parametrize(
    ("edit", "text", "line", "language", "words"),
    [
        (insert_column, WIRED, 4, "asciilaser", "part `@` at 1:4 from its output mirror"),
        (insert_row, FRAMED, 1, "asciilaser", "part input slot 1 of `f` at 1:2 from its output"),
        (insert_column, FRAMED, 3, "asciilaser", "split the name `f` at 6:4"),
        (insert_column, "{ **> $", 3, "asciilaser", r"the outputs of the `\*` at 1:3"),
        (delete_column, WIRED, 3, "asciilaser", "delete the `@` at 1:4"),
        (delete_column, "{ >  $", 1, "asciilaser", "the outputs of the `{` at 1:1"),
        (delete_row, "[a note]\n{> $", 0, "asciilaser", r"delete the `\[` at 1:1"),
        (insert_column, '.-$"ab"', 5, "asciidots", "new cell at 1:6"),
        (insert_column, ".-#12-$#", 4, "asciidots", "at 1:5"),
        (insert_column, '"ab"#', 2, "laser", "new cell at 1:3"),
        (insert_row, "7#", 0, "laser", "the `7` at 1:1"),
    ],
)
def test_refusals_say_where(edit, text, line, language, words):
    with pytest.raises(Refusal, match=words):
        edited(edit, text, line, language)


@given(boards() | st.sampled_from(EXAMPLE_TEXTS), st.sampled_from(EDITS), st.integers(0, 24))
def test_asciilaser_keeps_its_behaviour_ticks_included(text, edit, line):
    with suppress(Refusal):
        after = edited(edit, text, line).text
        results = [al_core.run(each, stdin=b"1\n", max_ticks=150)[:4] for each in (text, after)]
        assert results[0] == results[1]


@pytest.mark.parametrize(
    "path", sorted([*EXAMPLES.glob("*.lsr"), *EXAMPLES.glob("*.ll")]), ids=lambda path: path.name
)
def test_a_single_beam_prints_the_same_after_any_edit_that_goes_through(path):
    language, text = language_of(path).id, path.read_text(encoding="utf-8")

    def printed(source):
        return al_core.run(source, language=language, stdin=b"ab", args=["4"], max_ticks=10**6)[:3]

    accepted = []
    for edit in EDITS:
        for line in range(12):
            with suppress(Refusal):
                accepted.append(edited(edit, text, line, language).text)
    assert {printed(each) for each in accepted} == {printed(text)}
