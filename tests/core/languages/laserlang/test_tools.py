"""laserLANG in an editor and a debugger."""

from al_core.base.limits import DEFAULT_LIMITS
from al_core.interface.language import Token, TokenKind
from al_core.runtime.running import drive
from al_core.text.geometry import Cell, Span
from tests.lsp.conftest import client, editor, folder  # noqa: F401 (fixtures)
from tests.lsp.dap.client import Debugging
from tests.lsp.editor import places
from tests.support.single_beam import parsed


def test_hover_has_a_line_for_each_heading():
    program = parsed("laserlang", "# note\n\\ /\\\n\\+- /\n \\/\n=")
    assert program.describe(Cell(2, 2)).facts == [
        "Heading up: the beam shatters here, which ends the run.",
        "Heading right: adds 1 and passes. The beam then leaves the grid.",
    ]
    assert program.describe(Cell(3, 1)).facts == [
        "Heading down: turns right. The beam then shatters on `-` at 3:3."
    ]
    assert program.describe(Cell(2, 1)).facts == [
        "Heading right: turns down on positive, turns up on negative and passes on zero."
    ]
    assert program.describe(Cell(4, 0)).facts == ["The beam never comes here."]
    assert program.describe(Cell(0, 0)) is None


def test_a_comment_line_is_one_token_and_no_place_to_stop():
    program = parsed("laserlang", "#-=\n-")
    assert list(program.tokens(range(1))) == [Token(Span(0, 0, 3), TokenKind.COMMENT)]
    assert isinstance(program.breakpoint_locations(None, 0, None), str)
    assert program.entry == Cell(1, 0)


def test_a_long_tape_is_shown_round_the_pointer():
    machine = parsed("laserlang", ">" * 900 + " ").start((), DEFAULT_LIMITS)
    drive(machine, None, max_ticks=900)
    last = machine.inspector().scopes(0)[0].children[-1]
    assert (last.name, last.note) == ("cell 900", "← pointer")


async def test_end_to_end(editor, program):  # noqa: F811
    buffer = editor.open("# laserLANG\n~v\n <", "laserlang")
    [diagnostic] = await buffer.diagnostics()
    assert (diagnostic.code, places([diagnostic])) == ("left-of-tape", [(2, 1, 1)])
    buffer.change("# laserLANG\n->~-='")
    assert await buffer.diagnostics() == []
    hover = await buffer.hover(1, 0)
    assert "shatters on `'` at 2:6" in hover
    assert "tick 0: cell 0 = 1" in hover
    result = await editor.command("al.run", uri=buffer.uri, stdin="a")
    assert (result["stdout"], result["status"]) == ("b", "finished")

    with Debugging() as dap:

        def tape():
            return [each["value"].split()[0] for each in dap.scopes()["Tape"]]

        dap.start(program(buffer.text, "a.ll"), {"line": 2, "column": 5}, stdin="a")
        assert tape() == ["1", "98"]
        dap.move("stepBack")
        assert (dap.place(), tape()) == ((2, 4), ["1", "97"])
