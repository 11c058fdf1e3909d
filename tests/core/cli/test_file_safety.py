"""`--fix` and `al fmt` change boards only, and only their text."""

import ctypes
import os
import resource

import pytest

from al_core.analysis.analysis import Analysis
from al_core.analysis.recognition import is_mostly_board
from al_core.registry import all_languages, language_of
from tests.support.commands import EXAMPLES, al

# Both commands have something to do here.
FAULTY = "{> f> $  \n"
REWRITES = {("check", "--fix"): "{> F> $  \n", ("fmt",): "{> f> $\n"}
rewrites = pytest.mark.parametrize("command", REWRITES, ids=" ".join)
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")

FOREIGN = {
    "table.al": 'table 50100 "Bike Part" \n{\n\tfields { field(1; No; Code[20]) { } }\n}\n',
    "extension.al": "// v\npageextension 7 Bikes extends Items \n{\n\tlayout { }\n}\n",
    "interface.al": "interface IBell \n{\n\tprocedure Ring();\n}\n",
    "wide.al": "codeunit 1 Pump \r\n{\r\n\ttrigger OnRun() begin end;\r\n}\r\n".encode("utf-16"),
    "disabled.al": "// codeunit 2 Spare \n// {\n//\tprocedure Inflate()\n// }\n",
    "autoload.al": "# NOTE: Derived from lib/Bike.pm. \npackage Bike;\nsub ring {\n\t1 }\n1;\n",
    "bare.al": "sub ring { \n\t$_[0]->{n}++;\n}\n1;\n",
    "letter.al": "Dear Ada, \n\nthe bicycle is ready\n\nBest wishes\n",
    "module.ll": '%"struct.Bike" = type { i32 }\n',
    "scanner.ll": "%option noyywrap\n%%\n",
}
_PR_CAPBSET_DROP = 24
_FILE_CAPABILITIES = range(4)  # CHOWN, DAC_OVERRIDE, DAC_READ_SEARCH and FOWNER


def without_privileges():
    """Make file permissions bind root too. For other users this fails, and is not needed."""
    for capability in _FILE_CAPABILITIES:
        ctypes.CDLL(None).prctl(_PR_CAPBSET_DROP, capability, 0, 0, 0)


@rewrites
def test_a_scan_skips_and_counts_files_of_other_languages(program, tmp_path, command):
    before = {path: path.read_bytes() for path in map(program, FOREIGN.values(), FOREIGN)}
    board = program(FAULTY)
    result = al(*command, tmp_path)
    assert result.returncode == 0
    assert f"skipped {len(FOREIGN)} files in another language" in result.err
    assert {path: path.read_bytes() for path in before} == before
    assert board.read_text() == REWRITES[command]


@rewrites
@pytest.mark.parametrize(
    "text",
    [
        FOREIGN["table.al"],
        FOREIGN["letter.al"],
        "How to begin \nType this row:\n{> $\nThen run it\nand look closely\nat the output\n",
    ],
)
def test_a_named_file_that_is_mostly_not_a_board_is_left(program, command, text):
    path = program(text)
    result = al(*command, path)
    assert (result.returncode, path.read_text()) == (2, text)
    assert "most of it is not a board" in result.err
    assert al(*command, "-", stdin=text.encode()).out == text


def test_prose_is_left_in_other_languages_too(program):
    path = program("To do.\n• buy\tmilk\n• oil the chain\n", "list.dots")
    assert al("check", "--fix", path).returncode == 2
    assert path.read_text() == "To do.\n• buy\tmilk\n• oil the chain\n"


def test_a_small_board_with_bare_notes_is_still_fixed(program):
    path = program(" this prints seven\n\n{> 7> $\n\n page 2 of my notes\n")
    al("check", "--fix", path)
    assert path.read_text().startswith("[this prints seven]\n")


def test_no_example_is_taken_for_something_else():
    boards = [
        (each, path.read_text()) for path in EXAMPLES.iterdir() if (each := language_of(path))
    ]
    for language in all_languages():
        boards += ((language, block.example) for block in language.blocks)
        boards += ((language, check.faulty) for check in language.checks)
    assert [text for each, text in boards if not is_mostly_board(Analysis(each, text))] == []


@rewrites
def test_a_read_only_file_is_refused(program, command):
    path = program(FAULTY)
    path.chmod(0o444)
    result = al(*command, path)
    assert (result.returncode, path.read_text()) == (2, FAULTY)
    assert "a.al: cannot write the file: it is read-only" in result.err


@rewrites
def test_hard_links_stay_joined(program, tmp_path, command):
    (tmp_path / "twin").hardlink_to(program(FAULTY))
    al(*command, tmp_path / "a.al")
    assert (tmp_path / "twin").read_text() == REWRITES[command]


def test_extended_attributes_are_kept(program):
    path = program(FAULTY)
    try:
        os.setxattr(path, "user.origin", b"workshop")
    except OSError:
        pytest.skip("this file system has no extended attributes")
    assert al("fmt", path).returncode == 0
    assert (path.read_text(), os.getxattr(path, "user.origin")) == ("{> f> $\n", b"workshop")


@as_root
@pytest.mark.parametrize(
    ("mode", "start", "text"),
    [
        (0o644, None, "{> f> $\n"),
        (0o666, without_privileges, "{> f> $\n"),
        (0o644, without_privileges, FAULTY),
    ],
)
def test_the_file_of_another_user_stays_theirs(program, tmp_path, mode, start, text):
    path = program(FAULTY)
    path.chmod(mode)
    os.chown(path, 4321, 8765)
    assert al("fmt", path, preexec_fn=start).returncode == (2 if text == FAULTY else 0)
    assert (path.read_text(), path.stat().st_uid, path.stat().st_gid) == (text, 4321, 8765)
    assert list(tmp_path.iterdir()) == [path]


def test_a_write_that_runs_out_of_room_leaves_the_old_text(program, tmp_path):
    path = program("{>\t\t\t\t$\n")
    result = al("fmt", path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (12, 12)))
    assert (result.returncode, path.read_text()) == (2, "{>\t\t\t\t$\n")
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("command", ["check", "fmt"])
@pytest.mark.parametrize("mode", [0o000, 0o444])
def test_an_unreadable_folder_is_named(program, tmp_path, command, mode):
    program("{> $\n")
    locked = program("{> $\n", "locked/b.al").parent
    locked.chmod(mode)
    result = al(command, tmp_path, preexec_fn=without_privileges)
    locked.chmod(0o755)
    assert result.returncode == 2
    assert f"error: {locked}" in result.err
    assert "no problems" not in result.out
