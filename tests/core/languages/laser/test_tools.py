"""Laser in an editor and a debugger."""

from al_core.interface.language import TokenKind
from al_core.text.edits import text_after
from al_core.text.geometry import Cell, Span
from tests.lsp.conftest import client, editor, folder  # noqa: F401 (fixtures)
from tests.lsp.dap.client import Debugging
from tests.support.single_beam import parsed


def test_hover_follows_what_a_cell_is_to_the_beam():
    program = parsed("laser", '"or"L+⌝#  pop it\n      #')
    assert program.describe(Cell(0, 0)).facts == ["Heading right: opens `or`, which closes at 1:4."]
    assert program.describe(Cell(0, 1)).title == '`"` string'
    assert program.describe(Cell(0, 5)).facts == [
        "Heading right: `L` applies it to the whole stack."
    ]
    assert "turns down on 0" in program.describe(Cell(0, 6)).facts[0]
    assert program.describe(Cell(0, 10)) is None


def test_off_the_path_commands_are_faded_and_prose_is_a_comment():
    tokens = parsed("laser", '"o"#\n1+\nsay so').tokens(range(3))
    assert [(each.kind, each.dead) for each in tokens] == [
        *[(TokenKind.STRING, False)] * 3,
        (TokenKind.CONTROL, False),
        (TokenKind.NUMBER, True),
        (TokenKind.OPERATOR, True),
        (TokenKind.COMMENT, False),
    ]


def test_the_highlight_runs_from_branch_to_branch():
    highlight = parsed("laser", "1⌝2 3 ⌝4#\n #    #").highlight(Cell(0, 4))
    assert highlight == ([Span(0, 4)], [Span(0, 1, 3)], [Span(0, 5, 2)])


def test_a_breakpoint_needs_a_cell_that_takes_a_tick():
    program = parsed("laser", "1 L+#\n2")
    assert program.breakpoint_locations(None, 0, None) == [Cell(0, 0), Cell(0, 2), Cell(0, 4)]
    assert "tick of the one before" in program.breakpoint_locations(None, 0, 3)
    assert "never" in program.breakpoint_locations(None, 1, 0)


def test_completion_by_name_moves_no_other_cell():
    program = parsed("laser", "23mul#")
    [multiply] = program.suggestions(Cell(0, 5), asked=False)
    assert text_after(program.grid, multiply.writes) == "23×  #"
    assert not list(program.suggestions(Cell(0, 4), asked=False))
    offered = parsed("laser", "1 ").suggestions(Cell(0, 1), asked=True)
    assert [each.label for each in offered][:6] == list("⌞⌜⌟⌝×÷")


async def test_end_to_end(editor, program):  # noqa: F811
    buffer = editor.open("i+#", "laser")
    [diagnostic] = await buffer.diagnostics()
    assert diagnostic.code == "stack-underflow"
    buffer.change("2sI3+#")
    assert await buffer.diagnostics() == []
    assert "tick 0: stack 0: 2" in await buffer.hover(0, 0)
    result = await editor.command("al.run", uri=buffer.uri, args=["4"])
    assert (result["stdout"], result["status"]) == ("7\n", "finished")

    with Debugging() as dap:
        dap.start(program(buffer.text, "a.lsr"), {"line": 1, "column": 6}, args=["4"])
        stacks = dap.scopes()["Stacks"]
        assert [dap.children(each)[0]["value"].split()[0] for each in stacks] == ["7", "2"]
        dap.move("stepBack")
        assert (dap.place(), dap.value("first * 10 + second").split()[0]) == ((1, 5), "34")
        top = dap.children(dap.scopes()["Stacks"][0])[0]
        reference = dap.scopes()["Stacks"][0]["variablesReference"]
        dap.ask("setVariable", variablesReference=reference, name=top["name"], value="5")
        dap.move("continue")
        assert dap.move("continue")["exitCode"] == 0
        assert dap.output() == "9\n"
