"""The search for a repair, and `al test --suggest`."""

import json
from itertools import count

import pytest

from al_core.base.work import unwatched
from al_core.testing.repair.picture import before_and_after
from al_core.testing.repair.search import find_repairs
from al_core.testing.running import run_test, try_test
from al_core.testing.suite import load_suite
from tests.core.testing.programs import FUNCTIONS, analysed
from tests.support.commands import EXAMPLES, al

RIGHT = '{> _> v\n      i\n      v\n      $\n[al: test input "A" output "66\\n"]\n'
SHIFTED = RIGHT.replace(" i\n", "  i\n")
HOPELESS = "{> _> i> i> i> $\n\n" * 60 + '[al: test input "A" output "far off"]\n'


def search(text, language="asciilaser", **options):
    analysis = analysed(text, language)
    tests = load_suite(analysis).tests
    failing = next(
        test for test in tests if not try_test(analysis, test, unwatched, max_ticks=5_000).passed
    )
    found = find_repairs(analysis, failing, tests, **options)
    for repair in found.repairs:
        mended = analysis.of_changed(repair.text)
        verdicts = [run_test(mended, test).passed for test in load_suite(mended).tests]
        assert verdicts == [True] * len(tests)
    return found


def texts(*arguments):
    return [repair.text for repair in search(*arguments).repairs]


def after(questions):
    asked = count()
    return lambda: next(asked) > questions


def suggested(path, *options):
    return json.loads(al("test", "--suggest", "--format", "json", *options, path).out)


@pytest.mark.parametrize(
    ("name", "language", "right", "wrong"),
    [
        ("countdown.dots", "asciidots", "-{-}-", "-{-]-"),
        ("parity.dots", "asciidots", "R---/", "R---\\"),
        ("product.ll", "laserlang", "v   \\", "v   /"),
        ("function.al", "asciilaser", "{>", "{<"),
    ],
)
def test_a_slip_is_undone(name, language, right, wrong):
    text = (EXAMPLES / name).read_text("utf-8")
    assert text in texts(text.replace(right, wrong, 1), language)


@pytest.mark.parametrize("saved", [lambda text: text.replace("\n", "\r\n"), "\ufeff".__add__])
def test_line_ends_and_the_byte_order_mark_stay(saved):
    assert texts(saved(SHIFTED))[0] == saved(RIGHT)
    assert saved(RIGHT) in texts(saved(RIGHT.replace("> v", "> ^")))


def test_a_mistyped_command_is_not_taken_for_prose():
    assert '7r×#\nal: test output "49\\n"\n' in texts('7t×#\nal: test output "49\\n"\n', "laser")


def test_tabs_in_other_rows_stay():
    text = RIGHT + "\t[a note]\n"
    assert texts(text.replace(" i\n", "  i\n"))[0] == text


def test_every_test_must_pass_and_not_only_the_failing_one():
    text = '{> _> d> $\n[al: test input "A" output "65\\n"]\n'
    other = '[al: test input "B" output "65\\n"]\n'
    assert texts(text)
    assert not search(text + other, cancelled=after(3_000)).repairs


@pytest.mark.parametrize(("right", "wrong"), [("    s", "    a"), ("\\sub ", "\\sun ")])
def test_a_function_is_mended_from_its_own_tests(right, wrong):
    text = FUNCTIONS + "\n[al: test sub(7, 2) -> 5]\n[al: test sub(9, 9) -> 0]\n"
    assert texts(text.replace(right, wrong, 1))


def test_a_repair_never_turns_a_test_into_code():
    # Without the mirror this prints what is wanted, and then the beam runs on into the test.
    mended = texts('12\\o al: test starts "2\\n"\n  #\n', "laser")
    assert mended and not any(text.startswith(("12o a", "12 o a")) for text in mended)


def test_a_search_can_be_cancelled_at_any_point():
    assert "before it tried" in search(HOPELESS, cancelled=lambda: True).summary
    reports = []
    found = search(HOPELESS, cancelled=lambda: len(reports) >= 3, on_progress=reports.append)
    assert (found.repairs, len(reports)) == ([], 3)
    assert "it was cancelled" in found.summary


def test_a_huge_board_is_not_prepared_to_the_end_once_cancelled():
    text = SHIFTED + "\n>\n" * 3_000
    assert "cancelled" in search(text, cancelled=after(100)).summary


def test_the_picture_of_a_wide_board_shows_the_place():
    text = "".join(" " * 90 + row for row in RIGHT.replace("> v", "> ^").splitlines(True))
    picture = before_and_after(analysed(text).program.grid, search(text).repairs[0])
    assert max(map(len, picture)) <= 80
    assert picture[1].startswith("> 1") and picture[1][picture[-1].index("^")] == "^"


def test_suggest_draws_the_repair_and_changes_nothing(program):
    path = program(SHIFTED)
    assert "--suggest" in al("test", path).out
    result = al("test", "--suggest", path)
    assert result.returncode == 1
    assert (
        "suggestion: Shift row 2 one column left (2:1)\n"
        "    | before   | after\n"
        "  1 | {> _> v  | {> _> v\n"
        "> 2 |        i |       i\n"
    ) in result.out
    assert path.read_text() == SHIFTED


def test_fix_applies_no_repair(program):
    path = program(text := RIGHT.replace(" i\n", " d\n"))
    assert RIGHT in texts(text)
    al("check", "--fix", path)
    assert path.read_text() == text


def test_only_failed_records_have_suggestions(program):
    path = program('"Go \\\n#"no\\\n', "a.lsr")
    program('[[test]]\noutput = "Go on\\n"\n', "a.lsr.tests.toml")
    assert (
        suggested(path, "--limit", "run-seconds=2")[0]["suggestions"][0]["text"]
        == '"Go \\\n#"no/\n'
    )
    assert "suggestions" not in suggested(program(RIGHT))[0]


def test_a_search_that_finds_nothing_says_how_far_it_went(program):
    [record] = suggested(program(HOPELESS), "--limit", "run-seconds=1")
    assert record["suggestions"] == []
    assert record["search"].startswith("Tried ") and "run-seconds" in record["search"]


def test_a_malformed_test_is_not_repaired(program):
    [record] = suggested(program('{> $\n[al: test outptu "1"]\n'))
    assert record["suggestions"] == []
    assert "malformed" in record["search"]


def test_a_spare_block_goes_with_its_output_mirror():
    text = '{> 9> *> s<3<{\n         v\n         $\n[al: test output "6\\n"]\n'
    assert text.replace("*>", "  ") in texts(text)
