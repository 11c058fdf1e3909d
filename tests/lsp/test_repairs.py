"""Find a repair, in a client that knows only the standard protocol."""

import pytest

from tests.core.testing.test_repair import HOPELESS, RIGHT, SHIFTED
from tests.lsp.session import URI, Session
from tests.lsp.test_testing import CAPABILITIES, actions, begin

QUESTION = "window/showMessageRequest"


@pytest.fixture
def session():
    with Session(initialize={"capabilities": CAPABILITIES}) as session:
        yield session


def test_the_quick_fix_asks_before_it_edits(session):
    session.open(SHIFTED)
    command = actions(session, 4)["Find a repair for `test 1`"]["command"]
    request = session.begin("workspace/executeCommand", command)
    assert "> 2 |        i |       i" in session.answer(QUESTION, {"title": "Apply"})["message"]
    [edit] = session.answer("workspace/applyEdit", {"applied": True})["edit"]["changes"][URI]
    assert (edit["range"]["start"], edit["newText"]) == ({"line": 1, "character": 6}, "")
    assert "error" not in session.reply(request)


def test_an_outdated_repair_is_refused(session):
    session.open(SHIFTED)
    request = begin(session, "al.findRepair")
    question = session.wait_for(lambda message: message.get("method") == QUESTION)
    session.change("\n" + SHIFTED, 2)
    session.write({"jsonrpc": "2.0", "id": question["id"], "result": {"title": "Apply"}})
    assert "has changed" in session.reply(request)["error"]["message"]


def test_passing_tests_need_no_repair(session):
    session.open(RIGHT)
    assert "nothing to repair" in session.ask("al/repairs", {"uri": URI})["result"]["summary"]


def test_a_tests_file_has_the_quick_fix_on_its_failing_test(session, program):
    path = program("{> _> $\n")
    tests = program(
        '[[test]]\ninput = "A"\n[[test]]\ninput = "A"\noutput = ""\n', "a.al.tests.toml"
    )
    session.open(path.read_text(), path.as_uri())
    assert list(actions(session, 4, tests.as_uri())) == ["Find a repair for `test 2`"]


def test_progress_is_reported_and_can_be_cancelled():
    with Session(initialize={"capabilities": {"window": {"workDoneProgress": True}}}) as session:
        session.open(HOPELESS)
        begin(session, "al.findRepair")
        token = session.answer("window/workDoneProgress/create", None)
        assert session.told("$/progress")["value"]["cancellable"]
        session.wait_for(lambda message: "'Tried " in str(message))
        session.tell("window/workDoneProgress/cancel", token)
        assert "cancelled" in session.told("window/showMessage")["message"]
