"""Programs that print or compute more than an editor can wait for."""

import sys

import pytest

from al_core.interface.problems import board
from al_lsp.dap.output import MAX_BATCH_CHARACTERS, MAX_BATCH_LINES
from tests.lsp.dap.client import Debugging

COUNT_DOWN = board("""
    {> _> > z> *> $
               v
          ^ <d <
    """)
# No limit lets a real tick take for ever, so this adapter's first one is made to.
STUCK_ADAPTER = """
from al_core.debugging.debugger import Debugger
from al_lsp.dap.launch import main

def start(self, stop_on_entry):
    self.log_lines.append("computing")
    yield
    3 ** 10**9

Debugger.start = start
main()
"""


def count_down(dap, program, start, *breakpoints):
    path = program(COUNT_DOWN)
    dap.ask("launch", program=str(path), dialect="classic", stdin=f"{start}\n")
    dap.set_breakpoints(path, *breakpoints)
    dap.ask("configurationDone")


def numbers(text):
    return [int(word) for word in text.split()]


def test_a_long_output_and_its_log_arrive_whole_and_in_batches(dap, program):
    count_down(dap, program, 3000, {"line": 1, "column": 15, "logMessage": "{value}"})
    assert dap.halt()["event"] == "exited"
    assert numbers(dap.output()) == numbers(dap.output("console")) == list(range(3000, 0, -1))
    assert max(each["output"].count("\n") for each in dap.events("output")) <= MAX_BATCH_LINES


def test_a_long_line_is_split_between_characters(dap, program):
    text = "é😀" * MAX_BATCH_CHARACTERS
    assert dap.start(program(f'.-$"{text}"', "a.dots"))["event"] == "exited"
    assert dap.output() == text + "\n"
    assert max(len(each["output"]) for each in dap.events("output")) == MAX_BATCH_CHARACTERS


def test_a_breakpoint_is_reported_after_the_output_before_it(dap, program):
    count_down(dap, program, 4000, {"line": 1, "column": 15, "condition": "value == 1"})
    assert dap.halt()["reason"] == "breakpoint"
    assert numbers(dap.output()) == list(range(4000, 1, -1))


def test_pausing_a_printer_loses_nothing(dap, program):
    count_down(dap, program, 10**12)
    for _ in range(3):
        dap.event("output")
        assert dap.move("pause")["reason"] == "pause"
        dap.ask("continue", threadId=1)
    printed = numbers(dap.output())
    assert printed == list(range(10**12, 10**12 - len(printed), -1))


def test_a_paused_printer_is_not_ahead_of_its_console(dap, program):
    count_down(dap, program, 10**12)
    for _ in range(8):  # The loop is compiled after a few rounds.
        dap.unread.clear()
        dap.event("output")
        dap.move("pause")
        assert len(dap.output()) == dap.events("al/board")[-1]["written"]
        dap.ask("continue", threadId=1)


def test_nothing_is_printed_after_stop(dap, program):
    count_down(dap, program, 10**12)
    dap.event("output")
    dap.ask("terminate")
    dap.event("terminated")
    dap.ask("disconnect")
    assert [each.get("event") for each in dap.log[-2:]] == ["terminated", None]


@pytest.mark.parametrize("requests", [[], ["disconnect"], ["terminate", "disconnect"]])
def test_the_adapter_ends_in_the_middle_of_a_tick(program, requests):
    with Debugging(command=(sys.executable, "-c", STUCK_ADAPTER)) as dap:
        count_down(dap, program, 1)
        dap.event("output")
        for request in requests:
            dap.ask(request)
        assert (dap.process.wait() if requests else dap.hang_up()) == 0
        assert any(each.get("event") == "terminated" for each in dap.log) == (len(requests) == 2)


def test_pause_acts_inside_a_costly_tick(dap, tmp_path):
    program = tmp_path / "powers.dots"
    program.write_text('.-$"begun"\n' + ".-#7-------{^}-\n.-#2500000--/\n" * 400)
    dap.ask("launch", program=str(program))
    dap.ask("configurationDone")
    dap.event("output")
    dap.ask("pause", threadId=1)
    assert dap.halt()["reason"] == "pause"
