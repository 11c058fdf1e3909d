"""What laserLANG programs do."""

import pytest

import al_core
from al_core.base.limits import DEFAULT_LIMITS
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.runtime.console import MemoryConsole
from al_core.text.geometry import DOWN, LEFT, RIGHT, UP
from tests.support.commands import EXAMPLES, al
from tests.support.single_beam import parsed

HEADINGS = {"R": RIGHT, "L": LEFT, "U": UP, "D": DOWN}


def run(text, stdin=b"", **options):
    return al_core.run(text, language="laserlang", stdin=stdin, max_ticks=100_000, **options)


def after_one_tick(symbol, heading, value):
    machine = parsed("laserlang", f"   \n {symbol} \n   ").start((), DEFAULT_LIMITS)
    machine.beam = BeamState(1, 1, heading)
    machine.tape.move_right()
    machine.tape.value = value
    console = MemoryConsole(b"x")
    machine.step(console)
    return machine, console


@pytest.mark.parametrize(
    ("symbols", "value", "leaving"),
    [
        (">", 1, "R.RR"),
        ("<", 1, ".LLL"),
        ("^", 1, "UUU."),
        ("v", 1, "DD.D"),
        ("/", 1, "UDRL"),
        ("\\", 1, "DULR"),
        ("-=", 1, "RL.."),
        ("'\"", 1, "..UD"),
        ("~", 1, "RLLR"),
        ("s", 1, "DUUD"),
        ("+", 1, "DURL"),
        ("#", -1, "DURL"),
        ("+", -1, "UDLR"),
        ("#", 1, "UDLR"),
        ("+#px\t", 0, "RLUD"),
    ],
)
def test_steering_and_shattering(symbols, value, leaving):
    for symbol in symbols:
        for heading, expected in zip(HEADINGS.values(), leaving, strict=True):
            machine, console = after_one_tick(symbol, heading, value)
            if expected == ".":
                assert machine.ending[:2] == ("finished", 0)
                assert (machine.tape.pointer, machine.tape.value, console.output) == (1, value, b"")
            else:
                assert (machine.ending, machine.beam.heading) == (None, HEADINGS[expected])


def test_cells_wrap_at_32_bits():
    assert after_one_tick("-", RIGHT, 2**31 - 1)[0].tape.value == -(2**31)
    assert after_one_tick("'", UP, -(2**31))[0].tape.value == 2**31 - 1


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("", b""),
        ("# nothing else\n", b""),
        ("v\n'\n\\=", b"\xff"),
        ('#!x\n--v\n#  -\n\n  "', b"2"),
        ('\ufeff-é\tv\r\n   "\r\n', b"1"),
        ('-\r-v\n   "', b"2"),
        (">" * 400 + "-=", b"\1"),
    ],
)
def test_output(text, printed):
    assert run(text)[:3] == (printed, "finished", 0)


def test_the_end_of_input_stops_the_run_quietly():
    result = run("~=~=~=", "é".encode())
    assert (result.stdout, result.exit_code, result.message) == ("é".encode(), 1, "")


@pytest.mark.parametrize(("text", "place"), [("#\nv\n#\n<", "4:1"), ("x\r v\n   <", "3:4")])
def test_a_fault_has_its_place_in_the_file(text, place):
    result = run(text)
    assert (result.status, result.exit_code) == ("error", 1)
    assert result.message.startswith(f"{place}: In tick ")


def test_the_tape_is_limited():
    assert run(">>", limits={"held-values": 3}).status == "finished"
    assert "3 tape cells" in run(">>>", limits={"held-values": 3}).message


def test_p_reports_on_stderr(program):
    result = al("run", program("# x\n-->->p", "a.ll"))
    assert (result.out, result.err) == ("", "p at 2:6, heading right: pointer 2, tape [2, 1]\n")


EXAMPLE_OUTPUTS = {"countdown.ll": b"54321", "next-byte.ll": b"IBM", "product.ll": b"42"}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.ll")), ids=lambda path: path.name)
def test_examples(path):
    text = path.read_text(encoding="utf-8")
    assert "laserLANG" in text.splitlines()[0]
    assert run(text, b"HAL")[:2] == (EXAMPLE_OUTPUTS[path.name], "finished")
    assert al_core.check(text, language="laserlang") == []
