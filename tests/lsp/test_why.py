"""Why nothing happened, and the links to origins, through the real server."""

import json
import re
from urllib.parse import unquote

import pytest

from tests.lsp.session import URI, Session
from tests.lsp.test_testing import CAPABILITIES, actions, execute

SUBTRACTION = "{> 9>    v\n{> 2> *> s> $\n"
WRONG = SUBTRACTION + '\n[al: test output "8\\n"]\n[al: test output "7\\n1"]\n'


@pytest.fixture(scope="module")
def server():
    documents = {**CAPABILITIES["textDocument"], "hover": {"contentFormat": ["markdown"]}}
    initialize = {
        "capabilities": {"textDocument": documents},
        "initializationOptions": {"commandLinks": True},
    }
    with Session(initialize=initialize) as session:
        yield session


def opened(server, text, language="asciilaser"):
    server.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
    server.open(text, language=language)
    return server.ask("al/tests", {"uri": URI})["result"]["tests"]


def hover(server, line, character):
    return server.hover(line, character)["result"]["contents"]["value"]


@pytest.mark.parametrize(
    ("language", "text", "place", "wanted"),
    [
        (
            "asciilaser",
            "{> 4> s> $",
            (0, 6),
            "Left waiting: the first operand, 4, came from `4` at 1:4 in tick 1. "
            "Missing: the second operand.",
        ),
        (
            "asciilaser",
            "{> 9>          v\n{> 2> *> *> *> s> $\n",
            (1, 15),
            "When it first fired, the first operand, 9, came from `v` at 1:16 in tick 2; "
            "the second operand, 2, came from `*` at 2:13 2 ticks later.",
        ),
        (
            "asciidots",
            ".-#5-{+}-$#",
            (0, 6),
            "Left waiting: the horizontal keeper, 5, came from 1:6 in tick 6. "
            "Missing: the vertical partner.",
        ),
        ("asciilaser", "{> _> $", (0, 3), "The run waits here for input in tick 1."),
        ("laserlang", "-~=", (0, 1), "The run waits here for input in tick 1."),
    ],
)
def test_hover_says_what_came_and_what_is_missing(server, language, text, place, wanted):
    opened(server, text, language)
    assert wanted in hover(server, *place)


def test_a_live_value_links_to_its_origin(server):
    opened(server, SUBTRACTION)
    [query] = re.findall(r"\(command:al\.why\?(\S+)", hover(server, 1, 9))
    [question] = json.loads(unquote(query))
    assert question == {"uri": URI, "line": 1, "column": 9, "tick": 3}
    execute(server, "al.why", **question)
    assert server.told("window/showMessage")["message"].startswith(
        "`s` made 7 at 2:10 in tick 3 ← (9 is a constant at 1:4 in tick 1 and 2 is a constant"
    )


def test_a_program_cannot_forge_a_link(server):
    opened(server, '.-$"`[a](command:al.why?1)"', "asciidots")
    for column in range(27):
        outside_code = re.sub(r"(`+).+?(?<!`)\1(?!`)", "", hover(server, 0, column))
        assert "al.why?1" not in outside_code


def test_links_are_only_for_clients_that_ask():
    capabilities = {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
    with Session(initialize={"capabilities": capabilities}) as session:
        opened(session, SUBTRACTION)
        assert "Live: tick 3: " in hover(session, 1, 9)


def test_a_wrong_byte_can_be_traced_but_not_a_missing_one(server):
    assert [each["wrongByte"] for each in opened(server, WRONG)] == [0, None]
    lenses = server.ask("textDocument/codeLens", {"textDocument": {"uri": URI}})["result"]
    [lens] = [each["command"] for each in lenses if each["command"]["title"] == "Why?"]
    action = actions(server, 3)["Why? Trace the first wrong byte of `test 1`"]["command"]
    assert lens["arguments"] == action["arguments"] == [{"uri": URI, "test": "test 1", "byte": 0}]


def test_a_cell_with_live_values_offers_its_origin(server):
    opened(server, WRONG)
    command = actions(server, 1)["Where did this value come from?"]["command"]
    assert command["arguments"] == [
        {"uri": URI, "test": "test 1", "line": 1, "column": 0, "tick": 0}
    ]


@pytest.mark.parametrize(
    ("question", "reason"),
    [
        ({"byte": 9}, "There is no byte 9"),
        ({"byte": -1}, "whole number"),
        ({"line": 50, "column": 0}, "no line 51"),
        ({"line": 0, "column": 2}, "has had no value"),
        ({}, "Give a `byte`"),
    ],
)
def test_a_bad_question_is_refused(server, question, reason):
    opened(server, SUBTRACTION)
    assert reason in execute(server, "al.why", **question)["error"]["message"]
