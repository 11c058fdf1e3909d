"""Framing, the order of messages, and what reaches stderr."""

import json
import sys

import pytest

from tests.lsp.session import URI, Session
from tests.support.commands import AL_LSP
from tests.support.wire import Wire

PING = json.dumps({"jsonrpc": "2.0", "id": "ping", "method": "no/such"}).encode()


@pytest.fixture(scope="module")
def session():
    with Session() as session:
        yield session


@pytest.mark.parametrize(
    "headers",
    [
        b"content-length: %d\r\n\r\n",
        b"CONTENT-LENGTH:%d \r\nContent-Type: application/vscode-jsonrpc; charset=utf8\r\n\r\n",
        b"\r\ncontent-type: application/vscode-jsonrpc\nContent-Length:  %d\n\n",
    ],
)
def test_headers_may_be_spelled_in_any_way(session, headers):
    session.write_raw(headers % len(PING) + PING)
    assert session.reply("ping")["error"]["code"] == -32601


@pytest.mark.parametrize(
    ("body", "request_id", "code"),
    [
        (b'{"id": 1,', None, -32700),
        (b'"\xff"', None, -32700),
        (b"", None, -32700),
        pytest.param(b"[" * 100_000, None, -32700, id="deep"),
        (b"[]", None, -32600),
        (b"7", None, -32600),
        ({"id": "a", "method": "shutdown"}, "a", -32600),
        ({"jsonrpc": "2.0", "id": "b", "method": 5}, "b", -32600),
        ({"jsonrpc": "2.0", "id": [], "method": "shutdown"}, None, -32600),
        ({"jsonrpc": "2.0", "id": "c", "method": "initialize", "params": {}}, "c", -32600),
    ],
)
def test_what_is_no_request_gets_the_error_of_the_specification(session, body, request_id, code):
    session.write(body)
    reply = session.read()
    assert (reply["id"], reply["error"]["code"]) == (request_id, code)


def test_the_server_finds_the_next_message_after_one_without_a_length(session):
    session.write_raw(b"Content-Length: many\r\n\r\n{}")
    session.write(PING)
    assert [session.read()["error"]["code"] for _ in range(2)] == [-32700, -32601]


def test_before_initialize_requests_are_refused_and_notifications_dropped():
    with Wire(AL_LSP) as wire:
        item = {"uri": URI, "languageId": "asciilaser", "version": 1, "text": "x"}
        opening = {"method": "textDocument/didOpen", "params": {"textDocument": item}}
        wire.write({"jsonrpc": "2.0", **opening})
        for method in ("textDocument/hover", "shutdown"):
            wire.write({"jsonrpc": "2.0", "id": 1, "method": method})
            assert wire.read()["error"]["code"] == -32002
        wire.write({"jsonrpc": "2.0", "id": 2, "method": "initialize", "params": {}})
        assert wire.read()["result"]["capabilities"]
        wire.write({"jsonrpc": "2.0", "method": "exit"})
        assert (wire.process.stdout.read(), wire.process.wait()) == (b"", 1)


def test_refusals_leave_stderr_empty(tmp_path):
    initialize = {"capabilities": {"workspace": {"applyEdit": True}}}
    at = {"textDocument": {"uri": URI}, "position": {"line": 0, "character": 0}}
    insert = {"command": "al.insertRow", "arguments": [{"uri": URI, "position": [0, 0]}]}
    log = tmp_path / "log"
    with log.open("w") as stderr, Session(initialize=initialize, stderr=stderr) as session:
        session.open("{> $")
        for method, params in [
            ("textDocument/rename", {**at, "newName": "two words"}),
            ("textDocument/hover", {}),
            ("workspace/executeCommand", {"command": "al.nothing"}),
            ("al/frames", {"uri": URI, "count": 0}),
            ("no/such", None),
        ]:
            assert "error" in session.ask(method, params)
        session.write(b"{")
        session.tell("textDocument/didChange", {})

        request = session.begin("workspace/executeCommand", insert)
        session.answer("workspace/applyEdit", "nonsense")
        assert "malformed" in session.reply(request)["error"]["message"]

        request = session.begin("workspace/executeCommand", insert)
        asked = session.wait_for(lambda message: message.get("method") == "workspace/applyEdit")
        session.tell("$/cancelRequest", {"id": request})
        assert session.reply(request)["error"]["code"] == -32800
        session.write({"jsonrpc": "2.0", "id": asked["id"], "result": {"applied": True}})
        assert session.hover(0, 0)["result"]
        session.hang_up()
    assert log.read_text() == ""


def test_a_fault_of_the_server_is_still_logged(tmp_path):
    broken = (
        "import al_lsp.features.markup as m, al_lsp.launch as l; del m.Markup.heading; l.main()"
    )
    log = tmp_path / "log"
    with log.open("w") as stderr, Session(sys.executable, "-c", broken, stderr=stderr) as session:
        session.open("{> $")
        assert session.hover(0, 0)["error"]["code"] == -32603
        session.hang_up()
    assert "Traceback" in log.read_text()
