"""The server follows changes to parts of a text, and answers before its checks are done."""

import re
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types

from al_lsp.text_changes import SyncedText
from tests.lsp.session import URI, Session
from tests.support.commands import EXAMPLES

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
texts = st.text("ab \t\r\n\n\x0b\u2028\ufeffé光😀", max_size=12)


def position_of(text, index, encoding):
    *above, line = re.split(r"\r\n|\r|\n", text[:index])
    codec, unit = CODECS[encoding]
    return types.Position(len(above), len(line.encode(codec)) // unit)


@given(texts, st.sampled_from(list(CODECS)), st.data())
def test_changes_give_the_editors_text(first, encoding, data):
    text, synced = first, SyncedText(first)
    for new in data.draw(st.lists(texts, max_size=5)):
        places = [i for i in range(len(text) + 1) if text[max(0, i - 1) : i + 1] != "\r\n" or not i]
        start, end = sorted(data.draw(st.sampled_from(places)) for _ in range(2))
        replaced = types.Range(*(position_of(text, index, encoding) for index in (start, end)))
        synced.apply(types.TextDocumentContentChangePartial(replaced, new), encoding)
        text = text[:start] + new + text[end:]
        assert str(synced) == text


def change(text, *ends):
    start, end = ({"line": line, "character": at} for line, at in (ends[:2], ends[2:]))
    return {"range": {"start": start, "end": end}, "text": text}


@pytest.mark.parametrize(
    ("changes", "printed"),
    [
        pytest.param([change("8", 0, 3, 0, 4)], "8\n", id="one cell"),
        pytest.param([change("i> ", 0, 6, 0, 6), change("2", 0, 3, 0, 4)], "3\n", id="in order"),
        pytest.param(
            [{"text": "{> 1> $"}, change("5", 0, 3, 0, 4)], "5\n", id="after a whole text"
        ),
        pytest.param([change("\n{> 9> $", 0, 99, 0, 99)], "7\n9\n", id="past the line"),
        pytest.param([change("\n{> 9> $", 7, 0, 9, 0)], "7\n9\n", id="past the text"),
        pytest.param([change("8", 0, 4, 0, 3)], "8\n", id="backward"),
        pytest.param([], "7\n", id="none"),
    ],
)
def test_the_server_runs_the_changed_text(session, changes, printed):
    session.open("{> 7> $ [😀]\r\n")
    document = {"uri": URI, "version": 2}
    session.tell("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
    while session.published()["version"] != 2:
        pass
    assert session.reply(session.begin_run({"uri": URI}))["result"]["stdout"] == printed


@pytest.fixture(scope="module")
def session():
    with Session() as session:
        assert session.capabilities["textDocumentSync"]["change"] == 2
        yield session


@pytest.mark.parametrize("method", ["foldingRange", "documentSymbol", "semanticTokens/full"])
def test_the_outline_and_the_colours_do_not_wait_for_the_checks(method, tmp_path):
    """This server's checks never end."""
    script = tmp_path / "server.py"
    script.write_text(
        "import threading\n"
        "from al_core.analysis.analysis import Analysis\n"
        "from al_lsp.launch import main\n"
        "Analysis._run = lambda *_: threading.Event().wait()\n"
        "main()\n"
    )
    with Session(sys.executable, script) as session:
        text = (EXAMPLES / "primes.al").read_text()
        item = {"uri": URI, "languageId": "asciilaser", "version": 1, "text": text}
        session.tell("textDocument/didOpen", {"textDocument": item})
        for version in (2, 3):
            session.change(text + "\n" * version, version)
            assert session.ask(f"textDocument/{method}", {"textDocument": {"uri": URI}})["result"]
        assert not session.unread
