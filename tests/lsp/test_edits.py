"""Code actions and edits: when they are offered, when computed, and for which version."""

import subprocess
import sys

import pytest

from al_core.text.edits import Write, overwrite, text_after
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from al_lsp.positions import Positions
from tests.lsp.editor import Buffer, Editor
from tests.lsp.session import URI, Session
from tests.lsp.test_drawing import at, over
from tests.lsp.test_features import CALLS

LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
RESOLVING = {**LITERALS, "dataSupport": True, "resolveSupport": {"properties": ["edit"]}}
DOCUMENT = {"textDocument": {"uri": URI}}
RENAME = {**DOCUMENT, "position": at(1, 1), "newName": "up"}
FIRST_VERSION = {"uri": URI, "version": 1}
FIX_ALL = "Apply every certain fix"


def start(*command, actions=RESOLVING, edits=None, **options):
    workspace = {"applyEdit": True, "workspaceEdit": edits or {"documentChanges": True}}
    capabilities = {"workspace": workspace, "textDocument": {"codeAction": actions}}
    return Session(*command, initialize={"capabilities": capabilities}, **options)


def offered(session, selection=None, **context):
    params = {"range": selection or over(0, 3, 0, 3), "context": {"diagnostics": [], **context}}
    actions = session.ask("textDocument/codeAction", {**DOCUMENT, **params})["result"]
    return {action["title"]: action for action in actions}


def new_texts(edit):
    [change] = edit["documentChanges"]
    assert (change["textDocument"], edit.get("changes")) == (FIRST_VERSION, None)
    return [each["newText"] for each in change["edits"]]


@pytest.mark.parametrize("edits", [{"documentChanges": True}, {"resourceOperations": ["rename"]}])
def test_every_workspace_edit_has_its_version(edits):
    with start(edits=edits) as session:
        session.open(CALLS)
        assert len(new_texts(session.ask("textDocument/rename", RENAME)["result"])) == 4
        session.open("{> f> $")
        actions = offered(session)
        fix = next(iter(actions.values()))
        assert new_texts(fix["edit"]) == ["F"]
        assert session.ask("codeAction/resolve", fix)["result"] == fix
        session.begin("workspace/executeCommand", actions["Insert a row above"]["command"])
        assert new_texts(session.told("workspace/applyEdit")["edit"]) == ["\n"]


@pytest.mark.parametrize(
    ("method", "params"),
    [
        ("rename", RENAME),
        ("formatting", {**DOCUMENT, "options": {"tabSize": 4, "insertSpaces": True}}),
    ],
)
def test_edits_without_a_version_are_withheld_once_the_text_has_changed(method, params):
    # The reply is computed only once the second version has come.
    held = (
        "import threading, al_lsp.launch as l, al_lsp.server as s;"
        "changed = threading.Event(); put, run = s.Server.put_document, s.in_thread;"
        "s.Server.put_document = lambda *a: (put(*a), a[2] == 2 and changed.set());"
        "s.in_thread = lambda work: run(lambda: changed.wait() and work()); l.main()"
    )
    with Session(sys.executable, "-c", held) as session:
        session.open(CALLS)
        request = session.begin(f"textDocument/{method}", params)
        session.change("\n" + CALLS, 2)
        assert session.reply(request)["error"]["code"] == -32801


def test_rows_are_added_before_the_last_line_end():
    with start() as session:
        session.open("{> 7\r\n")
        edit = offered(session)["Allow no-output in this file"]["edit"]
        assert new_texts(edit) == ["\r\n[al: allow no-output]"]


@pytest.mark.parametrize("first", [Cell(0, 0), Cell(0, 9), Cell(1, 1)])
def test_added_rows_make_the_same_text_wherever_they_are_put(first):
    positions = Positions(Grid("{> 7\n"), "utf-16")
    writes = [Write(first, "v"), Write(Cell(2, 0), "$")]
    edits = positions.within_real_lines(positions.text_edits(overwrite(positions.grid, writes)))
    assert {edit.range.end.line for edit in edits} == {0}
    assert Buffer(Editor(None, None, None), URI, "{> 7\n").after(edits) == text_after(
        positions.grid, writes
    )


def test_fix_all_is_computed_on_resolving():
    with start() as session:
        assert session.capabilities["codeActionProvider"]["resolveProvider"]
        session.open("{> f> $")
        action = offered(session)[FIX_ALL]
        assert not {"edit", "command"} & action.keys()
        assert new_texts(session.ask("codeAction/resolve", action)["result"]["edit"]) == ["F"]
        session.open("{> F> $")
        assert FIX_ALL not in offered(session)


@pytest.mark.parametrize("actions", [LITERALS, {}])
def test_fix_all_is_otherwise_a_command(actions):
    with start(actions=actions) as session:
        session.open("{> f> $")
        action = offered(session)[FIX_ALL]
        assert "edit" not in action
        session.begin("workspace/executeCommand", action["command"] if actions else action)
        assert new_texts(session.told("workspace/applyEdit")["edit"]) == ["F"]


def test_a_cancelled_request_stops_its_work():
    # This fix-all would never end of its own accord. It says when it begins and when it stops.
    endless = """if True:
        import os, al_lsp.features.editing.fix_all as f, al_lsp.launch as l
        def fix_all(analysis, cancelled):
            os.write(2, b"begun\\n")
            while not cancelled(): pass
            os.write(2, b"stopped\\n")
            return analysis, 0
        f.fix_all = fix_all; l.main()"""
    with start(sys.executable, "-c", endless, stderr=subprocess.PIPE) as session:
        session.open("{> f> $")
        request = session.begin("codeAction/resolve", offered(session)[FIX_ALL])
        assert session.process.stderr.readline() == b"begun\n"
        session.tell("$/cancelRequest", {"id": request})
        assert session.reply(request)["error"]["code"] == -32800
        assert session.process.stderr.readline() == b"stopped\n"


def test_one_character_is_a_cursor():
    with start() as session:
        session.open("{>\t$ [😀]\n")
        for selection in (over(0, 0, 0, 1), over(0, 2, 0, 3), over(0, 6, 0, 8), over(0, 9, 1, 0)):
            assert "Insert a row above" in offered(session, selection)
        for selection in (over(0, 0, 0, 2), over(0, 0, 1, 0)):
            assert "Clear the rectangle" in offered(session, selection)


@pytest.mark.parametrize("kind", ["quickfix", "refactor", "source.fixAll", "source.run"])
def test_asking_for_one_kind_gets_all_of_that_kind(kind):
    with start() as session:
        session.open("{> f> $")
        everything = offered(session)
        wanted = {title for title, each in everything.items() if each["kind"].startswith(kind)}
        assert wanted and offered(session, only=[kind]).keys() == wanted


def test_automatic_requests_get_only_quick_fixes():
    with start() as session:
        session.open("{> $")
        assert offered(session, triggerKind=2) == {}
        assert offered(session, triggerKind=2, only=["source"]) == {}
        assert "Run this program" in offered(session, triggerKind=1)
        session.open("{> f> $")
        assert {each["kind"] for each in offered(session, triggerKind=2).values()} == {"quickfix"}
        on_save = offered(session, triggerKind=2, only=["source.fixAll"])
        assert new_texts(on_save[FIX_ALL]["edit"]) == ["F"]


@pytest.mark.parametrize(
    ("language", "text", "symbol", "name"),
    [
        ("asciilaser", "{>  ", "m", "multiply"),
        ("asciidots", ".-  ", "*", "duplicator"),
        ("asciidots", ".-{ }", "*", "multiply"),
        ("laser", '"a" ', "×", "multiply"),
        ("laserlang", "\\-  ", "=", "print byte"),
    ],
)
def test_the_list_of_blocks_shows_their_names(language, text, symbol, name):
    completion = {"completion": {"completionItem": {"labelDetailsSupport": True}}}
    with Session(initialize={"capabilities": {"textDocument": completion}}) as session:
        session.open(text, language=language)
        items = session.ask("textDocument/completion", {**DOCUMENT, "position": at(0, 3)})["result"]
        names = {item["label"]: item["labelDetails"]["description"] for item in items}
        assert names[symbol] == name
