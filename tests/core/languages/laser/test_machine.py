"""What Laser programs do."""

from math import factorial

import pytest

import al_core
from al_core.runtime.machine import BeamSegment
from al_core.text.geometry import Cell
from tests.support.commands import EXAMPLES
from tests.support.single_beam import analysed, parsed, traced

LARGEST = 2**63 - 1


def run(text, *args, **options):
    return al_core.run(text, language="laser", args=args, max_ticks=100_000, **options)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("٣4+#", "7"),
        ("8-#", "-8"),
        ("'-9'4÷'-9'4%9'-4'%#", "1 -1 -2"),
        (f"'{LARGEST}'1+r'-1'÷#", f"{-LARGEST - 1} {-LARGEST - 1}"),
        (f"'-1''{LARGEST}'*9'-3'*#", "1 -1"),
        (f"'{'0' * 5000}8'#", "8"),
        ('"x""y"+3+#', "3yx"),
        ('"9""80"g7"7"="q"rl#', "0 1 1"),
        ("'8589934592'!'-3'!#", f"-3 {2**33 - 1}"),
        ('"🙂")n#', "128579"),
        ('""nc#', "0"),
        ("\"t\"'66''65'B#", "AB t"),
        ("789d#", "8 7 9"),
        ("1U2DR3OUOU#", "3 1\n1\n2"),
        ("1U2U3DP#", "3"),
        ("PU5#", "5"),
        ("U5w6D#", "5"),
        ("'90'62L÷#", "30"),
        ('7"k"12L+#', "3k7"),
        ("L×4L×#", "4"),
        ("45L-L)#", "-4 -3"),
        ("45Lo6#", "5\n4\n6"),
        ('1L"2Lv#', "2 1"),
        ("\ufeff1v\r\n 2\r\t#\n", "2 1"),
        ("1^\n #\n 2", "2 1"),
        ('"x#', "x#"),
        ('v\n"\n\n"\nn\n#', "0"),
    ],
)
def test_output(text, printed):
    result = run(text)
    assert (result.status, result.stdout.decode()) == ("finished", printed + "\n"), result.message


@pytest.mark.parametrize(
    ("branch", "from_the_left", "from_above"),
    [("⌞", "up", "right"), ("⌜", "down", "right"), ("⌟", "up", "left"), ("⌝", "down", "left")],
)
def test_a_branch_turns_only_on_zero(branch, from_the_left, from_above):
    assert run(f"1{branch}#").stdout == b"1\n"
    assert run(f"0{branch}\n 2\n #\n 1").stdout[:1] == {"up": b"1", "down": b"2"}[from_the_left]
    assert run(f"0v\n1{branch}2#").stdout[:1] == {"left": b"1", "right": b"2"}[from_above]


@pytest.mark.parametrize(
    ("text", "args", "printed"),
    [
        ("#", ["08", "b", '"4"', '"', ""], '8 b 4 " '),
        ("+#", ["-4", "1"], "-41"),
        ("+#", ['"4"', "1"], "41"),
        ("ioI#", ["1", "2", "3"], "3\n1 2"),
        ("c# aside", ["1"], "0"),
    ],
)
def test_arguments(text, args, printed):
    assert run(text, *args).stdout.decode() == printed + "\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1+#", "1:2: In tick 1, `+` needs 2 values, but stack 0 holds only 1."),
        ("u#", "stack 0 is empty"),
        ('"a"⌝#', "needs a number"),
        ('"a"L)#', "`L)` needs a number"),
        ("1n#", "needs text"),
        ("10%#", "by zero"),
        ("'55296'b#", "code 55296"),
        ("0b(#", "code -1"),
        ("1w#", "stack below"),
        ("PD#", "stack below"),
        ("PI#", "deleted the last"),
        ("i#", "none is left"),
        ("''#", "holds nothing"),
        ("'1_0'#", "`1_0`"),
        (f"'{LARGEST + 1}'#", "64 bits"),
        ("\n", "no cells"),
    ],
)
def test_errors(text, message):
    result = run(text)
    assert (result.status, result.exit_code, result.stdout) == ("error", 1, b"")
    assert message in result.message


def test_an_oversized_argument_fails_before_the_first_tick():
    result = run("1o#", "9" * 5000)
    assert (result.status, result.ticks, result.stdout) == ("error", 0, b"")


def test_l_and_its_operand_are_one_tick():
    assert run("L1 #").ticks == 3


@pytest.mark.parametrize(
    ("text", "things"),
    [
        ("1", "values on the stacks"),
        ("1R", "values on the stacks"),
        ("U", "stacks"),
        ('"é"v\n   >r+', "bytes in one string"),
        ('"v\n x', "bytes in one string"),
    ],
)
def test_limits(text, things):
    result = run(text, limits={"held-values": 50, "value-bytes": 100})
    assert result.status == "limit"
    assert f"0 {things}" in result.message


def test_long_text_counts_as_several_values():
    assert run("rrr#", "x" * 5000, limits={"held-values": 50}).status == "limit"


def test_no_ray_crosses_the_edge():
    _, events = traced(parsed("laser", "^\n#\n1"))
    assert [(each.start, each.end) for each in events if isinstance(each, BeamSegment)] == [
        (Cell(2, 0), Cell(1, 0))
    ]


@pytest.mark.parametrize("text", ["p#", "1-#", "c#", "1u#", "B#", "R#", "1L+#", "#", "i#", "I#"])
def test_the_preview_stops_where_the_arguments_matter(text):
    preview = analysed("laser", text).preview()
    assert (preview.wants, preview.findings) == ("arguments", {})


def test_the_preview_shows_what_a_halt_is_sure_to_print():
    assert analysed("laser", "12+#").preview().cells[Cell(0, 3)].printed == b"3\n"


EXAMPLE_RUNS = {
    "countdown.lsr": ([], "".join(f"{n}\n" for n in range(9, 0, -1))),
    "factorial.lsr": (["20"], f"{factorial(20)}\n"),
    "hello.lsr": ([], "Hello, world!\n"),
}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.lsr")), ids=lambda path: path.name)
def test_examples(path):
    args, printed = EXAMPLE_RUNS[path.name]
    result = run(path.read_bytes(), *args)
    assert (result.status, result.stdout.decode()) == ("finished", printed)
    assert al_core.check(path.read_bytes(), language="laser") == []
