"""Finding, nesting and sharing libraries."""

import pytest

from tests.core.languages.asciidots.helpers import ECHO, check, output, parse, run

USER = "%!a.dots f\n.-#7-f-$#\n"
ADDER = "%^X\n%$P\n P\n X-{+}-X\n    |\n    P\n"


@pytest.fixture
def main(tmp_path):
    return tmp_path / "main.dots"


def test_a_library_beside_the_program_hides_a_standard_one(program, main):
    text = "%!neg.dots f\n.-#7-f-$#"
    assert output(text, path=main) == "-7\n"
    program(ECHO, "neg.dots")
    assert output(text, path=main) == "in\n7\n"


def test_nested_imports_are_looked_for_beside_the_main_program(program, main):
    outer = program("%!b.dots g\n%^X\nX-g-X\n", "lib/a.dots")
    inner = program(ECHO, "b.dots")
    text = "%!lib/../lib/a.dots f\n.-#7-f-$#"
    assert output(text, path=main) == "in\n7\n"
    assert set(parse(text, path=main).libraries) == {str(outer), str(inner)}


def test_cells_of_one_alias_share_an_instance_and_two_aliases_do_not(program, main):
    program(ADDER, "a.dots")
    text = "%!a.dots f\n%!a.dots g\n.-#1-f-$#\n\n     {}\n.-#2-/\n"
    assert output(text.format("f"), path=main) == "3\n"
    assert output(text.format("g"), path=main) == ""


def test_dots_start_in_libraries_but_cannot_leave(program, main):
    library = program("%^X\n.-$'own'-X\n", "a.dots")
    result = run("%!a.dots f\nf", path=main)
    assert (result.status, result.stdout) == ("error", b"own\n")
    assert result.message.startswith(f"{library}:2:10: A dot cannot leave")


def test_an_unused_import_is_not_loaded():
    assert output("%!absent.dots f\n.-$#") == "0\n"


@pytest.mark.parametrize(
    ("library", "code", "words"),
    [
        ("%!b.dots g\n%^X\nXgX", "missing-library", "In row 1 of `a.dots`: There is no library"),
        ("%!main.dots g\n%^X\nXgX", "import-cycle", "`a.dots` imports itself through `main.dots`"),
        ("%+ABCD\n%^X\nX-X", "malformed-directive", "obsolete"),
        ("%^\n", "malformed-directive", "names no door"),
        (b"\0\1\2\0\0\0\xff", "missing-library", "cannot be loaded"),
        ("X-X\n", "unusable-import", "has no door"),
    ],
)
def test_a_fault_in_a_library_is_shown_at_its_import(program, main, library, code, words):
    program(library, "a.dots")
    [problem] = check(USER, path=main)
    assert (problem.code, problem.line) == (code, 1)
    assert words in problem.message
    assert run(USER, path=main).status == "error"


def test_a_missing_library_says_where_it_was_looked_for(main):
    [problem] = check(USER, path=main)
    assert str(main.parent) in problem.message
    assert "library`" in problem.message


def nest(program, depth, aliases):
    for level in range(depth):
        imports = "".join(f"%!{level + 1}.dots {alias}\n" for alias in aliases)
        program(f"{imports}%^X\nX{aliases}X\n", f"{level}.dots")
    program(ECHO, f"{depth}.dots")
    return "%!0.dots f\n.-f-$#\n"


def test_imports_nest_deeper_than_pythons_stack(program, main):
    text = nest(program, 1200, "f")
    assert output(text, path=main) == "in\n0\n"
    assert check(text, path=main) == []


def test_instances_are_counted_before_they_are_made(program, main):
    result = run(nest(program, 60, "fg"), path=main)
    assert result.status == "limit"
    assert "live-calls" in result.message
