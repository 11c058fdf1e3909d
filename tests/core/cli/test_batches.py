"""`al check` and `al fmt`: what they read, and how they report."""

import json
import os

import pytest

from tests.support.commands import al


def checked(folder, *arguments):
    records = json.loads(al("check", "--format", "json", *arguments, cwd=folder).out)
    return [record["file"] for record in records]


def test_gitignore_rules_hold_from_the_top_of_the_repository(program, tmp_path):
    program("*.al\n", ".gitignore")  # Outside the repository.
    (tmp_path / "repo/.git").mkdir(parents=True)
    program("build/\n*.gen.al\n/top.al\n!\n", "repo/.gitignore")
    program("!kept.gen.al\n", "repo/src/.gitignore")
    for name in ["top.al", "build/a.al", "src/top.al", "src/b.gen.al", "src/kept.gen.al"]:
        program("{> i", f"repo/{name}")
    repo = tmp_path / "repo"
    assert checked(repo) == checked(repo, "src") == ["src/kept.gen.al", "src/top.al"]
    assert checked(repo, "top.al", "--strict", "build") == ["top.al", "build/a.al"]
    assert len(checked(repo, "--no-ignore")) == 5


def test_check_reads_stdin_and_has_a_one_line_format():
    [line] = al("check", "--format", "concise", "-", stdin=b"{> i").out.splitlines()
    assert line.startswith("<stdin>:1:4: warning[no-output]: `i` has no output mirror")
    named = al("check", "--format", "concise", "--stdin-filename", "x.dots", "-", stdin=b"--$#")
    assert named.out.startswith("x.dots:1:1: warning[no-start]")


def test_fix_on_stdin_prints_the_text_alone():
    result = al("check", "--fix", "-", stdin=b"{> f> i")
    assert result.out == "{> F> i"
    assert "no-output" in result.err


@pytest.mark.parametrize(("command", "row"), [("check", "{> F> $ "), ("fmt", "{> f> $")])
def test_diff_writes_nothing(program, tmp_path, command, row):
    path = program("[x]\n{> f> $ ")
    result = al(command, "--diff", cwd=tmp_path)
    end = "\n\\ No newline at end of file\n"
    assert result.out == f"--- a.al\n+++ a.al\n@@ -1,2 +1,2 @@\n [x]\n-{{> f> $ {end}+{row}{end}"
    assert (result.returncode, path.read_text()) == (1, "[x]\n{> f> $ ")


def test_fmt_checks_and_then_tidies(program, tmp_path):
    path = program("{>\t$  \r\n".encode("utf-16"))
    dots = program(".-$#  \n", "b.dots")
    untidy = al("fmt", "--check", cwd=tmp_path)
    assert (untidy.out, untidy.returncode) == ("a.al: would be formatted\n", 1)
    assert al("fmt", cwd=tmp_path).err == "Formatted 1 of 2 files.\n"
    assert (path.read_bytes(), dots.read_text()) == ("{>  $\r\n".encode("utf-16"), ".-$#  \n")
    assert al("fmt", "--check", cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("text", [b"{>\t$ \n", b"{>  $\n"])
def test_fmt_is_a_filter(text):
    result = al("fmt", "-", stdin=text)
    assert (result.out, result.err, result.returncode) == ("{>  $\n", "", 0)


def test_colour_can_be_forced_either_way(program):
    path, forcing = program("{> i"), {**os.environ, "FORCE_COLOR": "1", "NO_COLOR": ""}
    assert "\x1b[1;33mwarning" in al("check", "--color", "always", path).out
    assert "\x1b[1;33mwarning" in al("--color", "always", "check", path).out
    assert "\x1b[1;33mwarning" in al("check", path, env=forcing).out
    assert "\x1b" not in al("check", "--color", "never", path, env=forcing).out


@pytest.mark.parametrize(
    "command",
    [
        *(f"check --format {format}" for format in ("text", "concise", "json", "github")),
        *("check --fix", "check --diff", "fmt --check", "fmt --diff", "run", "run a.al", ""),
    ],
)
def test_odd_names_are_escaped(program, command):
    path = program("[\x1b]\n{> f> $ \n", os.fsdecode(b"caf\xe9/\x1b[2Jodd.al"))
    result = al(*command.split(), path)
    shown = (result.stdout + result.stderr).decode()
    assert "odd.al" in shown
    assert "\x1b" not in shown
