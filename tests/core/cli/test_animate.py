"""`al run --animate`, on a real pseudo-terminal."""

import json
from subprocess import DEVNULL, PIPE

import pytest

from tests.support.commands import EXAMPLES, al
from tests.support.terminal import CTRL_C, CTRL_D, ENTER, LEAVE_SCREEN, Terminal

ENDLESS = "{> > *> v\n     v\n     $\n   ^    <\n"


def animate(*arguments, speed=0, **options):
    return Terminal("run", "--animate", "--speed", speed, *arguments, **options)


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("status.al", "{> 7> $\n{> 0> d> }", ()),
        ("empty.al", "", ()),
        ("error.lsr", "7op#", ()),
        ("endless.al", ENDLESS, ("--max-ticks", 50)),
        ("endless.al", ENDLESS, ("--max-ticks", 0)),
        ("just-done.al", "{> $", ("--max-ticks", 2)),
        ("squares.dots", (EXAMPLES / "squares.dots").read_text(), ()),
        ("product.ll", (EXAMPLES / "product.ll").read_text(), ()),
        ("function.al", (EXAMPLES / "function.al").read_text(), ("--test", 3)),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_the_result_is_that_of_a_plain_run(program, name, text, options):
    arguments = (*options, "--stats", "--color", "never", program(text, name))
    plain = al("run", *arguments)
    with animate(*arguments, stdin=DEVNULL, stdout=PIPE) as terminal:
        assert terminal.status() == plain.returncode
        assert terminal.process.stdout.read() == plain.stdout
        after = terminal.received.partition(LEAVE_SCREEN)[2].decode().replace("\r\n", "\n")
        assert plain.err.partition("seconds=")[0] in after


def test_typed_input_is_printed_at_the_end_and_recorded(tmp_path):
    with animate("--record", tmp_path / "record", EXAMPLES / "cat.al") as terminal:
        terminal.shows("Input:").press("q s" + ENTER + "b c" + ENTER + CTRL_D)
        assert terminal.status() == 0
        assert terminal.received.endswith(b"q s\r\nb c\r\n")
    assert json.loads((tmp_path / "record").read_text())["stdin"] == "q s\nb c\n"


def test_pipes_stream_in_both_directions():
    with animate(EXAMPLES / "cat.al", stdin=PIPE, stdout=PIPE, bufsize=0) as terminal:
        terminal.process.stdin.write(b"x")
        terminal.shows("\nx ")
        assert terminal.process.stdout.read(1) == b"x"
        terminal.process.stdin.close()
        assert terminal.status() == 0


def test_going_back_while_paused_prints_nothing_twice():
    path = EXAMPLES / "countdown.al"
    with animate(path, speed=1, stdout=PIPE) as terminal:
        terminal.shows("playing 1/s").press(" ", "paused", "b back")
        terminal.press("s" * 15 + "b" * 30, "tick 0  paused").press("+" * 11 + " ")
        assert terminal.status() == 0
        assert terminal.process.stdout.read() == al("run", path).stdout


@pytest.mark.parametrize("speed", [0, 8])
def test_ctrl_c_keeps_the_output_so_far(program, speed):
    with animate(program(ENDLESS), speed=speed) as terminal:
        assert terminal.shows("\n1  ").press(CTRL_C).status() == 130
        assert terminal.received.endswith(b"1\r\n")


def test_a_closed_pipe_ends_it_quietly(program):
    with animate(program(ENDLESS), stdout=PIPE) as terminal:
        terminal.process.stdout.close()
        assert terminal.status() == 141
        assert LEAVE_SCREEN in terminal.received
