"""`al run --test` and `al run --record`."""

import json

from tests.core.testing.programs import FUNCTIONS, NEXT_BYTE
from tests.support.commands import al

TESTED = NEXT_BYTE + '[al: test input "A"]\n[al: test input "B" output "wrong"]\n'


def test_a_test_takes_the_place_of_stdin_only_when_asked_for(program):
    path = program(TESTED)
    assert al("run", path, stdin=b"a").out == "98\n"
    assert al("run", "--test", "test 1", path, stdin=b"a").out == "66\n"
    result = al("run", "--test", "2", "--trace", path)
    assert (result.returncode, result.out) == (0, "67\n")
    assert "tick 0" in result.err


def test_an_unsaved_copy_takes_arguments_from_the_tests_file_of_the_original(program):
    path, copy = program("#", "a.lsr"), program("I)#", "copy.txt")
    program('[[test]]\nname = "four"\nargs = ["4"]\n', "a.lsr.tests.toml")
    assert al("run", "--test", "four", "--text-from", copy, path).out.strip() == "5"
    assert al("run", "--test", "four", path, "--", "1").returncode == 2


def test_what_a_function_returns_goes_to_stderr(program):
    result = al("run", "--test", "sub(9,4)", program(FUNCTIONS + "[al: test sub(9, 4)]\n"))
    assert (result.returncode, result.out, result.err) == (0, "", "sub(9, 4) returned `5`.\n")


def test_an_unknown_test_is_refused_with_the_choices(program):
    result = al("run", "--test", "other", program(TESTED))
    assert result.returncode == 2
    assert "`test 1` and `test 2`" in result.err


def test_the_record_holds_what_was_read_and_the_arguments(program, tmp_path):
    record = tmp_path / "record.json"
    al("run", "--record", record, program(NEXT_BYTE), stdin=b"\xe9 unread")
    assert json.loads(record.read_text()) == {"stdin": "\udce9", "args": []}
    al("run", "--record", record, program("I)#", "a.lsr"), "--", "4")
    assert json.loads(record.read_text()) == {"stdin": "", "args": ["4"]}


def test_the_record_never_replaces_the_program(program):
    path = program(NEXT_BYTE)
    assert al("run", "--record", path, path).returncode == 2
    assert path.read_text() == NEXT_BYTE
