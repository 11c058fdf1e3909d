"""Text that pasting has changed gets a warning, and a fix that works."""

import pytest

import al_core
from al_core.text.edits import text_after
from al_core.text.grid import Grid
from tests.support.boards import codes
from tests.support.commands import al

CASES = [
    ("asciidots", "indented-directive", "  %$W\n  .-#3-W\n  W-$#\n", "3\n"),
    ("asciidots", "look-alike", ".-$\u201cIt\u2019s so\u201d\n", "It\u2019s so\n"),
    ("asciidots", "look-alike", "\u201dih\u201c$-.\n", "hi\n"),
    ("asciidots", "look-alike", ".\u2013#3-$#\n", "3\n"),
    ("asciidots", "look-alike", ".-#5-{\u2212}-$#\n.-#2--/\n", "3\n"),
    ("asciidots", "tab-character", "\u00a0\u2003.-$'a\u00a0b'\n", "a\u00a0b\n"),
    ("asciidots", "tab-character", "%!neg.dots\u00a0n\n.-#3-n-$#\n", "-3\n"),
    ("laser", "look-alike", "\u201cHey\u201d#\n", "Hey\n"),
    ("laser", "look-alike", "\u201940\u20192+#\n", "42\n"),
    ("laser", "look-alike", "33\u2013#\n", "0\n"),
    ("laser", "look-alike", '"a\u00a0b"#\n', "a b\n"),
    ("laser", "stray-header", "#!/opt/laser\n4v\n >5+#\n", "9\n"),
    ("laser", "stray-header", "```laser\n45+#\n```\n", "9\n"),
    ("laser", "stray-header", "\n\n45+#\n", "9\n"),
    ("laser", "tab-character", "7   v\n\t#\n", "7\n"),
    ("laserlang", "look-alike", '-\u2013v\n  "\n', "2"),
    ("laserlang", "stray-header", '```laserlang\n--v\n  "\n```\n', "2"),
    ("laserlang", "stray-header", '~~~\n# Two.\n--v\n  "\n~~~\n', "2"),
    ("laserlang", "stray-header", '  #!/opt/laserlang\n  --v\n    "\n', "2"),
    ("laserlang", "indented-comment", '  # Says two.\n  #\n  --v\n    "\n', "2"),
    ("laserlang", "tab-character", '----v\n\t"  the end\n', "4"),
]


@pytest.mark.parametrize(("language", "code", "text", "output"), CASES)
def test_the_fix_gives_the_program_that_was_meant(language, code, text, output):
    [problem] = (each for each in al_core.check(text, language=language) if each.code == code)
    mended = text_after(Grid(text), next(iter(problem.finding.fixes())).writes)
    assert al_core.run(mended, language=language, max_ticks=500).stdout.decode() == output
    assert codes(mended, language=language) == []


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("asciidots", '.-$"\u201ca\u201d \u2014 b"  `` \u2018c\u2019\n'),
        ("asciidots", '  .\n  |\n  $\n  "\n  %$x\n  "\n'),
        ("laser", '"\u201ca\u201d \u2014 b"#  \u2018c\u2019\n'),
        ("laser", "    45+#\n"),
        ("laser", "7v\tturns down\n #\tends here\n"),
        ("laserlang", "~~~\n--\n"),
        ("laserlang", '#!/opt/laserlang\n we\u2019d --v\n        "\n'),
    ],
)
def test_what_changes_nothing_is_left_alone(language, text):
    assert not {code for _, code, _, _ in CASES} & set(codes(text, language=language))


def test_a_program_is_not_moved_up_if_it_would_read_the_blanks_left_behind():
    text = '#!/opt/some/laser\nv\n>  v\nk"#>"o\n'
    [problem] = (p for p in al_core.check(text, language="laser") if p.code == "stray-header")
    assert list(problem.finding.fixes()) == []


def test_an_invisible_character_in_a_number_is_reported():
    assert codes(".-#4\u200b2-$#\n", language="asciidots") == ["ambiguous-width"]
    assert codes('.-$"4\u200b2"\n', language="asciidots") == []


def test_fix_mends_a_pasted_program(program):
    path = program("```\n\u201820\u2019\u201822\u2019+#\n```\n", "a.lsr")
    al("check", "--fix", path)
    assert al("run", "--max-ticks", 100, path).out == "42\n"
