"""Libraries on disk: finding, following and completing them."""

import os

import pytest

from tests.lsp.session import Session

PROGRAM = "%!pass.dots p\n\n.-p-$#\n"
LIBRARY = "%^X\n\nX\n"


def is_missing(published):
    return "missing-library" in [each["code"] for each in published["diagnostics"]]


def wait_until(session, missing):
    while is_missing(session.published()) != missing:
        pass


def test_watchers_are_registered_and_their_news_is_followed(tmp_path):
    capabilities = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
    library = tmp_path / "pass.dots"
    with Session(initialize={"capabilities": capabilities}) as session:
        [watch] = session.answer("client/registerCapability", None)["registrations"]
        assert {"globPattern": "**/*.dots"} in watch["registerOptions"]["watchers"]
        assert is_missing(session.open(PROGRAM, (tmp_path / "a.dots").as_uri(), "asciidots"))
        library.write_text(LIBRARY)
        session.tell(watch["method"], {"changes": [{"uri": library.as_uri(), "type": 1}]})
        wait_until(session, missing=False)
        library.unlink()
        session.tell(watch["method"], {"changes": [{"uri": tmp_path.as_uri(), "type": 3}]})
        wait_until(session, missing=True)


def test_without_watchers_a_save_looks_again(tmp_path):
    uri = (tmp_path / "a.dots").as_uri()
    with Session() as session:
        assert session.capabilities["textDocumentSync"]["save"]
        assert is_missing(session.open(PROGRAM, uri, "asciidots"))
        (tmp_path / "pass.dots").write_text(LIBRARY)
        session.tell("textDocument/didSave", {"textDocument": {"uri": uri}})
        wait_until(session, missing=False)


@pytest.mark.parametrize(
    ("prefix", "name"),
    [("file://localhost/", b"a;b"), ("file:/", b"a#b"), ("FILE:///", b"caf\xe9")],
)
def test_any_spelling_of_a_folder_leads_to_its_libraries(tmp_path, prefix, name):
    folder = tmp_path / os.fsdecode(name)
    folder.mkdir()
    (folder / "pass.dots").write_text(LIBRARY)
    uri = (folder / "a.dots").as_uri().replace("file:///", prefix)
    with Session() as session:
        assert not is_missing(session.open(PROGRAM, uri, "asciidots"))
        assert session.hover(2, 2, (folder / "a.dots").as_uri())["result"]


async def completions(buffer, *at):
    items = await buffer.ask("completion", at)
    return {item.label: (item.detail, buffer.after([item.text_edit])) for item in items}


async def test_an_import_offers_the_libraries(editor, tmp_path):
    (tmp_path / "parts").mkdir()
    for name in ("main.dots", "pass.dots", "neg.dots", "a b.dots", "notes.txt", "parts/in.dots"):
        (tmp_path / name).write_text(LIBRARY)
    buffer = editor.open("%!\n", "asciidots", (tmp_path / "main.dots").as_uri())
    found = await completions(buffer, 0, 2)
    assert [name for name in found if found[name][0] == "your library"] == ["neg.dots", "pass.dots"]
    assert found["wait.dots"] == ("built-in library", "%!wait.dots\n")

    buffer.change("%!pa p ``mine\n")
    assert (await completions(buffer, 0, 4))["pass.dots"][1] == "%!pass.dots p ``mine\n"
    assert await completions(buffer, 0, 5) == {}
    buffer.change("%!parts/\n")
    assert list(await completions(buffer, 0, 8)) == ["parts/in.dots"]
    assert "list.dots" in await completions(editor.open("%!li", "asciidots"), 0, 4)
