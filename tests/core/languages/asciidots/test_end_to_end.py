"""One program with a library, through the real server and the real adapter."""

from tests.core.languages.asciidots.helpers import ECHO
from tests.lsp.conftest import client, editor, folder  # noqa: F401 (fixtures)
from tests.lsp.dap.client import Debugging
from tests.lsp.editor import places

MAIN = "%!echo.dots f\n.-#7-f-$#\n\n•-$_''\n"


async def test_editing_running_and_debugging(editor, program):  # noqa: F811
    library, main = program(ECHO, "echo.dots"), program(MAIN, "main.dots")
    buffer = editor.open(MAIN, "asciidots", main.as_uri())
    [diagnostic] = await buffer.diagnostics()
    assert (diagnostic.code, diagnostic.range.start.line) == ("unportable-spelling", 3)
    hover = await buffer.hover(1, 8)
    assert "prints its value as a number" in hover
    assert "Live: tick" in hover
    assert (await editor.command("al.run", uri=buffer.uri))["stdout"] == "in\n7\n"

    editor.open("%^X\n\n X-#8-X\n", "asciidots", library.as_uri())
    assert (await editor.command("al.run", uri=buffer.uri))["stdout"] == "8\n"
    [door] = await buffer.ask("definition", (1, 5))
    assert (door.uri, places([door])) == (library.as_uri(), [(2, 1, 1)])

    with Debugging() as dap:
        assert dap.start(main, {"line": 2, "column": 6})["reason"] == "breakpoint"
        dap.move("stepIn")
        frames = [(each["source"]["path"], each["line"], each["column"]) for each in dap.frames()]
        assert frames == [(str(library), 2, 2), (str(main), 2, 6)]
        assert "at 2:2, heading right" in dap.scopes()["Moving"][0]["value"]
        dap.move("stepBack")
        assert (dap.place(), len(dap.frames()), dap.tick) == ((2, 6), 1, 5)
        assert dap.move("continue")["exitCode"] == 0
        assert dap.output() == "in\n7\n"
