"""A bad byte is one cell: it is reported, it is kept, and it does not change the rest."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.base.errors import UsageError
from al_core.text.decoding import decode
from tests.support.commands import al

# `?` stands for the byte.
PROGRAMS = [
    ("a.al", "{> 7> $ [é ?]\n", "7\n"),
    ("a.dots", '.-$"é" `` ?\n', "é\n"),
    ("a.lsr", "35×#  th?\n", "15\n"),
    ("a.ll", 'é?--v\n    "\n', "2"),
]


def spoilt(text, byte=b"\xe9"):
    return text.encode().replace(b"?", byte)


@pytest.mark.parametrize(("mark", "byte"), [(b"", b"\xe9"), (b"\xef\xbb\xbf", b"\x8d")])
@pytest.mark.parametrize(("name", "text", "output"), PROGRAMS)
def test_a_bad_byte_is_one_cell_with_a_warning(program, name, text, output, mark, byte):
    path = program(mark + spoilt(text, byte), name)
    assert al("run", path).out == output
    [problem] = json.loads(al("check", "--format", "json", path).out)
    assert (problem["code"], problem["column"]) == ("undecodable-byte", text.index("?") + 1)
    assert f"0x{byte.hex().upper()}" in problem["message"]


def test_fix_keeps_a_bad_byte(program):
    path = program(spoilt("[→] {> V [?]\n       $\n"))
    assert "undecodable-byte" in al("check", "--fix", path).out
    assert path.read_bytes() == spoilt("[→] {> v [?]\n       $\n")


def test_laser_refuses_a_bad_byte_on_the_path():
    result = al_core.run(spoilt("82÷3?#\n", b"\xd7"), language="laser")
    assert result.status == "error"
    assert result.message.startswith("1:5: The byte 0xD7")


def test_a_bad_byte_in_a_library_is_reported_at_the_import(program):
    program(spoilt("%^X `` é ?\nX-#4-X\n"), "inner.dots")
    program("%!inner.dots i\n%^X\nX-i-X\n", "outer.dots")
    path = program("%!outer.dots o\n.-o-$#\n", "a.dots")
    [problem] = al_core.check(path.read_bytes(), language="asciidots", path=path)
    assert (problem.line, problem.code) == (1, "undecodable-byte")
    assert "`inner.dots` has an undecodable byte at 1:10" in problem.message


@pytest.mark.parametrize("prose", ["", "café", "“CAFÉ”", "«\u00a0thé\u00a0»", "3\u00a0×\u00a05"])
def test_windows_1252_is_read_even_where_a_part_is_valid_utf8(prose):
    data = f"35×# {prose}\n".encode("cp1252")
    assert al_core.run(data, language="laser").stdout == b"15\n"
    assert al_core.check(data, language="laser") == []


@given(st.sampled_from([b"", b"\xef\xbb\xbf", b"\xff\xfe", "é".encode()]), st.binary(max_size=12))
def test_whatever_is_read_is_saved_as_it_was(start, rest):
    try:
        decoded = decode(start + rest)
    except UsageError:
        return
    assert decoded.encode(decoded.text) == start + rest


def test_a_character_that_the_encoding_lacks_is_a_clear_error():
    with pytest.raises(UsageError, match=r"CP1252 has no U\+231E"):
        decode(b"\xd7").encode("⌞")


def test_a_run_warns_of_the_byte(program):
    done = al("run", program("23×#  naïve".encode()[:-4] + b"\xefve\n", "a.lsr"))
    assert done.stdout == b"6\n"
    assert b"a.lsr:1:9: The byte 0xEF" in done.stderr
