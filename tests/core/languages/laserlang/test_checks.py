"""What is reported of laserLANG programs, and what is left alone."""

import pytest

from tests.support.boards import check_problems, codes
from tests.support.commands import al


@pytest.mark.parametrize(
    "drawing",
    [
        """
        # header
        -v
        # note
        ~~~~~~ comment-in-grid
         "
        # footer
        """,
        """
        # header
        ~>v
        <</
        ~ left-of-tape: heading left
        """,
        """
        -v
         <
         ~ left-of-tape
        """,
        """
        ~v \\
         \\-/
         ~ silent-loop
        """,
    ],
)
def test_problems(drawing):
    check_problems(drawing, "laserlang")


@pytest.mark.parametrize(
    "text",
    [
        "-<",
        "~#\n <",
        "v \\\n\\=/",
        "v \\\n~ /",
        "-v\n# al: allow comment-in-grid\n '",
        "just words, and 1 or 2 signs!",
    ],
)
def test_no_problems(text):
    assert codes(text, language="laserlang") == []


def test_a_loop_that_runs_off_the_tape_is_not_endless():
    assert codes(">>>v<\\\n   \\ /", language="laserlang") == ["left-of-tape"]


def test_a_folder_check_passes_over_llvm(program, tmp_path):
    llvm = "; ModuleID = 'a.c'\ndefine i32 @main() {\n#\n  ret i32 0\n}\n"
    named = program(llvm, "llvm.ll")
    program("# laserLANG\n=\n" + llvm.replace("#", ""), "claimed.ll")
    program("-=", "plain.ll")
    assert al("check", tmp_path).out == "Checked 2 files: no problems.\n"
    assert "comment-in-grid" in al("check", named).out
