"""What programs mean."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.interface.problems import board
from al_core.registry import language_named
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive
from tests.support.strategies import boards

LARGEST = 2**64 - 1
COUNT_DOWN_DEEP = board("""
    /down       \\
     v
     >d>z> v
          !down
    \\down       /
    """)


def printed(drawing, **options):
    result = al_core.run(board(drawing) if drawing.startswith("\n") else drawing, **options)
    assert result.status == "finished", result.message
    return result.stdout.decode().split()


def test_an_output_mirror_is_free_and_another_mirror_takes_a_tick():
    assert al_core.run("{> i> $").ticks == 3
    assert al_core.run("{> i>> $").ticks == 4


def test_a_start_without_a_mirror_fires_right_and_with_one_does_not():
    assert printed("{ $") == ["1"]
    assert printed("{ $\nv\n5>$") == ["5"]


def test_values_wrap_at_64_bits():
    assert printed("{> 0> d> $") == [str(LARGEST)]
    assert printed("{> 0> d> :> m> $") == ["1"]


@pytest.mark.parametrize(("first", "second", "result"), [(3, 3, 0), (4, 3, 1), (3, 4, 2)])
def test_compare(first, second, result):
    assert printed(f"{{> {first}>    v\n{{> {second}> *> ?> $") == [str(result)]


def test_lasers_that_arrive_together_queue_top_left_right_bottom():
    assert printed("""
              {
              v
              9
              v
        {> 2> s <5 <{
              v
              $
        """) == ["7"]
    assert printed("""
              $
              ^
              s <9 <{
              ^
              2
              ^
              {
        """) == ["7"]


def test_an_earlier_laser_is_the_first_operand_whatever_its_side():
    assert printed("{> 9> *> v\n{> 2>    s> $") == [str(LARGEST - 6)]


def test_a_blocks_own_output_comes_before_what_its_mirror_reflects():
    assert printed("""
                  {
                  v
                  2
                  v
        {> 9>    *> s> $
        """) == ["7"]


def test_touching_splitters_form_a_chain_one_tick_a_block():
    result = al_core.run("{> ***> $")
    assert (result.stdout, result.ticks) == (b"1\n", 5)
    assert al_core.run("{> *** $").stdout == b""


def test_flipping_a_link_of_a_chain_breaks_it():
    assert printed("{> @> **> $\n   |   |\n   O---O") == []


def test_the_duplicator_buffers_first_in_first_out():
    assert printed("{> 3>    v\n{> 4>    :> $") == ["4", "4", "3", "3"]


def test_the_first_exit_wins_and_the_rest_of_its_tick_still_runs():
    result = al_core.run("{> 3> }\n{> 4> }\n{> 5> $\n{> 6> *> $")
    assert (result.stdout, result.exit_code) == (b"5\n", 3)


def test_the_exit_code_is_the_full_value():
    assert al_core.run("{> 0> d> }").exit_code == LARGEST


def test_flipping_an_output_mirror_closes_the_output():
    assert printed("{> @> 7> $\n   |   |\n   O---O") == []


def test_flipping_a_mirror_can_open_an_output():
    assert printed("""
        {> @> 7
           O--^
              $
        """) == ["7"]


def test_current_turns_an_absorber_into_a_splitter():
    assert printed("{> @> #> $\n   |  |\n   O--O") == ["1"]


def test_a_crossing_keeps_its_two_wires_apart():
    assert printed("{> @> i> $\n   |  |\n   O--+-") == ["2"]


def test_a_block_touched_twice_by_one_detector_flips_once():
    assert printed("   O--O\n{> @> i> $\n   O--O") == ["0"]


TWO_DETECTORS = board("""
    {> @> v
       O--O
    {> @  O
          $
    """)


def test_two_pulses_in_a_tick_cancel_in_core_but_not_in_classic():
    assert printed(TWO_DETECTORS) == ["1"]
    assert printed(TWO_DETECTORS, dialect="classic") == []


def test_a_classic_wire_that_stays_high_flips_once():
    twice = "{> :> @> *> *> v\n      O--------O\n               $"
    assert printed(twice) == ["1", "1"]
    assert printed(twice, dialect="classic") == []


def test_the_dialect_comment_wins_over_the_option():
    assert printed("{> _> $ [al: classic]", dialect="core", stdin=b"41\n") == ["41"]


@pytest.mark.parametrize("bad", [b"", b"-1", b"1.5", b"%d" % (LARGEST + 1), b"9" * 5000])
def test_classic_input_skips_an_invalid_line(bad):
    assert printed("{> _> $", dialect="classic", stdin=bad + b"\n 007\r\n") == ["7"]


def test_the_end_of_input_absorbs_the_laser():
    assert printed("{> _> $") == []


def test_a_call_waits_for_every_used_slot_and_may_return_many_values():
    assert (
        printed("""
        /ab    \\
         vv
         >s
          v
          :
          v
        \\ab    /
        {> 2> *> *> v
        {> 9>      v
                  !ab
                    v
                    $
        """)
        == [str(LARGEST - 6)] * 2
    )


def test_calls_from_one_site_overlap_each_with_its_own_queues_and_flips():
    assert printed("""
        /f       \\
         v
         @>*>i> v
         O---O

         v      <
        \\f       /
        {> 5> :> v
                !f
                 v
                 $
        """) == ["4", "4"]


def test_an_output_slot_absorbs_a_laser_from_outside():
    result = al_core.run("/f \\\n v\n\\f /\n ^\n {")
    assert (result.stdout, result.ticks) == (b"", 1)


def test_an_exit_in_a_body_ends_the_program():
    assert al_core.run("/f \\\n v\n }\n\\f /\n{> 9> v\n     !f").exit_code == 9


def test_deep_recursion_needs_no_python_stack():
    result = al_core.run(COUNT_DOWN_DEEP + "{> C> :> m> :> m> v\n                 !down")
    assert result.status == "finished"
    assert result.ticks > 12**4 * 5


def test_a_run_time_error_names_the_cell_the_tick_the_values_and_the_calls():
    result = al_core.run("/f     \\\n v\n >:>n\n\\f     /\n{> 0> v\n     !f")
    assert (result.status, result.exit_code) == ("error", 1)
    assert result.message.startswith("3:5: Division by zero in tick 8: `n` got 0 ÷ 0.")
    assert result.message.endswith("in f(0), called at 6:6")


def test_a_surrogate_is_no_character():
    surrogate = "{> F> :> m> i> i> i> i> i> i> i> i> i> i> :> a> :> m> &"
    assert al_core.run(surrogate.replace(":> a> ", "") + "\n").stdout == chr(235**2).encode()
    assert al_core.run(surrogate.replace(":> a> ", "i> ")).status == "error"


@pytest.mark.parametrize(("limit", "status"), [(0, "limit"), (2, "limit"), (3, "finished")])
def test_a_program_that_is_done_at_the_tick_limit_has_finished(limit, status):
    result = al_core.run("{> i> }", max_ticks=limit)
    assert (result.status, result.ticks) == (status, limit)


def test_runaway_recursion_stops_at_the_limit():
    text = COUNT_DOWN_DEEP + "{> 0> v\n     !down"
    result = al_core.run(text, limits={"live-calls": 50})
    assert (result.status, result.exit_code) == ("limit", 124)
    assert "live-calls" in result.message
    assert "40 more calls" in result.message


def test_a_flood_of_lasers_stops_at_the_limit():
    result = al_core.run("{> > :> v\n   ^    <", limits={"held-values": 100})
    assert result.status == "limit"
    assert "held-values" in result.message


def test_a_faulty_program_is_refused():
    result = al_core.run("{> $ x")
    assert (result.stdout, result.status, result.ticks) == (b"", "error", 0)
    assert result.message.startswith("1:6: ")


@pytest.mark.parametrize(
    "text",
    ["#!/usr/bin/env [al\n{> $", "{>\u00a0$", "\ufeff{> $", "{>  v\r\t$", "{> [a\n[b] \r\n{> $"],
)
def test_what_counts_as_empty(text):
    assert printed(text) == ["1"]


def start(text):
    return Analysis(language_named("asciilaser"), text).program.start((), DEFAULT_LIMITS)


@given(boards(), st.integers(0, 20))
def test_a_copy_runs_on_as_the_original_would_and_leaves_it_alone(text, ticks):
    original = start(text)
    drive(original, MemoryConsole(), max_ticks=ticks)
    futures = []
    for machine in (original.copy(), original):
        events = []
        ending = drive(machine, MemoryConsole(b"ab"), max_ticks=50, after_tick=events.append)
        futures.append((events, ending, machine.ticks))
    assert futures[0] == futures[1]


@given(boards())
def test_the_count_of_held_lasers_stays_true(text):
    machine = start(text)
    if drive(machine, MemoryConsole(b"1\n"), max_ticks=40).status != "error":
        assert machine.held == sum(each.held for each in machine.activations.values())
