"""What programs do."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.languages.asciidots.runtime.dot import Dot
from al_core.languages.asciidots.runtime.wait_queue import WaitQueue
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import BeamSegment
from al_core.runtime.running import drive
from tests.core.languages.asciidots.helpers import operation, output, parse, run


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        (".-#1@2$#$@", "1\n2\n"),
        (".-#5-#-3$#", "5\n"),
        ("#$21#-.", "12\n"),
        ("•-$#", "0\n"),
        (".$#", ""),
        (".-|$#", ""),
        (".-\tq!$#", "0\n"),
        (".-`x`-$#", ""),
        (".-<$#", "0\n"),
        ("%.-$#", ""),
        (".-#955$$_a#$a'b'$_\"\"", "λb\n"),
        ('.-$"a #\'&"', "a #'&\n"),
        ('.-$"lost', ""),
        (".-$'kept", "kept"),
        (".-$'ab'\n.-$'cd'", "acbd\n\n"),
        (".-#1;$#", ""),
        (".-@{}}$#\n.---/", "0\n"),
        (".-#1@:$#", ""),
        (".-#1@0:$#", "1\n"),
        (".-$#\n.--&\n.-$@", "0\n"),
        (".-#1@7-@{+}-$#$@\n.-#2-----/", "1\n9\n"),
        ("    /$'up'\n.---~$'on'\n    !\n.---/", "up\n"),
        (".-#1\\\n.---~$'on'", ""),
        ("%$A\nA-$'1'\nA-$'2'\n.-A", "1\n"),
        ("%$A\n.-A\n{A}\nA$#", "0\n"),
        ("\ufeff%$A\r\n.-A\r\nA$#\r\n", "0\n"),
    ],
)
def test_cells(text, printed):
    assert output(text) == printed


def test_a_dot_takes_a_tick_for_each_cell_and_none_to_end():
    assert run(".-$#").ticks == 4
    assert run(".-$#", max_ticks=4).status == "finished"
    assert run("").ticks == 0


@pytest.mark.parametrize(
    ("keeper", "symbol", "partner", "result"),
    [
        (6, "/", 2, "3"),
        (1, "÷", 100000, "1e-05"),
        (10**23, "/", 1, "99999999999999991611392"),
        (-7, "%", 3, "2"),
        (2, "^", -1, "0.5"),
        (0, "^", 0, "1"),
        (-1, "^", 10**30, "1"),
        (-2, "&", 7, "6"),
        (2, "≤", 2, "1"),
        (1, "≥", 2, "0"),
        (1, "≠", 2, "1"),
    ],
)
def test_arithmetic(keeper, symbol, partner, result):
    assert output(operation(symbol), f"{keeper}\n{partner}\n") == result + "\n"


def test_long_numbers_are_read_and_printed():
    digits = "-" + "1234567890" * 1000
    assert output(".-#?$#", digits) == digits + "\n"


@pytest.mark.parametrize(
    ("text", "stdin", "printed"),
    [
        (".-#?$#", " -1_0 \r\n", "-10\n"),
        (".-#?$#", "٤٢", "42\n"),
        (".-#?$#", "1.5\n", "0\n"),
        (".-#?5$#", "7\n", "5\n"),
        (".-#5?3$#", "7\n", "73\n"),
        (".-@a?$@#a?$##a?$#", "é", "233\n-1\n-1\n"),
    ],
)
def test_input(text, stdin, printed):
    assert output(text, stdin) == printed


@pytest.mark.parametrize(
    ("text", "stdin", "message"),
    [
        (".-#?", "", "1:4: The input ran out in tick 3"),
        (operation("%"), "1\n0\n", "1:7: Division by zero in tick 7"),
        (operation("^"), "0\n-1\n", "Division by zero"),
        (operation("/"), f"{10**400}\n1\n", "does not fit in a float"),
        (operation("q"), "1\n1\n", "`q` is not an operator"),
        (".-#?$a#", "55296", "no code point"),
        (".-#?----{^}-$#\n.-#1-{/}-/\n.-#2--/", "-1", "complex number"),
        ("%$A\n.-A", "", "has no other end"),
        ("%$A\n  |\n  .\nA A", "", "1:3: A dot has nowhere to go"),
    ],
)
def test_errors(text, stdin, message):
    result = run(text, stdin)
    assert (result.status, result.exit_code) == ("error", 1)
    assert message in result.message


@pytest.mark.parametrize(
    ("text", "stdin", "limits", "name"),
    [
        (operation("^"), f"9\n{10**400}\n", {}, "value-bytes"),
        (operation("*"), "999\n999\n", {"value-bytes": 2}, "value-bytes"),
        (".-#256", "", {"value-bytes": 1}, "value-bytes"),
        (" /\\\n.**)\n \\/\n(-/", "", {"held-values": 2}, "held-values"),
        (".-\n.-\n.-", "", {"held-values": 2}, "held-values"),
    ],
)
def test_limits(text, stdin, limits, name):
    result = run(text, stdin, limits=limits)
    assert (result.status, result.exit_code) == ("limit", 124)
    assert name in result.message


def test_async_runs_one_dot_at_a_time_and_lets_the_last_pair_fire():
    race = ".----$'a'\n.-$'b'\n"
    assert output(race) == "b\na\n"
    assert output(race, dialect="async") == output(race + "`` al: async") == "a\nb\n"
    assert output(operation("+"), "1\n2\n", dialect="async") == "3\n"


def test_async_ends_a_turn_where_a_dot_meets_its_trail():
    result = run("(.-$_'a')\n\n.-$_'b'-&", dialect="async")
    assert result.status == "finished"
    assert result.stdout.endswith(b"b")


def test_keepers_one_tick_apart_can_block_each_other():
    def meeting(dashes):
        return f"#$.{'-' * dashes}{{+}}---.\n.{'-' * (dashes + 3)}/"

    assert output(meeting(4)) == ""
    assert output(meeting(5)) == "0\n"


arrivals = st.lists(st.tuples(st.integers(0, 3), st.booleans()), min_size=2, max_size=8)


@given(arrivals)
def test_a_wait_queue_pairs_as_if_each_dot_counted_its_turns(dots):
    wait_queue = WaitQueue()
    for rank, (since, is_keeper) in sorted(enumerate(dots), key=lambda each: each[1][0]):
        dot = Dot(rank, None, None, None)
        dot.since = since
        (wait_queue.keepers if is_keeper else wait_queue.partners).append(dot)

    def senior(queue, turn):
        return max(queue, key=lambda dot: (4 - dot.since + (dot.rank < turn), -dot.rank))

    able = [dot for dot in wait_queue.keepers if senior(wait_queue.keepers, dot.rank) is dot]
    assert wait_queue.next_keeper is (able[0] if able and wait_queue.partners else None)
    if wait_queue.next_keeper:
        partner = senior(wait_queue.partners, able[0].rank)
        assert wait_queue.take_pair() == (able[0], partner)


def test_waiting_dots_cost_nothing():
    machine = parse("(.-)\n\n" + ".-~\n\n" * 50).start((), DEFAULT_LIMITS)
    drive(machine, MemoryConsole(), max_ticks=10)
    before = machine.work
    drive(machine, MemoryConsole(), max_ticks=110)
    assert machine.work - before == 100


def test_a_moving_dot_is_a_ray_one_cell_long():
    machine, events = parse(".-").start((), DEFAULT_LIMITS), []
    drive(machine, MemoryConsole(), after_tick=events.extend)
    assert events == [
        BeamSegment(0, (0, 0), (0, 1), "0"),
        BeamSegment(0, (0, 1), (0, 2), "0", lost=True),
    ]
