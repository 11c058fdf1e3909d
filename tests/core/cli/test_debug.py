"""`al debug`, on a real pseudo-terminal."""

import signal
import subprocess
import sys

import pytest

from tests.support.commands import EXAMPLES, al
from tests.support.terminal import (
    CTRL_C,
    CTRL_D,
    CTRL_U,
    DOWN,
    ENTER,
    ESCAPE,
    LEAVE_SCREEN,
    LEFT,
    RIGHT,
    TAB,
    UP,
    Terminal,
)

SQUARE = "{> 7> :> m> $"
ENDLESS = "{> > *> v\n     v\n     $\n   ^    <\n"
CAT = EXAMPLES / "cat.al"


def debug(*arguments, **options):
    terminal = Terminal("debug", *arguments, **options)
    return terminal.shows("tick 0  paused", "q quit")


def output(terminal):
    rows = terminal.screen.display
    top = next(index for index, row in enumerate(rows) if row[2:].startswith("Output"))
    end = next(index for index, row in enumerate(rows) if set(row) == {"═"})
    return " ".join(row.partition("║")[0] for row in rows[top + 1 : end]).split()


@pytest.mark.parametrize(
    ("name", "printed"),
    [("countdown.al", "1"), ("countdown.dots", "1"), ("countdown.lsr", "1"), ("product.ll", "42")],
)
def test_each_language_steps_both_ways_stays_at_the_end_and_answers_why(name, printed):
    with debug(EXAMPLES / name) as terminal:
        terminal.press("sss", "tick 3  paused").press("b", "tick 2  paused")
        assert output(terminal.press("c", "ended with status 0"))[-1] == printed
        terminal.press("csno" + TAB + "w", "ended", "[Why]", "printed")
        terminal.press("r", "tick 0  paused")
        assert terminal.press("q").status() == 0
        assert LEAVE_SCREEN in terminal.received


def test_the_board_shows_beams_and_active_and_waiting_cells(program):
    with debug(program("{>   *>   m> $\n     v\n     >  > ^")) as terminal:
        terminal.press("s", "tick 1  paused")
        assert (terminal.cell(1, 4).data, terminal.cell(1, 4).fg) == ("─", "brightred")
        assert (terminal.cell(1, 6).fg, terminal.cell(1, 6).reverse) == ("brown", True)
        terminal.press("s", "tick 2  paused")
        assert terminal.cell(1, 11).bg == "blue"


def test_without_colour_the_active_cell_still_stands_out(program):
    with debug(program(SQUARE), env={"NO_COLOR": "1"}) as terminal:
        cell = terminal.press("s", "tick 1  paused").cell(1, 4)
        assert (cell.fg, cell.reverse) == ("default", True)


def test_steps_go_into_calls_and_out():
    with debug(EXAMPLES / "function.al") as terminal:
        terminal.press("ssss", "State of square(7)").press("o", "State of main")


def test_a_library_is_shown_while_the_focus_is_in_it():
    with debug(EXAMPLES / "squares.dots") as terminal:
        terminal.press("s" * 7, "[for_in_range.dots ")
        assert "Prints the squares" not in terminal.text


def test_stacks_and_tape_are_shown_and_arguments_arrive(program):
    with debug(program("i12#", "a.lsr"), "--", "8") as terminal:
        terminal.press("sss", "8  1  2 ")
    with debug(EXAMPLES / "product.ll") as terminal:
        terminal.press("c", "tape  0  42 ")


def test_a_breakpoint_with_a_condition_stops_in_both_directions():
    with debug(EXAMPLES / "countdown.al") as terminal:
        terminal.press(RIGHT * 11 + "Pvalu" + ENTER, "Unknown name `valu`", "Stop here if: valu")
        terminal.press("e % 4 == 0" + ENTER + "c", "at a breakpoint", "input 1 8")
        terminal.press("c", "input 1 4").press("r", "input 1 8")
        terminal.press("p", "Removed").press("c", "ended")


def test_go_to_tick_refuses_a_word_and_stops_at_the_end(program):
    with debug(program(SQUARE)) as terminal:
        terminal.press("gx" + ENTER, "`x` is not a tick").press(CTRL_U + "2" + ENTER, "tick 2 ")
        terminal.press("g" + "9" * 30 + ENTER, "ended")


def test_a_node_of_the_tree_lights_its_path_and_goes_to_its_tick(program):
    with debug(program("{> 7> :> m>    $")) as terminal:
        terminal.press(TAB + "w", "Nothing has been printed yet")
        terminal.press("cw", "`$` printed 49", "`m` made 49")
        terminal.press(DOWN, "tick 4  paused", "Board 1:10")
        assert (terminal.cell(1, 13).data, terminal.cell(1, 13).fg) == ("─", "brightgreen")
        terminal.press(LEFT).until(lambda: "constant" not in terminal.text)
        terminal.press(RIGHT + RIGHT, "7 is a constant", "tick 1  paused", "Board 1:4")
        terminal.press(ESCAPE).until(lambda: "Why" not in terminal.text)


def test_why_for_an_earlier_byte_a_variable_and_a_cell():
    with debug(EXAMPLES / "countdown.al") as terminal:
        terminal.press("c", "ended").press(TAB + UP * 2 + "w", "`$` printed 3")
    with debug(EXAMPLES / "countdown.al") as terminal:
        terminal.press("w", "has had no value so far")
        terminal.press("ss" + TAB * 2 + "w", "10 is a constant")
        terminal.press(TAB + "g12" + ENTER, "tick 12 ").press("w", "[Why]", "`d` made 9")


def test_a_dropped_in_and_a_changed_value_are_part_of_the_run(program):
    with debug(program(SQUARE)) as terminal:
        terminal.press("c", "ended").press(LEFT * 6 + "isideways" + ENTER, "Start with a heading")
        terminal.press(CTRL_U + "right 5" + ENTER, "paused").press("c", "ended")
        assert output(terminal) == ["49", "25"]
    with debug(program(SQUARE)) as terminal:
        terminal.press("ss" + TAB * 2 + "e3" + ENTER + "c", "ended")
        assert output(terminal) == ["9"]


def test_reloading_replays_to_the_same_tick_or_keeps_the_old_run(program):
    with debug(program(SQUARE)) as terminal:
        terminal.press("c", "tick 6  ended")
        program(SQUARE.replace("m", "V"))
        terminal.press("R", "The old run stays. 1:10", "(stale)")
        assert output(terminal) == ["49"]
        program(SQUARE.replace("7", "8"))
        terminal.press("R", "tick 6  ended", "differs from byte 0")
        assert output(terminal) == ["64"]
        assert "stale" not in terminal.text


def test_a_run_time_error_stays_on_the_screen(program):
    with debug(program("p#", "a.lsr")) as terminal:
        terminal.press("c", "stopped by an error", "In tick 0")
        terminal.press("ccs?", "Any key").press("x", "stopped by an error")


def test_input_is_asked_for_in_place_and_replayed():
    with debug(CAT) as terminal:
        terminal.press("c", "Input:").press(ESCAPE, "waiting for input", "q quit")
        terminal.press("cquiz" + ENTER).until(lambda: output(terminal) == ["quiz"])
        terminal.press("end" + CTRL_D, "ended").press("r", "tick 0 ").press("c", "ended")
        assert output(terminal) == ["quiz", "end"]


def test_a_silent_pipe_does_not_block_the_keys():
    with debug(CAT, stdin=subprocess.PIPE) as terminal:
        terminal.press("c", "waiting for input").press("r", "tick 0 ")
        terminal.process.stdin.write(b"piped")
        terminal.process.stdin.close()
        assert output(terminal.press("c", "ended")) == ["piped"]


def test_a_test_gives_the_call():
    with debug("--test", "3", EXAMPLES / "function.al") as terminal:
        terminal.press("c", "divmod(17, 5) returned")


def test_an_endless_program_can_be_paused_and_played(program):
    with debug(program(ENDLESS)) as terminal:
        terminal.press("c", "running").press("s", "Space pauses it").press(" ", "paused")
        terminal.press("c", "running").press(CTRL_C, "paused")
        terminal.press(" +", "playing 16/s").press(" ", "paused")
        assert terminal.press(CTRL_C).status() == 130


def test_a_long_question_leaves_the_screen_alive_and_can_be_cancelled(program):
    with debug("--limit", "run-seconds=600", program(ENDLESS)) as terminal:
        terminal.press("g2000000" + ENTER, "tick 2,000,000  paused")
        terminal.press(DOWN * 9 + "w", " tick 2,000,000  running")
        terminal.press(" ", "Cancelled.", "tick 2,000,000  paused")


def test_the_view_follows_the_beam_and_survives_any_size(program):
    text = "{>" + " " * 300 + "v" + "\n" * 90 + " " * 302 + "> 7> $"
    with debug(program(text)) as terminal:
        terminal.press("sss", "Board 91:305", ">─7> $")
        terminal.resize(3, 5)
        terminal.press("s").until(lambda: True)
        terminal.resize(40, 120)
        terminal.shows("7>─$", "\n70 ", "q quit")


def test_neither_text_nor_output_nor_name_steers_the_terminal(program, tmp_path):
    controls = "\x1b]0;title\x07\x9b2J"
    (tmp_path / "input").write_text(controls)
    path = program(f"[\x1bc\x07\x9b2J]\n{CAT.read_text()}", "\x1b]0;name\x07.al")
    with (tmp_path / "input").open() as stdin, debug(path, stdin=stdin) as terminal:
        terminal.press("c", "ended", "<U+001B>]0;title").press(TAB + "w", "[Why]")
        for sequence in ("\x1b]", "\x1bc", "\x07", "\x9b"):
            assert sequence.encode() not in terminal.received


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_gives_the_terminal_back(program, number):
    with debug(program(SQUARE)) as terminal:
        assert terminal.is_raw
        terminal.process.send_signal(number)
        assert terminal.status() == 128 + number
        assert LEAVE_SCREEN in terminal.received
        assert not terminal.is_raw


def test_refusals(program):
    result = al("debug", CAT)
    assert (result.returncode, "stderr is not one" in result.err) == (2, True)
    hidden = "import sys, al_core.cli; sys.modules['prompt_toolkit'] = None; al_core.cli.main()"
    for path, options, status, reason in [
        (program("{> V"), {}, 1, b"was not run"),
        (CAT, {"env": {"TERM": "dumb"}}, 2, b"TERM is dumb"),
        (CAT, {"command": (sys.executable, "-c", hidden)}, 2, b"pip install prompt_toolkit"),
    ]:
        with Terminal("debug", path, **options) as terminal:
            assert terminal.status() == status
            assert reason in terminal.received
