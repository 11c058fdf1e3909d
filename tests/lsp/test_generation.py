"""`al.generate` over the real protocol."""

import pytest
from pygls.exceptions import JsonRpcException

import al_core


async def test_the_drawing_is_one_edit(editor):
    if editor.is_bare:
        pytest.skip("this needs workspace/applyEdit")
    buffer = editor.open("\r\n", "asciidots")
    result = await editor.command(
        "al.generate", uri=buffer.uri, position=[1, 0], kind="text", what=r"a\n\\n\q", escapes=True
    )
    assert (result["cell"], buffer.version) == ([1, 0], 2)
    assert buffer.text.count("\n") == buffer.text.count("\r\n")
    assert al_core.run(buffer.text, language="asciidots").stdout == b"a\n\\n\\q"


async def test_a_trial_returns_the_edit_and_changes_nothing(editor):
    buffer = editor.open("", "laser")
    position = {"line": 0, "character": 0}
    result = await editor.command(
        "al.generate", uri=buffer.uri, position=position, kind="text", what="Hi", apply=False
    )
    assert '"Hi"o#' in str(result["edit"])
    assert ("newline" in result["notice"], buffer.text) == (True, "")


@pytest.mark.parametrize(
    ("kind", "what", "cause"),
    [("function", "f(x) = y", "1:8"), ("poem", "", "`kind` must"), ("number", 7, "`what` must")],
)
async def test_a_refusal_names_its_cause(editor, kind, what, cause):
    buffer = editor.open("")
    with pytest.raises(JsonRpcException, match=cause):
        await editor.command("al.generate", uri=buffer.uri, position=[0, 0], kind=kind, what=what)
