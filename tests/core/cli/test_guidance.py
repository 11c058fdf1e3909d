"""What `al` says when a command line or a run is not what its user meant."""

import subprocess

import pytest

from tests.support.commands import EXAMPLES, al


def test_al_alone_shows_examples():
    result = al()
    assert "examples:\n  al run " in result.out
    assert result.returncode == 0


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [
        (["chekc"], "check"),
        (["my board.dots", "--trace"], "al run 'my board.dots' --trace"),
        (["."], "al check ."),
        (["check", "--stirct"], "--strict"),
    ],
)
def test_a_slip_gets_a_suggestion(arguments, meant):
    result = al(*arguments)
    assert f"Did you mean `{meant}`?" in result.err
    assert (result.out, result.returncode) == ("", 2)


def test_run_reads_the_program_from_stdin():
    assert al("run", "-", stdin=b"{> 7> $").out == "7\n"
    assert al("run", "--language", "asciidots", "-", stdin=b".-#8-$#").out == "8\n"
    assert "--> <stdin>:1:4" in al("run", "-", stdin=b"{> x").err


def test_the_long_extension_of_asciidots(program, tmp_path):
    assert al("run", program(".-#8-$#", "a.asciidots")).out == "8\n"
    assert al("check", tmp_path).out == "Checked 1 file: no problems.\n"


def test_arguments_that_nothing_can_read_get_a_note(program):
    result = al("run", program("{> $"), "--", "--trace")
    assert (result.out, result.returncode) == ("1\n", 0)
    assert "take no arguments, so `--trace` is ignored. Options" in result.err
    assert al("run", EXAMPLES / "factorial.lsr", "--", 3).err == ""


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.dots", ".-#6-[*]-$#", "a dot is stuck at `*` (1:7), holding 6"),
        ("a.al", "{> 6> m> $", "a laser is stuck at `m` (1:7), holding 6"),
    ],
)
def test_a_silent_run_names_what_is_stuck(program, name, text, words):
    result = al("run", program(text, name))
    assert (result.out, result.returncode) == ("", 0)
    assert words in result.err


def test_a_silent_run_names_what_was_stuck_in_a_call(program):
    path = program("{> _> v\n     !f\n      v\n      $\n\n/f \\\n v\n m\n v\n\\f /\n")
    result = al("run", path, stdin=b"A")
    assert (result.out, result.returncode) == ("", 0)
    assert "a laser is stuck at `m` (8:2), holding 65" in result.err
    assert "in f(65)" in result.err


def test_no_note_for_a_spare_laser_of_a_call_that_returned(program):
    path = program("{> v\n  !f\n   v\n   #\n\n/f    \\\n v\n *> m\n v\n\\f    /\n")
    assert al("run", path).err == ""


@pytest.mark.parametrize("text", [".-$#-[*]-$#", ".-#6-", ".-[*]\n\n.-------&\n.-----------"])
def test_no_note_after_output_or_a_chosen_end(program, text):
    assert al("run", program(text, "a.dots")).err == ""


@pytest.mark.parametrize(
    ("words", "offer"),
    [("al fm", "fmt"), ("al check --format co", "concise"), ("al run boa", "board.al")],
)
def test_completion_in_bash(program, tmp_path, words, offer):
    program("", "board.al")
    press_tab = f"""
        COMP_WORDS=({words}); COMP_CWORD={words.count(" ")}
        _shtab_al; echo "${{COMPREPLY[@]}}"
    """
    script = al("completion", "bash").out + press_tab
    result = subprocess.run(["bash"], input=script, cwd=tmp_path, capture_output=True, text=True)
    assert result.stdout.split() == [offer]
