"""What a stop shows without a click, and what a watch on a cell tells of its past."""

import pytest

# One laser waits in `s` from the start, while another counts for ever.
LONG_WAIT = "{> 4> s> $\n\n{>       > i> v\n         ^    <\n"


def start(dap, language, text, *breakpoints, **launch):
    return dap.start("untitled:board", *breakpoints, text=text, language=language, **launch)


def first_scope(dap):
    return {each["name"]: each["value"] for each in next(iter(dap.scopes().values()))}


def test_a_watch_finds_an_arrival_long_ago(dap):
    start(dap, "asciilaser", LONG_WAIT, stopOnEntry=True)
    dap.ask("al/goToTick", tick=100_000)
    dap.halt()
    assert dap.value("1:7").endswith(
        "waiting. The first operand, 4, came from `4` at 1:4 in tick 1. "
        "Missing: the second operand."
    )
    assert dap.value("1:4") == "holds nothing. Last reached in tick 1."
    assert dap.value("1:10").endswith("so it never fires.")
    assert dap.value("0:0") == dap.value("99:99") == "holds nothing"
    assert dap.tick == 100_000


def test_a_watch_tells_the_order_of_the_last_operands(dap):
    start(dap, "asciidots", ".-#5-{-}-$#\n      |\n.-#2--/\n", stopAtEnd=True)
    assert dap.value("1:7") == (
        "holds nothing. When it last fired, the horizontal keeper, 5, came from 1:6 in tick 6; "
        "the vertical partner, 2, came from 2:7 2 ticks later."
    )


def test_a_watch_owns_up_to_a_dropped_in_laser(dap):
    start(dap, "asciilaser", LONG_WAIT, stopOnEntry=True)
    dap.ask("al/inject", line=1, column=7, heading="right", value="3")
    dap.halt()
    assert dap.value("1:7").endswith("waiting. 1 value came from the debugger.")


def test_a_stop_for_input_says_so(dap):
    start(dap, "laserlang", "-~=")
    assert dap.value("1:2").endswith("It waits for input.")
    assert dap.value("1:3") == "holds nothing. Not reached so far."


@pytest.mark.parametrize(
    ("language", "text", "launch", "wanted"),
    [
        ("asciilaser", "{> 7> $", "stopOnEntry", {"{ at 1:1": "1"}),
        ("asciilaser", "{> 7> $", "stopAtEnd", {"output": '"7\\n"', "exit status": "0"}),
        ("asciidots", ".-#7-$#", "stopAtEnd", {"output": '"7\\n"', "exit status": "0"}),
        ("laser", "7#", "stopOnEntry", {"tick": "0", "cell": "1:1"}),
        ("laserlang", "--", "stopAtEnd", {"cell 0": "2 (0x2, '\\x02') ← pointer"}),
    ],
)
def test_the_first_scope_has_values(dap, language, text, launch, wanted):
    start(dap, language, text, **{launch: True})
    assert wanted.items() <= first_scope(dap).items()


def test_the_first_scope_of_an_empty_stack_names_the_error(dap):
    start(dap, "laser", "+#")
    assert "stack 0 is empty" in first_scope(dap)["problem"]
