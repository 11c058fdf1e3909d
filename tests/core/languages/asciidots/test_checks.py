"""What each check reports, what it leaves alone, and what its fixes do."""

import pytest
from hypothesis import given, settings

from al_core.languages.asciidots.syntax.loader import STANDARD_FOLDER
from al_core.text.edits import text_after
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from tests.core.languages.asciidots.helpers import check, programs


@pytest.mark.parametrize(
    ("text", "code", "place", "words"),
    [
        (".-#7-  -$#", "broken-path", "1:5", "2 cells short of `-` at 1:8"),
        (".-#7-\n     -$#", "broken-path", "1:5", "by one row"),
        (".-#7--", "broken-path", "1:6", "before it has done anything"),
        (".-#7|", "broken-path", "1:5", "side-on"),
        (".-#1-{+}-$#\n.-#2-/", "broken-path", "2:1", "probably one column too far left"),
        (".-#4-*-- ---{*}-$#\n     \\-------/", "broken-path", "1:8", "1 cell short"),
        (".-#4-[*}-$#", "unmatched-bracket", "1:6", "no `]` two cells to its right"),
        (".-#4-*]-$#", "unmatched-bracket", "1:7", "no `[` two cells to its left"),
        ('.-$bye"', "incomplete-command", "1:3", "prints nothing"),
        ('.-"bye"-$#', "incomplete-command", "1:3", "opens no text"),
        (".-42-$#", "incomplete-command", "1:3", "sets nothing"),
        (".-$#-#", "incomplete-command", "1:6", "does nothing"),
        (".-?-$#", "incomplete-command", "1:3", "reads nothing"),
        ("%!val_to_addr.dots n\n.-#1-n-$@", "unportable-spelling", "1:3", "`val_to_id.dots`"),
        (".-#1-{+}-$#\n\n.-#2--/", "broken-path", "3:7", "short of `{+}`"),
        (".#7-$#", "stranded-start", "1:1", "`#` at 1:2 does not"),
        (".-$#\n\n.", "stranded-start", "3:1", "nothing is there"),
        ("#$-.-$#", "ambiguous-start", "1:4", "could also go left"),
        ('.-$"a.-b"', "dot-in-string", "1:6", "leads it right"),
        ('.-$"a``b"', "unclosed-string", "1:4", "Backticks"),
        (".-$'ab", "unclosed-string", "1:4", "never prints its newline"),
        (".-{q}\n.--/", "unknown-operator", "1:4", "Choose one of"),
        (".-~-$#", "starved-operator", "1:3", "no partner can reach it. Lead a dot in from above"),
        (".-[+]", "starved-operator", "1:4", "no keeper can reach it. Lead a dot in from above"),
        ("%$A\n.-$#", "unpaired-warp", "1:3", "never used"),
        ("%$A\n.-A", "unpaired-warp", "2:3", "no other end"),
        ("%$A\n  |\n  .\nA A", "unpaired-warp", "1:3", "in a directive"),
        ('%$A\nA$"A"\n.-A', "unpaired-warp", "2:4", "counting quoted text"),
        ('.-$#\n\n--$"so many words"', "unreachable", "3:1", "18 cells"),
        ("%!neg.dots ng\n.-$#", "unusable-import", "1:1", "not a single character"),
        ("%!a n\n%!neg.dots n\n.-n$#", "unusable-import", "1:1", "row 2 takes its alias"),
        ("", "no-start", "1:1", "No dot starts"),
        (".-\u00a0-$#", "tab-character", "1:3", "no-break space"),
        (".---{+}--.\n.----/", "deadlock", "1:6", "In tick 6"),
    ],
)
def test_one_mistake_is_one_problem(text, code, place, words):
    [problem] = check(text)
    assert (problem.code, f"{problem.line}:{problem.column}") == (code, place)
    assert words in problem.message


@pytest.mark.parametrize(
    "text",
    [
        ".-$#--",
        '.-$"One. Two... 3.5"',
        '.-$"光\t"-$#',
        ".-$#\n\nThis prints a zero, and/or ends... e.g. like so.\n----------",
        "/.$#\\\n\\---/",
        "($'.-$#)",
        "%$A %$B\n.-A\nA-B\nB-$#",
        "%^X\nX-$#-X",
        ".-5#-$#",
        ".-@1-@:-$@",
        '%$E\n.-E\nE-$"THE END"',
        ".-$#\n\n\n /\\_/\\   .--.\n( o.o )  |  |\n > ^ <   '--'",
        ".-$#\n\n[x] done",
        ".-$#\n\n--$#  `` al: allow unreachable",
    ],
)
def test_what_is_meant_is_left_alone(text):
    assert check(text) == []


def test_a_guess_keeps_what_was_seen_as_a_related_place():
    [problem] = check(".-#1-{+}-$#\n.-#2-/")
    [seen] = problem.finding.related
    assert (str(seen.span.start), seen.label) == ("1:6", "a dot heading up dies on this `{`")


@pytest.mark.parametrize("path", sorted(STANDARD_FOLDER.glob("*.dots")), ids=lambda path: path.name)
def test_the_standard_libraries_have_no_problems(path):
    assert check(path.read_text(encoding="utf-8"), path=path) == []


@pytest.mark.parametrize(
    ("before", "after", "safe"),
    [
        (".-#7-  -$#", ".-#7----$#", False),
        ("  /-$#\n  |\n.-\\", "  /-$#\n  |\n.-/", False),
        (".---\n   |\n   \\$#", ".--\\\n   |\n   \\$#", False),
        (".-\\\n  --$#", ".-\\\n  \\-$#", False),
        (".--\\\n.----$#\n   \\-$#", ".--\\\n.--+-$#\n   \\-$#", False),
        (" .#7-$#", ".-#7-$#", False),
        (". -$#", ".--$#", False),
        ('.-$"a b  ', '.-$"a b" ', False),
        (".-{l}\n.--/", ".-{L}\n.--/", False),
        (".-{≥}\n.--/", ".-{G}\n.--/", True),
        ("•-$'•'", ".-$'•'", True),
        ("%!neg n\n.-n$#", "%!neg.dots n\n.-n$#", False),
        ("%!neg.dots  n\n.-n$#", "%!neg.dots n \n.-n$#", False),
    ],
)
def test_fixes(before, after, safe):
    [problem] = check(before)
    fix = next(iter(problem.finding.fixes()))
    assert (text_after(Grid(before), fix.writes), fix.safe) == (after, safe)
    assert check(after) == []


@settings(max_examples=settings().max_examples // 3)  # Each example is checked many times.
@given(programs)
def test_a_fix_removes_its_problem_and_moves_no_other_cell(text):
    grid = Grid(text)
    for problem in check(text):
        for fix in problem.finding.fixes():
            mended = Grid(text_after(grid, fix.writes))
            left = [(each.code, each.finding.span, each.message) for each in check(mended.text)]
            assert (problem.code, problem.finding.span, problem.message) not in left
            written = {cell for write in fix.writes for cell in write.span.cells()}
            for each in (grid, mended):
                cells = {Cell(r, c) for r, row in enumerate(each.rows) for c in range(len(row))}
                assert all(grid.at(cell) == mended.at(cell) for cell in cells - written)
