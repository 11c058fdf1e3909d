"""The debug adapter, as a real process."""

import pytest

from al_core.interface.problems import board
from tests.lsp.dap.client import Debugging
from tests.support.commands import EXAMPLES

SQUARE = "{> 7> :> m> $\n"
SILENT_LOOP = "{> > v\n   ^ <\n"
COUNT_DOWN = board("""
    {> 5> > z> *> v
               v
               $
          ^ <d    <
    """)
AT_PRINT = {"line": 3, "column": 12}
TWO_CALLS = board("""
    /next  \\
     v
     i
     v
     *
     v
    \\next  /
    {> 5> :> v
            !next
             v
             $
    """)
ONE_CALL = TWO_CALLS.replace(":>", "*>")


def shown(variables):
    return {each["name"]: each["value"] for each in variables}


def test_a_run_ends_with_output_then_exited_then_terminated(dap, program):
    assert dap.start(program("{> 7> $\n{> 3> }"))["exitCode"] == 3
    dap.event("terminated")
    assert [each["event"] for each in dap.log[-3:]] == ["output", "exited", "terminated"]
    dap.ask("disconnect")
    assert dap.process.wait() == 0


def test_breakpoints_set_before_the_launch_are_not_missed(dap, program):
    path = program(SQUARE)
    assert dap.set_breakpoints(path, {"line": 1, "column": 1})[0]["verified"]
    [early] = dap.ask("setFunctionBreakpoints", breakpoints=[{"name": "f"}])["breakpoints"]
    dap.ask("configurationDone")
    dap.ask("launch", program=str(path))
    assert (dap.halt()["reason"], dap.tick) == ("breakpoint", 0)
    [changed] = dap.events("breakpoint")
    assert changed["breakpoint"] == {**early, "message": "There is no function `f`."}


def test_nothing_runs_before_configuration_is_done(dap, program):
    dap.ask("launch", program=str(program(SQUARE)))
    assert dap.ask("threads")["threads"]
    assert dap.output() == ""


def test_no_debug_ignores_breakpoints_and_ends_the_input(dap):
    ended = dap.start(EXAMPLES / "cat.al", {"line": 4}, noDebug=True, stopOnEntry=True, stdin="hi")
    assert (ended["event"], dap.output()) == ("exited", "hi")


def test_an_unsaved_buffer_and_a_dialect(dap):
    text = "{> _> $"
    launch = {"text": text, "language": "asciilaser", "dialect": "classic", "stdin": "12\n"}
    dap.start("untitled:Untitled-1", {"line": 1, "column": 7}, **launch)
    assert dap.frames()[0]["source"]["path"] == "untitled:Untitled-1"
    assert dap.value("value").startswith("12 ")


@pytest.mark.parametrize(
    ("content", "words"), [("{> x", "a.al:1:4: `x` is not a block"), (b"\0\0\0", "binary")]
)
def test_a_failed_launch_says_why_and_the_adapter_lives_on(dap, program, content, words):
    assert words in dap.refusal("launch", program=str(program(content)))
    assert "no such file" in dap.refusal("launch", program="gone.al")
    assert dap.start(program(SQUARE))["event"] == "exited"


def test_malformed_requests_get_errors(dap, program):
    for garbage in (b"{oops", [], {"seq": "x", "type": "request"}):
        dap.write(garbage)
        assert not dap.wait_for(lambda message: message.get("request_seq") == 0)["success"]
    assert "not supported" in dap.refusal("attach")
    assert "`program` must be a string" in dap.refusal("launch", program=3)
    assert "launched" in dap.refusal("next", threadId=1)
    dap.start(program(SQUARE), stopOnEntry=True)
    assert "`line`" in dap.refusal("setBreakpoints", source={"path": "a"}, breakpoints=[{}])
    assert "unknown" in dap.refusal("variables", variablesReference=999)


def test_lines_columns_and_paths_are_as_the_client_counts_them(program):
    path = program("[😀] {> 7> $", "é a.al")
    with Debugging(linesStartAt1=False, columnsStartAt1=False, pathFormat="uri") as dap:
        dap.start(path.as_uri(), {"line": 0, "column": 8})
        assert dap.place() == (0, 8)
        assert dap.frames()[0]["source"]["path"] == path.as_uri()
        assert dap.events("al/board")[-1]["cell"] == [0, 7]


def test_breakpoints_are_answered_in_order_with_reasons(dap, program):
    path = program(SQUARE + "\n   i")
    wanted = [
        ({"line": 1, "column": 4}, None),
        ({"line": 1, "column": 5}, "Stop on `7` at 1:4"),
        ({"line": 1, "column": 6}, "no block"),
        ({"line": 2}, "Nothing in this row"),
        ({"line": 3, "column": 4}, "never fires"),
        ({"line": 99}, "no such line"),
        ({"line": 1, "condition": "valeu == 1"}, "Did you mean `value`"),
        ({"line": 1, "condition": "__import__('os')"}, "not allowed"),
        ({"line": 1, "condition": "9 ** 9 ** 9"}, "not allowed"),
        ({"line": 1, "condition": "value =="}, "not an expression"),
        ({"line": 1, "hitCondition": "often"}, "not a hit count"),
    ]
    dap.ask("launch", program=str(path))
    reports = dap.set_breakpoints(path, *(breakpoint for breakpoint, _ in wanted))
    for report, (_, words) in zip(reports, wanted, strict=True):
        assert report["verified"] == (words is None)
        assert (words or "") in report.get("message", "")


@pytest.mark.parametrize(
    ("breakpoint", "values"),
    [
        ({"line": 3}, [5, 4, 3, 2, 1]),
        ({**AT_PRINT, "condition": "value % 2 == 0 and tick > 20"}, [2]),
        ({"line": 1, "condition": "column == 9 and value < 2"}, [1, 0]),
        ({**AT_PRINT, "hitCondition": "2"}, [4]),
        ({**AT_PRINT, "hitCondition": ">= 4"}, [2, 1]),
        ({**AT_PRINT, "hitCondition": "% 2"}, [4, 2]),
    ],
)
def test_a_breakpoint_stops_at_the_same_places_in_both_directions(dap, program, breakpoint, values):
    halt = dap.start(program(COUNT_DOWN), breakpoint)
    for index, value in enumerate(values):
        halt = dap.move("continue") if index else halt
        assert (halt["reason"], dap.value("value").split()[0]) == ("breakpoint", str(value))
    for value in reversed(values[:-1]):
        assert dap.move("reverseContinue")["reason"] == "breakpoint"
        assert dap.value("value").split()[0] == str(value)
    assert (dap.move("reverseContinue")["reason"], dap.tick) == ("entry", 0)
    for _ in values:
        assert dap.move("continue")["reason"] == "breakpoint"
    assert dap.move("continue")["event"] == "exited"
    assert dap.output() == "5\n4\n3\n2\n1\n"


def test_log_messages_are_written_once(dap, program):
    logged = {**AT_PRINT, "logMessage": "n={value} next={value - 1}", "condition": "value > 3"}
    dap.start(program(COUNT_DOWN), logged, {**AT_PRINT, "condition": "value == 1"})
    dap.move("reverseContinue")
    dap.move("continue")
    assert dap.output("console") == "n=5 next=4\nn=4 next=3\n"


def test_a_condition_that_fails_stops_and_says_so(dap, program):
    halt = dap.start(program(COUNT_DOWN), {**AT_PRINT, "condition": "1 // (value - 5)"})
    assert "division" in halt["description"]


def test_each_request_replaces_its_own_set(dap, program):
    path = program(SQUARE)
    dap.start(path, {"line": 1}, stopOnEntry=True, framesAtColumnOne=True)
    dap.set_breakpoints(path, {"line": 1, "column": 10}, command="al/setCellBreakpoints")
    dap.set_breakpoints(path)
    dap.move("continue")
    assert (dap.tick, dap.place()) == (4, (1, 1))
    scene = dap.events("al/board")[-1]
    assert scene["active"] == [{"context": 0, "cell": [0, 9], "values": ["7", "7"]}]
    assert scene["beams"] == [
        {"context": 0, "from": [0, 6], "to": [0, 9], "value": "7", "lost": False}
    ]


def test_a_cell_breakpoint_of_the_launch_that_cannot_stop_is_mentioned(dap, program):
    path = program(SQUARE)
    wanted = {"source": {"path": str(path)}, "breakpoints": [{"line": 1, "column": 5}]}
    dap.start(path, cellBreakpoints=[wanted])
    assert "at 1:5 will never stop. An output mirror" in dap.output("console")


def test_run_to_a_cell(dap, program):
    path = program(SQUARE)
    dap.start(path, stopOnEntry=True)
    [target] = dap.ask("gotoTargets", source={"path": str(path)}, line=1, column=13)["targets"]
    dap.ask("goto", threadId=1, targetId=target["id"])
    assert (dap.halt()["reason"], dap.value("value")) == ("goto", "49 (0x31, '1')")


def test_stepping_in_over_out_and_back(dap, program):
    dap.start(program(ONE_CALL), {"line": 9, "column": 10})
    assert (dap.place(), dap.tick) == ((9, 9), 4)
    dap.move("next")
    assert (dap.place(), dap.tick) == ((11, 10), 9)
    dap.move("stepBack")
    assert (dap.place(), dap.tick) == ((9, 9), 4)
    dap.move("stepIn")
    assert [(each["name"], each["line"]) for each in dap.frames()] == [
        ("next(5)", 1),
        ("main board", 9),
    ]
    dap.move("stepOut")
    assert (dap.place(), dap.tick) == ((11, 10), 9)
    for tick in (5, 4, 3, 2, 1, 0, 0):
        dap.move("stepBack")
        assert dap.tick == tick


def test_the_response_comes_before_the_one_stop(dap, program):
    dap.start(program(TWO_CALLS), stopOnEntry=True)
    dap.log.clear()
    stop = dap.move("stepBack")
    dap.ask("threads")
    names = [each.get("command") or each["event"] for each in dap.log]
    assert names == ["stepBack", "al/board", "stopped", "threads"]
    assert (stop["threadId"], stop["allThreadsStopped"]) == (1, True)


def test_overlapping_calls_are_threads_whose_ids_expire(dap, program):
    dap.ask("setFunctionBreakpoints", breakpoints=[{"name": "next", "hitCondition": "2"}])
    dap.start(program(TWO_CALLS))
    threads = dap.ask("threads")["threads"]
    assert [thread["name"] for thread in threads] == ["next(5) #2", "next(5) #1"]
    frames = [frame for thread in threads for frame in dap.frames(thread["id"])]
    assert len({frame["id"] for frame in frames}) == 4
    assert shown(dap.scopes(threads[1]["id"])["About to fire"]) == {"i at 3:2": "5"}
    scope = dap.ask("scopes", frameId=frames[0]["id"])["scopes"][0]
    dap.move("next", threads[1]["id"])
    assert dap.place() == (5, 2)
    assert dap.ask("scopes", frameId=frames[0]["id"]) == {"scopes": []}
    assert "expired" in dap.refusal("variables", variablesReference=scope["variablesReference"])


def test_scopes_hover_and_watch(dap, program):
    dap.start(program("{> @> :> a> $\n   O-----O"), {"line": 1, "column": 7, "hitCondition": "2"})
    scopes = dap.scopes()
    assert {name: shown(variables) for name, variables in scopes.items()} == {
        "About to fire": {": at 1:7": "1"},
        "Waiting": {"s at 1:10": "1"},
        "Duplicator buffers": {": at 1:7": "1 laser"},
        "Flipped": {"a at 1:10": "now s"},
        "Run": {"tick": "3"},
    }
    assert shown(dap.children(scopes["Waiting"][0])) == {
        "input 1": "1 (0x1, '\\x01') from : at 1:7"
    }
    hover = dap.ask("evaluate", expression="a", context="hover", line=1, column=10)["result"]
    assert hover == dap.value("1:10")
    assert hover.startswith("1 (0x1, '\\x01'); waiting; flipped to s. The first operand, 1, ")
    assert dap.value("cell(1, 10) + 64 == 'A'") == "true"


def test_changing_a_value_drops_the_future_and_survives_going_back(dap, program):
    dap.start(program(COUNT_DOWN), {**AT_PRINT, "condition": "value == 3"})
    while dap.tick > 3:
        dap.move("stepBack")
    [block] = dap.scopes()["About to fire"]
    target = {"variablesReference": block["variablesReference"], "name": "input 1"}
    assert "whole number" in dap.refusal("setVariable", **target, value="-1")
    assert dap.ask("setVariable", **target, value="0x2")["value"].startswith("2 ")
    dap.move("reverseContinue")
    assert dap.move("continue")["event"] == "exited"
    assert dap.output() == "5\n4\n" + "2\n1\n"


def test_a_run_time_error_stops_before_its_tick(dap, program):
    halt = dap.start(program("{> 0> :> n> $"))
    assert (halt["reason"], dap.place(), dap.value("second").split()[0]) == (
        "exception",
        (1, 10),
        "0",
    )
    assert dap.ask("exceptionInfo", threadId=1)["exceptionId"] == "division-by-zero"
    assert dap.move("continue")["exitCode"] == 1
    assert "Division by zero in tick 4" in dap.output("stderr")


@pytest.mark.parametrize(("filters", "event"), [([], "exited"), (["dropped-laser"], "stopped")])
def test_dropped_lasers_stop_only_if_asked(dap, program, filters, event):
    dap.ask("setExceptionBreakpoints", filters=filters)
    assert dap.start(program("{> 3>    v\n{> 4> *> $"))["event"] == event


def test_input_is_asked_for_recorded_and_ended_from_the_console(dap):
    assert dap.start(EXAMPLES / "cat.al", stdin="a")["description"] == "Waiting for input"
    dap.ask("evaluate", expression="b", context="repl")
    dap.halt()
    dap.move("reverseContinue")
    assert dap.move("continue")["description"] == "Waiting for input"
    dap.ask("evaluate", expression="/eof", context="repl")
    assert (dap.halt()["event"], dap.output()) == ("exited", "ab\n")


def test_an_endless_program_can_be_paused_restarted_and_terminated(dap, program):
    path = program(SILENT_LOOP)
    dap.start(path, stopOnEntry=True)
    dap.ask("continue", threadId=1)
    assert dap.move("pause")["reason"] == "pause"
    path.write_text("\n" + SILENT_LOOP)
    dap.ask("restart")
    assert (dap.halt()["reason"], dap.place()) == ("entry", (2, 1))
    dap.ask("continue", threadId=1)
    dap.ask("terminate")
    dap.event("terminated")


def test_the_adapter_exits_with_its_editor_even_in_an_endless_loop(dap, program):
    dap.start(program(SILENT_LOOP), stopOnEntry=True)
    dap.ask("continue", threadId=1)
    assert dap.hang_up() == 0
