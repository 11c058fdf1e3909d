"""The drawing commands over the real protocol."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from al_core.text.grid import Grid
from al_lsp.positions import Positions
from tests.lsp.editor import Buffer
from tests.lsp.session import URI, Session

WIRED = "{> @> i> $\r\n   O--O\r\n"


def at(line, character):
    return {"line": line, "character": character}


def over(*corners):
    return {"start": at(*corners[:2]), "end": at(*corners[2:])}


@pytest.fixture
def drawer(editor):
    if editor.is_bare:
        pytest.skip("these edits need workspace/applyEdit")
    return editor


@pytest.mark.parametrize(
    ("command", "arguments", "after"),
    [
        ("insertColumn", {"position": at(0, 5)}, "{> @>  i> $\r\n   O---O\r\n"),
        ("deleteColumn", {"position": at(0, 5)}, "{> @>i> $\r\n   O-O\r\n"),
        ("insertRow", {"position": at(1, 0)}, "{> @> i> $\r\n   |  |\r\n   O--O\r\n"),
        ("cutRectangle", {"range": over(1, 8, 0, 6)}, "{> @>    $\r\n   O--\r\n"),
        (
            "pasteRectangle",
            {"position": at(1, 9), "text": "1\n2"},
            WIRED[:-2] + "  1\r\n         2\r\n",
        ),
        ("flipRectangle", {"range": over(0, 6, 0, 8)}, WIRED.replace("i>", "<i")),
        ("connect", {"from": at(0, 3), "to": at(0, 9), "kind": "beam"}, None),
    ],
)
async def test_each_command_is_one_edit(drawer, command, arguments, after):
    buffer = drawer.open(WIRED if after else "{> @     $")
    await drawer.command(f"al.{command}", uri=buffer.uri, **arguments)
    assert (buffer.text, buffer.version) == (after or "{> @>    $", 2)


async def test_a_swap_is_checked_with_the_sample(drawer):
    text = '{> _>   s  <3 <{\n        v\n        $\n[al: test input "A"]'
    buffer = drawer.open(text)
    await drawer.command("al.swapOperands", uri=buffer.uri, position=at(0, 8))
    assert buffer.text == text.replace("_> ", "_>>")
    with pytest.raises(JsonRpcException, match="never gets two operands"):
        await drawer.command("al.swapOperands", uri=buffer.uri, position=at(0, 8), stdin="")
    with pytest.raises(JsonRpcException, match="no frame"):
        await drawer.command("al.resizeFrame", uri=buffer.uri, position=at(0, 8), rows=1)


async def test_a_moved_rectangle_says_where_it_is_now_even_past_a_rows_end(drawer):
    buffer = drawer.open("i>\nv")
    result = await drawer.command(
        "al.moveRectangle", uri=buffer.uri, range=over(0, 0, 1, 2), direction="right"
    )
    assert (buffer.text, result) == (" i>\n v", {"range": over(0, 1, 1, 3)})


async def test_a_cell_can_name_the_middle_of_a_tab(drawer):
    buffer = drawer.open("\t1\n  2")
    result = await drawer.command(
        "al.moveRectangle", uri=buffer.uri, range=[[0, 2], [1, 3]], direction="right"
    )
    assert (buffer.text, result) == ("\t1\n   2", {"range": [[0, 3], [1, 4]]})
    result = await drawer.command("al.draw", uri=buffer.uri, position=[0, 2], keys=[])
    assert result["cell"] == [0, 2]
    with pytest.raises(JsonRpcException, match="outside the text"):
        await drawer.command("al.insertRow", uri=buffer.uri, position=[-1, 0])


async def test_refusals_and_notices_reach_the_user(drawer):
    buffer = drawer.open(WIRED)
    with pytest.raises(JsonRpcException, match="from its output mirror"):
        await drawer.command("al.insertColumn", uri=buffer.uri, position=at(0, 4))
    dots = drawer.open(".-$#", "asciidots")
    await drawer.command("al.insertColumn", uri=dots.uri, position=at(0, 2))
    assert dots.text == ".--$#"
    assert "timing may have changed" in drawer.client.messages[-1].message


async def test_connect_routes_an_asciidots_path(drawer):
    buffer = drawer.open(".-#7-{-}-$#\n.-#2", "asciidots")
    await drawer.command("al.connect", uri=buffer.uri, **{"from": at(1, 3), "to": at(0, 6)})
    assert buffer.text == ".-#7-{-}-$#\n.-#2--/"


def test_the_edits_are_offered_as_code_actions():
    with Session(initialize={"capabilities": {"workspace": {"applyEdit": True}}}) as session:
        session.open("{> 7   $")

        def offered(selection):
            context = {"diagnostics": [], "only": ["refactor"]}
            params = {"textDocument": {"uri": URI}, "range": selection, "context": context}
            return session.ask("textDocument/codeAction", params)["result"]

        assert offered(over(0, 0, 0, 0))[0]["title"] == "Insert a row above"
        route = offered(over(0, 3, 0, 8))[0]
        assert route["title"] == "Route a beam from 1:4 to 1:8"
        session.begin("workspace/executeCommand", route)
        [edit] = session.told("workspace/applyEdit")["edit"]["changes"][URI]
        assert edit == {"range": over(0, 4, 0, 5), "newText": ">"}


async def draw(buffer, *batches, start=(0, 0)):
    state = {"position": at(*start)}
    for keys in batches:
        result = await buffer.editor.command("al.draw", uri=buffer.uri, keys=list(keys), **state)
        edits = [
            types.TextEdit(
                types.Range(*(types.Position(**edit["range"][end]) for end in ("start", "end"))),
                edit["newText"],
            )
            for edit in result["edits"]
        ]
        buffer.change(buffer.after(edits))
        state = {"pen": result["pen"]}
    return result


async def test_the_pen_overwrites_turns_with_mirrors_and_retraces(editor):
    buffer = editor.open("#####")
    result = await draw(buffer, "{> v", " <", " $")
    assert (buffer.text, result["cell"], result["heading"]) == ("{> v#\n\n $ <", [2, 0], "left")
    buffer = editor.open("#####")
    result = await draw(buffer, "{> v <", ["backspace"] * 2, ["backspace"])
    assert (buffer.text.rstrip(), result["cell"], result["heading"]) == ("{> ##", [0, 3], "right")


async def test_the_pen_keeps_a_name_and_the_room_it_made_between_requests(editor):
    frame = "/f \\\n v\n\\f /\n"
    buffer = editor.open(frame)
    result = await draw(buffer, *"v>v!f v", start=(1, 1))
    assert (buffer.text, result["notice"]) == ("/f \\\n v\n >v\n !f\n  v\n\\f /\n", "")
    assert (await editor.command("al.walls", uri=buffer.uri))["frames"] == [[0, 0, 5, 3]]
    buffer = editor.open(frame)
    result = await draw(buffer, "v>v", ["backspace"] * 2, "!", start=(1, 1))
    assert buffer.text == frame
    assert result["notice"].startswith("There is no room for the `!`.")


@pytest.mark.parametrize(
    ("language", "keys", "text"),
    [
        ("asciilaser", "[ivy] !v v1", "[ivy] !v v\n         1"),
        ("asciilaser", ["1", "enter", "move-right", "turn-down", "2", "3"], "1\n 2\n 3"),
        ("asciidots", '.$"v"\\|', '.$"v"\\\n     |'),
        ("laser", "`/`\\#", "`/`\\\n   #"),
        ("laserlang", '-v"', '-v\n "'),
    ],
)
async def test_what_turns_the_pen(editor, language, keys, text):
    buffer = editor.open("", language)
    await draw(buffer, keys)
    assert buffer.text == text


@pytest.mark.parametrize(
    "arguments",
    [{}, {"position": at(0, 10**9)}, {"pen": [[0]]}, {"position": at(0, 0), "keys": ["F1"]}],
)
async def test_bad_arguments(editor, arguments):
    with pytest.raises(JsonRpcException) as refusal:
        await editor.command("al.draw", uri=editor.open("").uri, **arguments)
    assert refusal.value.code == -32602


@given(*[st.text("a \n", max_size=8)] * 2)
def test_the_edits_to_a_text_make_that_text(before, after):
    edits = Positions(Grid(before), "utf-16").edits_to(after)
    buffer = Buffer.__new__(Buffer)
    buffer.text = before
    assert buffer.after(edits) == after
