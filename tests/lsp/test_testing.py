"""A program's tests, through the real server."""

import pytest

from tests.core.testing.programs import FUNCTIONS, NEXT_BYTE
from tests.lsp.session import URI, Session

CAPABILITIES = {
    "workspace": {"applyEdit": True},
    "textDocument": {
        "publishDiagnostics": {"relatedInformation": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
    },
    "experimental": {"asciilaserTests": True},
}
TWO_TESTS = NEXT_BYTE + '\n[al: test input "A" output "66\\n"]\n[al: test input "B" output "0"]\n'


@pytest.fixture(scope="module")
def server():
    with Session(initialize={"capabilities": CAPABILITIES}) as session:
        yield session


@pytest.fixture
def session(server):
    yield server
    server.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
    server.hover(0, 0)
    server.unread.clear()


def on_rows(session, method, first, last, uri=URI, **more):
    rows = {"start": {"line": first, "character": 0}, "end": {"line": last, "character": 0}}
    return session.ask(method, {"textDocument": {"uri": uri}, "range": rows, **more})["result"]


def hints(session):
    return [each["label"] for each in on_rows(session, "textDocument/inlayHint", 0, 99)]


def actions(session, row, uri=URI):
    offered = on_rows(
        session, "textDocument/codeAction", row, row, uri, context={"diagnostics": []}
    )
    return {each["title"]: each for each in offered}


def begin(session, command, **arguments):
    arguments = [{"uri": URI, **arguments}]
    return session.begin("workspace/executeCommand", {"command": command, "arguments": arguments})


def execute(session, command, **arguments):
    return session.reply(begin(session, command, **arguments))


def published_for(session, uri):
    return session.wait_for(
        lambda message: (
            message.get("method") == "textDocument/publishDiagnostics"
            and message["params"]["uri"] == uri
        )
    )["params"]["diagnostics"]


def test_the_selected_test_feeds_hints_hover_and_runs(session):
    session.open(TWO_TESTS)
    assert hints(session) == ['⇒ _ 65 · i 66 · "66\\n"']
    execute(session, "al.selectTest", test="test 2")
    assert hints(session) == ['⇒ _ 66 · i 67 · "67\\n"']
    assert (
        "with `test 2`: tick 2: 66 + 1 → 67" in session.hover(0, 6)["result"]["contents"]["value"]
    )
    assert execute(session, "al.run")["result"]["stdout"] == "67\n"
    assert execute(session, "al.run", stdin="a")["result"]["stdout"] == "98\n"
    frames = session.ask("al/frames", {"uri": URI, "count": 9})["result"]["frames"]
    assert "".join(frame["printed"] for frame in frames) == "67\n"


def test_a_failure_follows_the_static_diagnostics_and_can_be_accepted(session):
    assert session.open(TWO_TESTS)["diagnostics"] == []
    [failure] = session.published()["diagnostics"]
    assert (failure["code"], failure["range"]["start"]["line"]) == ("failing-test", 3)
    assert failure["relatedInformation"][0]["location"]["range"]["start"]["character"] == 9
    assert session.told("al/testsChanged") == {"uri": URI}
    [edit] = actions(session, 3)["Accept the actual output"]["edit"]["changes"][URI]
    assert edit["newText"] == "67\\n"


def test_each_test_has_its_lenses(session):
    session.open(TWO_TESTS)
    lenses = session.ask("textDocument/codeLens", {"textDocument": {"uri": URI}})["result"]
    assert [(each["range"]["start"]["line"], each["command"]["title"]) for each in lenses[1:]] == [
        *((2, title) for title in ("✓ test 1: passed (selected)", "Run", "Debug")),
        *((3, title) for title in ("✗ test 2: failed", "Run", "Debug", "Find a repair")),
        (3, "Why?"),
    ]


def test_where_input_is_wanted_an_action_adds_a_sample(session):
    session.open(NEXT_BYTE)
    [hint] = session.published()["diagnostics"]
    assert (hint["code"], hint["severity"]) == ("needs-input", 4)
    command = actions(session, 0)["Add a sample with input"]["command"]
    request = begin(session, command["command"], **command["arguments"][0], stdin="]\n")
    [edit] = session.answer("workspace/applyEdit", {"applied": True})["edit"]["changes"][URI]
    assert '[al: test input "\\u005d\\n"]' in edit["newText"]
    assert session.reply(request)["result"] == {"name": "test 1", "uri": URI}


def test_a_function_runs_alone(session):
    session.open(FUNCTIONS + "[al: test sub(9, 2) -> 7]")
    assert "⇒ s 7" in hints(session)
    execute(session, "al.run")
    assert session.told("window/showMessage")["message"] == "sub(9, 2) returned `7`."


def test_a_main_board_runs_unless_a_function_test_is_picked(session):
    session.open("{> 3> $\n" + FUNCTIONS + "[al: test sub(9, 2) -> 7]")
    assert "⇒ s 7" in hints(session)
    assert execute(session, "al.run")["result"]["stdout"] == "3\n"
    execute(session, "al.selectTest", test="sub(9, 2)")
    assert execute(session, "al.run")["result"]["stdout"] == ""


def test_a_call_shows_its_result_under_its_whole_name(session):
    frame = "/inc  \\\n v\n i\n v\n\\inc  /\n"
    session.open("{> _> v\n     !inc\n      v\n      $\n\n" + frame + '[al: test input "A"]')
    assert "⇒ !inc 66" in hints(session)


def test_a_laser_program_keeps_its_tests_in_a_file(session, program):
    path = program("r×#", "square.lsr")
    uri, tests_file = path.as_uri(), path.with_name("square.lsr.tests.toml")
    session.open("r×#", uri, "laser")
    assert session.ask("al/tests", {"uri": uri})["result"]["needsArguments"]
    execute(session, "al.addTest", uri=uri, args=["4"], expect=True)
    assert tests_file.read_text() == '[[test]]\nargs = ["4"]\noutput = "16\\n"\n'

    tests_file.write_text('# squares\n[[test]]\nargs = ["5"]\noutput = "16\\n"\n')
    session.tell("workspace/didChangeWatchedFiles", {"changes": []})
    [failure] = published_for(session, tests_file.as_uri())
    assert (failure["code"], failure["range"]["start"]["line"]) == ("failing-test", 1)
    command = actions(session, 0, uri)["Accept the actual output of `test 1`"]["command"]
    execute(session, command["command"], **command["arguments"][0])
    assert tests_file.read_text() == '# squares\n[[test]]\nargs = ["5"]\noutput = "25\\n"\n'
    assert published_for(session, tests_file.as_uri()) == []


def test_an_open_tests_file_wins_over_the_disk(session, program):
    uri = program("7#", "seven.lsr").as_uri()
    item = {"uri": uri + ".tests.toml", "languageId": "toml", "version": 1, "text": "[[test]]"}
    session.tell("textDocument/didOpen", {"textDocument": item})
    listing = session.ask("al/tests", {"uri": uri})["result"]
    assert [each["verdict"] for each in listing["tests"]] == ["passed"]
    assert not listing["needsArguments"]


def test_a_file_that_is_not_open_runs_with_coverage(session, program):
    uri = program('{> _> z> $\n[al: test input "\\u0000" output "0"]').as_uri()
    reply = session.ask("al/runTests", {"uri": uri, "coverage": True})["result"]
    [test] = reply["tests"]
    assert (test["verdict"], test["expected"], test["actual"]) == ("failed", "0", "")
    assert [each["start"]["character"] for each in reply["coverage"]["missed"]] == [9]


def test_typed_input_feeds_the_editor_until_a_test_is_selected(session):
    session.open(TWO_TESTS)
    execute(session, "al.selectTest", stdin="a")
    session.change(TWO_TESTS + "\n", 2)
    assert hints(session) == ['⇒ _ 97 · i 98 · "98\\n"']
    assert execute(session, "al.run")["result"]["stdout"] == "98\n"
    listed = session.ask("al/tests", {"uri": URI})["result"]["tests"]
    assert [each["isSelected"] for each in listed] == [False, False]
    cell = {"line": 0, "character": 6}
    asked = {"textDocument": {"uri": URI}, "range": {"start": cell, "end": cell}}
    offered = session.ask("textDocument/codeAction", {**asked, "context": {"diagnostics": []}})
    [why] = [each["command"] for each in offered["result"] if "come from" in each["title"]]
    execute(session, "al.why", **why["arguments"][0])
    shown = session.wait_for(lambda message: "made 98" in str(message))
    assert "read 97" in shown["params"]["message"]
    execute(session, "al.selectTest", test="test 1")
    assert hints(session) == ['⇒ _ 65 · i 66 · "66\\n"']


def test_bad_requests_are_refused(session):
    session.open(TWO_TESTS)
    assert "Did you mean" in execute(session, "al.runTest", test="tset 1")["error"]["message"]
    assert "must be" in execute(session, "al.selectTest")["error"]["message"]
    assert "must name" in session.ask("al/tests", {"uri": "file:///no.al"})["error"]["message"]
