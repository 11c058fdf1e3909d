"""One slip in a working laserLANG program gives one problem, at its cause, with the repair."""

import pytest

import al_core
from al_core.interface.problems import board
from tests.support.boards import codes, fixed

PROGRAM = board("""
    # Counts down, then counts up in the next cell.
    -----v    \\
         '
         "
         #    /
         \\>-------\\
                  '
                  '
            /-----/
            "
    """)


def check(text):
    return al_core.check(text, language="laserlang")


def with_line(line, text):
    lines = PROGRAM.split("\n")
    lines[line - 1] = text
    return "\n".join(lines)


def test_the_program_is_clean():
    assert check(PROGRAM) == []


@pytest.mark.parametrize(
    ("line", "text", "column", "code", "words"),
    [
        (6, "      \\>-------\\", 7, "broken-path", "Shift the row one column left"),
        (9, "       /-----/", 14, "broken-path", "Shift the row one column right"),
        (3, "      '", 7, "broken-path", "out of line"),
        (6, "     \\>-------/", 15, "broken-path", "a slip for `\\`"),
        (6, "     \\>-------]", 15, "broken-path", "a slip for `\\`"),
        (6, "     \\>-------", 15, "broken-path", "`\\` seems to be missing"),
        (5, "          /", 6, "broken-path", "`#` seems to be missing"),
        (6, "     \\>---_---\\", 11, "stray-character", "`_` is not a command"),
        (6, "     \\>--- ---\\", 11, "gap-in-run", "run of `-`"),
        (2, "-----v", 11, "open-loop", "would close the loop"),
        (2, "-----v    /", 11, "open-loop", "would close the loop"),
    ],
)
def test_a_slip_is_reported_once_and_its_fix_undoes_it(line, text, column, code, words):
    faulty = with_line(line, text)
    [problem] = check(faulty)
    assert (problem.code, problem.line, problem.column) == (code, line, column)
    assert words in problem.message
    fix = next(iter(problem.finding.fixes()))
    assert not fix.safe
    assert [row.rstrip() for row in fixed(faulty, fix).split("\n")] == PROGRAM.split("\n")


def test_a_loop_that_lost_its_counter_is_stuck():
    [problem] = check(with_line(3, ""))
    assert (problem.code, problem.line, problem.column) == ("stuck-loop", 5, 6)


def test_a_mirror_one_row_off_is_moved():
    faulty = "---\n   \\\n   '\n   \"\n"
    [problem] = check(faulty)
    assert (problem.line, problem.column) == (2, 4)
    mended = fixed(faulty, next(iter(problem.finding.fixes())))
    assert al_core.run(mended, language="laserlang").stdout == b"2"


def test_the_consequences_are_related_places_and_the_dead_code_fades():
    [problem] = check("--/\n  '\n  \"\n")
    assert [tuple(each.span.start) for each in problem.finding.related] == [(1, 2)]
    assert [tuple(span.start) for span in problem.finding.dead] == [(1, 2), (2, 2)]


def test_a_deleted_mirror_is_put_back_with_the_rest_of_its_row():
    faulty = '-v\n --v\n    "\n'
    [problem] = check(faulty)
    assert fixed(faulty, next(iter(problem.finding.fixes()))) == '-v\n \\--v\n    "\n'


def test_where_a_stray_beam_ends_up_is_reported_only_if_the_guess_is_waived():
    faulty = board("""
    --v \\
      '
      \\ /
      \\-----v
            "
    """)
    assert codes(faulty, language="laserlang") == ["broken-path"]
    assert codes(f"# al: allow broken-path\n{faulty}", language="laserlang") == ["silent-loop"]


def test_no_fix_turns_a_row_into_a_comment():
    faulty = 'v\n\'\n #--v\n"   "\n"\n'
    fixes = [fix for problem in check(faulty) for fix in problem.finding.fixes()]
    assert fixes
    assert not any("\n#" in fixed(faulty, fix) for fix in fixes)


@pytest.mark.parametrize(
    "text",
    [
        '---v   three steps - very simple\n   "   prints/shows it\n\nsee "notes" > v2\n',
        '----- ----- --v\n              "\n',
        '-a-b-c-v\n       "\n',
        '--two--v\n       "\n',
        '--v\n  "\n  -\n  "\n',
        '-- -v\n    "\n',
    ],
)
def test_prose_groups_labels_and_a_planned_end_are_left_alone(text):
    assert check(text) == []


def test_a_slip_is_found_far_into_a_large_board():
    rows = [" " * (3 * step) + "\\--\\" for step in range(400)]
    rows[300] = rows[300][:-1] + "/"
    [problem] = check("v\n" + "\n".join(rows) + "\n")
    assert (problem.code, problem.line) == ("broken-path", 302)
