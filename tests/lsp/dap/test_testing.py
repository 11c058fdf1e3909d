"""Debugging a program's tests."""

from tests.core.testing.programs import FUNCTIONS


def test_a_test_gives_all_the_input(dap, program):
    path = program('{> :> _> $\n[al: test input "A"]')
    assert dap.start(path, test="test 1", reportsInput=True)["event"] == "exited"
    assert dap.output() == "65\n"
    assert dap.events("al/finished")[0]["stdin"] == "A"


def test_a_function_is_debugged_alone(dap, program):
    dap.start(
        program(FUNCTIONS + "[al: test sub(9, 2)]"), {"line": 4, "column": 7}, test="sub(9,2)"
    )
    assert [frame["name"] for frame in dap.frames()] == ["sub(9, 2)"]
    assert dap.value("first").startswith("9")
    dap.move("continue")
    assert "sub(9, 2) returned `7`." in dap.output("console")


def test_an_unknown_test_is_refused(dap, program):
    assert "no test `x`" in dap.refusal("launch", program=str(program("{> $")), test="x")
