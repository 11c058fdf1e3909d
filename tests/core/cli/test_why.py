"""`al why`."""

import json
import shlex

from tests.support.commands import al

ECHO = "{> _> i> $"
COUNTER = "{> 1> > *> $\n        v\n      ^<i"


def places(node):
    return [(node["column"], node["value"]), *(p for each in node["from"] for p in places(each))]


def test_the_tree_goes_from_the_printing_cell_to_the_input(program):
    result = al("why", program(ECHO), "--byte", 1, "--format", "json", stdin=b"A")
    assert places(json.loads(result.out)) == [(10, 66), (7, 66), (4, 65)]


def test_the_text_shows_the_tree_and_marks_its_cells(program):
    lines = al("why", program("r×#", "square.lsr"), "--", "6").out.splitlines()
    assert lines[0].startswith("`#` printed 36")
    assert "6 is an argument" in "".join(lines)
    assert lines[-2:] == ["1 | r×#", "  | ^^^"]


def test_a_test_gives_the_input(program):
    path = program(ECHO + '\n[al: test input "B"]')
    assert "read 66 from the input" in al("why", path, "--test", 1).out


def test_a_long_tree_of_an_endless_run_is_cut_and_says_so(program):
    path = program(COUNTER)
    assert "--max-nodes" in al("why", path, "--byte", 9_000).out
    node = json.loads(al("why", path, "--byte", 9_000, "--format", "json", "--max-nodes", 3).out)
    assert node["from"][0]["from"][0]["more"]


def test_a_byte_past_the_output_is_refused(program):
    result = al("why", program(ECHO), "--byte", 3, stdin=b"A")
    assert (result.returncode, result.out) == (2, "")
    assert "the last is byte 2" in result.err


def test_a_failing_test_names_a_command_that_traces_its_wrong_byte(program):
    path = program(ECHO + '\n[al: test input "A" output "67\\n"]', "two words.al")
    [line] = (each for each in al("test", path).out.splitlines() if ": al why " in each)
    words = shlex.split(line.partition(": al ")[2])
    assert words[-2:] == ["--byte", "1"]
    assert "read 65 from the input" in al(*words).out
