"""The ways in which language servers commonly fail their clients, on the raw wire."""

import sys

import pytest

from tests.lsp.session import URI, Session
from tests.support.commands import AL_LSP

SILENT_LOOP = "{> > v\n   ^ <\n"


@pytest.fixture(scope="module")
def shared():
    with Session() as session:
        yield session


@pytest.fixture
def session(shared):
    shared.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
    shared.hover(0, 0)
    shared.unread.clear()
    return shared


def columns(found):
    return found["range"]["start"]["character"], found["range"]["end"]["character"]


@pytest.mark.parametrize(("encoding", "x"), [("utf-8", 15), ("utf-16", 11), ("utf-32", 10)])
def test_positions_follow_the_negotiated_encoding(encoding, x):
    general = {"positionEncodings": ["utf-7", encoding]}
    with Session(initialize={"capabilities": {"general": general}}) as session:
        assert session.capabilities["positionEncoding"] == encoding
        assert columns(session.open("[•😀] {> $ x")["diagnostics"][0]) == (x, x + 1)
        assert columns(session.hover(0, x - 2)["result"]) == (x - 2, x - 1)
        tokens = session.ask("textDocument/semanticTokens/full", {"textDocument": {"uri": URI}})
        assert tokens["result"]["data"][2] == x - 6


def test_a_tab_and_a_byte_order_mark_are_one_character_each(session):
    session.open("\ufeff{>\t$")
    assert columns(session.hover(0, 4)["result"]) == (4, 5)


@pytest.mark.parametrize("separator", "\v\f\x1c\x85\u2028\u2029")
def test_lines_end_only_at_cr_and_lf(session, separator):
    [found] = session.open(f"[a{separator}b]\r\n{{> $\rx")["diagnostics"]
    assert found["range"]["start"] == {"line": 2, "character": 0}


@pytest.mark.parametrize(("text", "at"), [("{>$", (0, 9)), ("{>$\n", (1, 0)), ("", (7, 7))])
def test_positions_past_an_end_are_not_the_last_cell(session, text, at):
    session.open(text)
    assert session.hover(*at)["result"] is None


@pytest.mark.parametrize(
    ("opened", "asked"),
    [("file:///a%20b/%C3%A9.al", "file:///a b/é.al"), ("file:///c%3A/a.al", "file:///C:/a.al")],
)
def test_a_file_has_many_spellings_and_replies_use_the_clients(session, opened, asked):
    assert session.open("{> $", opened)["uri"] == opened
    assert session.hover(0, 0, asked)["result"]


def test_unknown_documents_get_empty_answers(session):
    session.change("{> $", 2)
    assert session.hover(0, 0, "file:///never/opened.al")["result"] is None
    assert session.unread == []


def test_diagnostics_carry_their_version_never_go_back_and_end_on_close(session):
    session.open("x")
    for version in range(2, 60):
        session.change("{> $ " + "x " * version, version)
    versions = [0]
    while versions[-1] != 59:
        published = session.published()
        assert len(published["diagnostics"]) == published["version"] > versions[-1]
        versions.append(published["version"])
    session.change("x " * 50_000, 60)
    session.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
    while session.published()["diagnostics"]:
        pass
    assert session.open("{> $")["diagnostics"] == []


def test_a_stray_print_does_not_reach_the_protocol():
    noisy = (
        "import al_core.analysis.analysis as a, al_lsp.launch as l; old = a.check_size;"
        "a.check_size = lambda *x: (print('noise', flush=True), old(*x)); l.main()"
    )
    with Session(sys.executable, "-c", noisy) as session:
        assert session.open("{> $")["diagnostics"] == []


@pytest.mark.parametrize("options", [7, {"dialect": 1, "checks": {"nope": "off"}, "limits": "x"}])
def test_bad_settings_bring_one_warning_and_the_defaults(options):
    with Session(initialize={"initializationOptions": options}) as session:
        assert session.open("{> i")["diagnostics"]
        assert [message["params"]["type"] for message in session.unread] == [2]


def test_odd_capabilities_are_ignored():
    capabilities = {
        "textDocument": {"documentSymbol": {"symbolKind": {"valueSet": [99]}}, "hover": 3},
        "workspace": [],
    }
    with Session(initialize={"capabilities": capabilities, "trace": "loud"}) as session:
        session.open("{> $")
        assert session.hover(0, 0)["result"]["contents"]["kind"] == "plaintext"


def test_malformed_messages_get_an_error_and_the_server_lives_on(session):
    session.write(b"{not json")
    session.write([])
    assert session.hover(-1, 0)["error"]["code"] == -32602
    assert session.ask("textDocument/hover", {})["error"]["code"] == -32602
    assert session.ask("no/such/method")["error"]["code"] == -32601


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        [URI],
        [{}],
        [{"uri": "file:///closed.al"}],
        [{"uri": URI, "stdin": 5}],
        [{"uri": URI, "args": "a"}],
        [{"uri": URI, "maxTicks": -1}],
    ],
)
def test_a_commands_argument_is_validated(session, arguments):
    session.open("{> $")
    assert session.reply(session.begin_run(*arguments))["error"]["code"] == -32602


def test_the_server_answers_during_an_endless_run_which_can_be_cancelled(session):
    session.open(SILENT_LOOP)
    run = session.begin_run({"uri": URI})
    assert session.hover(0, 0)["result"]
    session.tell("$/cancelRequest", {"id": run})
    assert session.reply(run)["error"]["code"] == -32800


def test_limits_on_time_output_and_size():
    limits = {"run-seconds": 1, "run-output-bytes": 10, "source-bytes": 100}
    with Session(initialize={"initializationOptions": {"limits": limits}}) as session:
        session.open(SILENT_LOOP)
        assert "run-seconds" in session.reply(session.begin_run({"uri": URI}))["result"]["message"]
        session.open("{> > *> v\n     v\n     $\n   ^    <\n")
        result = session.reply(session.begin_run({"uri": URI}))["result"]
        assert (result["status"], result["stdout"]) == ("limit", "1\n" * 5)
        [refusal] = session.open(" " * 101)["diagnostics"]
        assert "source-bytes" in refusal["message"]
        assert session.hover(0, 0)["result"] is None


def test_the_server_exits_with_its_editor_even_during_a_run():
    with Session(initialize={"initializationOptions": {"limits": {"run-seconds": 999}}}) as session:
        session.open(SILENT_LOOP)
        session.begin_run({"uri": URI})
        session.hover(0, 0)
        assert session.hang_up() == 1


@pytest.mark.parametrize(("shuts_down", "status"), [(True, 0), (False, 1)])
def test_exit_status(shuts_down, status):
    with Session(AL_LSP, "--stdio", "--clientProcessId=1") as session:
        if shuts_down:
            assert session.ask("shutdown")["result"] is None
            assert session.hover(0, 0)["error"]["code"] == -32600
        session.tell("exit")
        assert session.process.wait() == status


def test_commands_are_prefixed_and_leave_the_extensions_names_free(session):
    commands = session.capabilities["executeCommandProvider"]["commands"]
    assert "al.run" in commands
    assert all(command.startswith("al.") for command in commands)


def test_files_in_the_working_directory_do_not_shadow_libraries(tmp_path):
    (tmp_path / "attrs.py").write_text("raise SystemExit('shadowed')")
    with Session(cwd=tmp_path) as session:
        assert session.capabilities["hoverProvider"]


def test_a_client_with_only_commands_can_still_apply_a_fix():
    with Session(initialize={"capabilities": {"workspace": {"applyEdit": True}}}) as session:
        [found] = session.open("{> f> $")["diagnostics"]
        params = {
            "textDocument": {"uri": URI},
            "range": found["range"],
            "context": {"diagnostics": []},
        }
        command = session.ask("textDocument/codeAction", params)["result"][0]
        session.begin("workspace/executeCommand", command)
        [edit] = session.told("workspace/applyEdit")["edit"]["changes"][URI]
        assert edit == {"range": found["range"], "newText": "F"}
