"""`al test`, and what `al check` says of a tests file."""

import json
import os

import pytest

from al_core.cli import parallel
from tests.core.testing.programs import COUNTING, FUNCTIONS, NEXT_BYTE
from tests.support.commands import al

RIGHT = '[al: test input "A" output "66\\n"]\n'
WRONG = '[al: test input "B" output "6 7"]\n'
WRONG_TABLE = '# Why.\n[[test]]\nname = "c"\ninput = "C"\noutput = "1\\n"\n'
SILENT_LOOP = "{> > v\n   ^ <\n"


def records(*arguments):
    return json.loads(al("test", "--format", "json", *arguments).out)


def test_a_failure_shows_the_diff_and_the_cell_that_printed_it(program):
    result = al("test", program(NEXT_BYTE + RIGHT + WRONG))
    assert result.returncode == 1
    assert "a.al .F\n" in result.out
    assert '- "6 7"\n+ "67\\n"\n?   ^\n' in result.out
    assert "1 | {> _> i> $\n  |          ^\n" in result.out
    assert " 1 failed, 1 passed in " in result.out


def test_a_tests_file_means_its_program(program):
    path, tests = program(NEXT_BYTE + RIGHT), program(WRONG_TABLE, "a.al.tests.toml")
    assert [tuple(each.values())[:4] for each in records(tests, path)] == [
        (str(path), "test 1", True, "66\n"),
        (str(path), "c", False, "68\n"),
    ]
    annotation = al("test", "--format", "github", path).out
    assert annotation.startswith(f"::error file={tests},line=2,")
    tests.unlink()
    assert al("test", tests).returncode == 2


def test_k_selects_by_name(program):
    path = program(FUNCTIONS + "[al: test sub(9, 4) -> 5]\n[al: test sub(1, 1) -> 7]\n")
    result = al("test", "-k", "SUB(9,4", path)
    assert result.returncode == 0
    assert "1 passed, 1 deselected" in result.out
    result = al("test", "-k", "no such", path)
    assert (result.returncode, result.out) == (2, "Of 2 tests, none matches `no such`.\n")


def test_without_tests_it_shows_how_to_write_one(program):
    result = al("test", program(NEXT_BYTE))
    assert result.returncode == 0
    assert "no tests" in result.out
    assert "[al: test input" in result.out
    assert "a.al.tests.toml:" in result.out


@pytest.mark.parametrize("command", ["test", "check"])
@pytest.mark.parametrize("name", ["a.tests.toml", "a.al.test.toml", "a_tests.toml"])
def test_a_misnamed_tests_file_is_pointed_out(program, tmp_path, command, name):
    path, tests = program(NEXT_BYTE), program(WRONG_TABLE, name)
    for given, status in ((tmp_path, 0), (path, 0), (tests, 2)):
        result = al(command, given)
        assert result.returncode == status
        assert result.err.count("rename it to a.al.tests.toml") == 1


def test_only_a_tests_file_that_lost_its_program_is_pointed_out(program, tmp_path):
    program(NEXT_BYTE)
    for name in ("a.al.tests.toml", "gone.lsr.tests.toml", "other.tests.toml", "a.toml"):
        program("", name)
    [line] = al("test", tmp_path).err.splitlines()
    assert "there is no gone.lsr" in line


def test_update_says_what_it_changed(program):
    out = al("test", "--update", program(NEXT_BYTE + WRONG + '[al: test input "A"]\n')).out
    assert 'updated test 1: output was "6 7" and is now "67\\n"\n' in out
    assert 'updated test 2: output is now "66\\n"\n' in out


def test_the_rest_go_on_after_an_endless_program_and_an_unreadable_one(program, tmp_path):
    program(SILENT_LOOP + "[al: test]\n", "a.al")
    program(b"\0\0\1\2\3", "b.lsr")
    program(NEXT_BYTE + RIGHT, "c.al")
    result = al("test", "--limit", "run-seconds=1", tmp_path)
    assert result.returncode == 2
    assert "the limit run-seconds" in result.out
    assert "1 failed, 1 passed, 1 error" in result.out


def test_a_huge_output_gives_a_short_report_at_the_first_difference(program):
    start = "".join(f"{n}\\n" for n in range(2, 5000))
    result = al("test", program(f'{COUNTING}[al: test output "{start}x"]\n'))
    assert '  "4999\\n"\n- "x"\n+ "5000\\n"\n' in result.out
    assert "stopped before it ended" in result.out
    assert len(result.out) < 3000


def test_a_tab_in_a_text_is_not_taken_for_spaces(program):
    apart, inside = records(program(NEXT_BYTE + '[al: test\tinput "A"]\t[al: test input "\t"]\n'))
    assert (apart["stdout"], inside["message"]) == ("66\n", "Write a tab as `\\t`.")


def test_coverage_marks_the_cells_that_no_test_reached(program):
    path = program('{> _> z> $\n\n[al: test input "\\u0000"]\n')
    result = al("test", "--coverage", path)
    assert "75% (3 of 4 cells)" in result.out
    assert "1 | {> _> z> $\n  |          ^\n" in result.out


@pytest.mark.parametrize(("mark", "end"), [("", "\n"), ("\ufeff", "\r\n")])
def test_update_writes_results_once_and_keeps_all_else(program, mark, end):
    def saved(text):
        return (mark + text.replace("\n", end)).encode()

    path = program(saved(NEXT_BYTE + '[al: test input "A"] [x]\n' + WRONG))
    tests = program(saved('[[test]]\ninput = "D"\n\n' + WRONG_TABLE), "a.al.tests.toml")
    for summary in (" 4 updated in", " 4 passed in"):
        result = al("test", "--update", path)
        assert (result.returncode, summary in result.out) == (0, True)
        assert path.read_bytes() == saved(
            f"{NEXT_BYTE}{'[x]':>24}\n" + WRONG.replace("6 7", "67\\n") + RIGHT
        )
        assert tests.read_bytes() == saved(
            '[[test]]\ninput = "D"\noutput = "69\\n"\n\n' + WRONG_TABLE.replace('"1', '"68')
        )


def test_update_refuses_a_read_only_file_and_still_does_the_other(program):
    path, tests = program(NEXT_BYTE + WRONG), program(WRONG_TABLE, "a.al.tests.toml")
    path.chmod(0o444)
    result = al("test", "--update", path)
    assert (result.returncode, "read-only" in result.err) == (2, True)
    assert path.read_text() == NEXT_BYTE + WRONG
    assert '"68\\n"' in tests.read_text()


def test_update_never_leaves_a_start_that_any_output_has(program):
    text = NEXT_BYTE + '[al: test starts "6"]\n'
    result = al("test", "--update", path := program(text))
    assert (result.returncode, path.read_text()) == (1, text)
    assert "prints nothing" in result.err


def test_update_is_a_filter_for_stdin():
    for given in (RIGHT, '[al: test input "A"]\n'):
        assert (
            al("test", "--update", "-", stdin=(NEXT_BYTE + given).encode()).out == NEXT_BYTE + RIGHT
        )


def test_check_shows_a_problem_of_the_tests_file_in_that_file(program):
    path, tests = program(NEXT_BYTE), program(WRONG_TABLE, "a.al.tests.toml")
    text = al("check", path).out
    assert f"{tests}:2:1\n  |\n1 | # Why.\n2 | [[test]]\n" in text
    assert f"{path}:1:10\n  |\n1 | {NEXT_BYTE}" in text
    assert al("check", "--format", "concise", tests).out.startswith(f"{tests}:2:1: ")
    assert f"file={tests},line=2," in al("check", "--format", "github", path).out
    assert json.loads(al("check", "--format", "json", path).out)[0]["file"] == str(tests)


def with_process(job):
    return job, os.getpid()


def test_workers_give_their_results_in_order(monkeypatch):
    monkeypatch.setattr(parallel, "_MIN_SECONDS_TO_SHARE", 0)
    monkeypatch.setattr(parallel, "_core_count", lambda: 2)
    jobs, processes = zip(*parallel.map_in_order(with_process, range(50)), strict=True)
    assert jobs == tuple(range(50))
    assert os.getpid() not in processes[1:]
