"""Staying at the end, origins, jumps, injections and edits while paused."""

import pytest

SQUARE = "{> 7> :> m> $"
SQUARES = {
    "square.al": SQUARE,
    "square.dots": ".-#7-*-{*}-$#\n     \\--/",
    "square.lsr": "7r×#",
    "letter.ll": '-->~-v\n     "',
}


def board(dap):
    return dap.events("al/board")[-1]


def labels(node):
    return [node["label"], *(label for each in node["from"] or () for label in labels(each))]


def moved(dap, command, **arguments):
    dap.ask(command, **arguments)
    return dap.halt()


@pytest.mark.parametrize("name", SQUARES)
def test_from_the_end_to_the_origin_of_a_byte(dap, tmp_path, name):
    (path := tmp_path / name).write_text(SQUARES[name], encoding="utf-8")
    assert dap.start(path, stopAtEnd=True, reportsInput=True, stdin="A")["reason"] == "end"
    assert board(dap)["output"] == {"start": 0, "text": dap.output()}
    leaf = dap.ask("al/origin", byte=0)
    assert leaf["kind"] == "printed"
    while leaf["from"]:
        leaf = dap.ask("al/origin", node=leaf["from"][0]["id"])
    assert leaf["kind"] in ("constant", "input")
    assert moved(dap, "al/goToTick", node=leaf["id"])["reason"] == "goto"
    assert (dap.tick, dap.place()) == (leaf["tick"], (leaf["line"], leaf["column"]))
    assert dap.move("continue")["reason"] == "end"
    assert dap.move("next")["reason"] == "end"
    assert dap.move("continue")["event"] == "exited"
    assert len(dap.events("al/finished")) == 1


def test_by_default_the_session_ends_with_the_run(dap, program):
    assert dap.start(program(SQUARE))["event"] == "exited"


def test_the_origin_of_a_variable_and_of_a_cell(dap, program):
    dap.start(program(SQUARE), {"line": 1, "column": 13})
    [printer] = dap.scopes()["About to fire"]
    [value] = dap.children(printer)
    reference = printer["variablesReference"]
    node = dap.ask("al/origin", variablesReference=reference, name=value["name"], maxNodes=9)
    assert labels(node) == ["`m` made 49", "7 is a constant", "7 is a constant"]
    assert dap.ask("al/origin", line=1, column=10)["label"] == "`m` made 49"


@pytest.mark.parametrize(
    ("command", "arguments", "reason"),
    [
        ("al/origin", {"byte": 3}, "the last is byte 2"),
        ("al/origin", {"byte": -1}, "0 or more"),
        ("al/origin", {"node": 999}, "earlier question"),
        ("al/origin", {"line": 1, "column": 3}, "no value"),
        ("al/origin", {}, "Give a"),
        ("al/goToTick", {}, "Give a"),
        ("al/inject", {"line": 9, "column": 1, "heading": "up"}, "no cell"),
        ("al/inject", {"line": 1, "column": 90, "heading": "up"}, "no cell"),
        ("al/inject", {"line": 1, "column": 4, "heading": "north"}, "`heading` must"),
        ("al/inject", {"line": 1, "column": 4, "heading": "up", "value": "1 +"}, "1 +"),
    ],
)
def test_debugging_goes_on_after_a_refusal(dap, program, command, arguments, reason):
    dap.start(program(SQUARE), stopAtEnd=True)
    assert reason in dap.refusal(command, **arguments)
    assert dap.move("stepBack")["reason"] == "step"


@pytest.mark.parametrize(
    ("text", "name", "column"), [("{> 9> n <0 <{", "a.al", 7), ("90÷#", "a.lsr", 3)]
)
def test_why_at_an_error_gives_the_operands(dap, program, text, name, column):
    assert dap.start(program(text, name))["reason"] == "exception"
    root, *operands = labels(dap.ask("al/origin", line=1, column=column))
    assert root.endswith("at hand")
    assert sorted(operands) == ["0 is a constant", "9 is a constant"]


def test_a_jump_beyond_the_run_goes_to_its_end(dap, program):
    dap.start(program(SQUARE), stopOnEntry=True)
    for _ in range(2):
        assert moved(dap, "al/goToTick", tick=10**9)["reason"] == "end"
    moved(dap, "al/goToTick", tick=1)
    assert (board(dap)["tick"], board(dap)["output"]["text"]) == (1, "")
    assert board(dap)["reached"] > 1


def test_a_jump_waits_for_input_and_then_goes_on(dap, program):
    dap.start(program("{> _> i> i> i> $"), stopOnEntry=True)
    assert moved(dap, "al/goToTick", tick=4)["description"] == "Waiting for input"
    moved(dap, "evaluate", expression="A", context="repl")
    assert dap.tick == 4


def test_a_laser_that_is_dropped_in_at_the_end_is_part_of_the_history(dap, program):
    dap.start(program(SQUARE), stopAtEnd=True)
    end = dap.tick
    moved(dap, "al/inject", line=1, column=6, heading="right", value="3")
    assert dap.move("continue")["reason"] == "end"
    assert dap.output() == "49\n9\n"
    assert "3 was set in the debugger" in labels(dap.ask("al/origin", byte=3, maxNodes=9))
    moved(dap, "al/goToTick", tick=end - 1)
    dap.move("continue")
    assert board(dap)["output"]["text"] == "49\n9\n"


def test_an_edit_replays_with_what_was_typed_and_compares_the_output(dap, program):
    dap.start(program("{> _> i> $"), stopAtEnd=True)
    moved(dap, "evaluate", expression="A", context="repl")
    tick = dap.tick
    moved(dap, "al/replaceText", text="{> _> d> $")
    assert (dap.tick, board(dap)["output"]["text"], dap.output()) == (tick, "64\n", "66\n")
    assert "differs from byte 1" in dap.output("console")
    moved(dap, "al/replaceText", text="{> _> i> $ ")
    assert dap.output("console").endswith("The output so far is the same.\n")


def test_a_half_typed_edit_that_ends_early_keeps_the_place(dap, program):
    loop = "{> > *> i> v\n     v\n     $\n   ^       <"
    dap.start(program(loop), stopOnEntry=True)
    moved(dap, "al/goToTick", tick=500)
    assert moved(dap, "al/replaceText", text=loop.replace("i>", " "))["reason"] == "end"
    moved(dap, "al/replaceText", text=loop.replace("i", "d"))
    assert (dap.tick, board(dap)["replayed"]) == (500, {"differsAt": 2})
    moved(dap, "al/goToTick", tick=40)
    moved(dap, "al/replaceText", text=loop.replace("i", "d") + " ")
    assert (dap.tick, board(dap)["replayed"]) == (40, {"differsAt": None})


def test_after_an_edit_a_program_that_waited_for_input_waits_again(dap, program):
    dap.start(program("{> _> i> $"), stopAtEnd=True)
    tick = dap.tick
    assert moved(dap, "al/replaceText", text="{> 5> i> $")["reason"] == "goto"
    assert dap.tick == tick
    assert moved(dap, "al/replaceText", text="{> _> d> $")["description"] == "Waiting for input"
    assert moved(dap, "evaluate", expression="A", context="repl")["reason"] == "end"
    assert dap.output() == "64\n"


def test_a_replay_can_leave_the_editor_its_focus(dap, program):
    dap.start(program("{> 4> $  "), stopAtEnd=True)
    assert board(dap)["replayed"] is None
    old_frame = dap.frames()[0]["id"]
    moved(dap, "al/replaceText", text="{> 5> $", preserveFocus=True)
    assert board(dap)["replayed"] == {"differsAt": 0}
    assert dap.events("stopped")[-1]["preserveFocusHint"]
    assert dap.ask("scopes", frameId=old_frame)["scopes"]
    assert (dap.events("continued"), len(dap.events("invalidated"))) == ([], 1)
    moved(dap, "al/replaceText", text="{> 4> $ ")
    assert board(dap)["replayed"] == {"differsAt": None}


def test_a_text_with_an_error_keeps_the_old_run(dap, program):
    dap.start(program(SQUARE), {"line": 1, "column": 13})
    assert "stale" in dap.ask("al/replaceText", text="{> !nowhere")["stale"]
    assert dap.value("value").startswith("49")
    assert board(dap)["stale"]
    moved(dap, "al/replaceText", text=SQUARE.replace("7", "8"))
    assert dap.value("value").startswith("64")
    assert board(dap)["stale"] is None


def test_a_run_that_fails_can_be_saved_as_a_test(dap, program):
    dap.start(program("7 0÷#", "fails.lsr"), stopAtEnd=True, reportsInput=True, args=["1"])
    assert dap.move("continue")["event"] == "exited"
    assert dap.events("al/finished") == [{"stdin": "", "args": ["1"]}]
