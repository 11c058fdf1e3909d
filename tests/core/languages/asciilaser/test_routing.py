"""Connecting two blocks."""

from contextlib import suppress
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import al_core
from al_core.analysis.analysis import Analysis
from al_core.drawing.routing import search
from al_core.interface.capabilities import Refusal
from al_core.languages.asciilaser.syntax.parser import parse
from al_core.registry import language_named
from al_core.text.edits import text_after
from al_core.text.geometry import Cell
from tests.support.strategies import boards


def connected(text, start, end, kind=""):
    analysis = Analysis(language_named("asciilaser"), text)
    return text_after(
        analysis.program.grid, analysis.drawing_rules.route(Cell(*start), Cell(*end), kind)
    )


def test_a_beam_takes_the_fewest_bends():
    assert connected("{> 7    $", (0, 3), (0, 8)) == "{> 7>   $"
    assert connected("{> 7>\n\n        $", (0, 3), (2, 8)) == "{> 7>   v\n\n        $"


def test_a_beam_goes_round_blocks_and_across_other_beams():
    text = "{> 7  #   $\n\n{> 2>          $\n"
    assert sorted(al_core.run(connected(text, (0, 3), (0, 10))).stdout.split()) == [b"2", b"7"]


def test_a_wire_crosses_another_and_flips_only_its_target():
    text = "      @\n      |\n{> @> |  d> $\n      |\n      i"
    result = connected(text, (2, 3), (2, 9))
    assert al_core.run(result).stdout == b"2\n"
    assert len([wire for wire in parse(result).wires if wire.targets]) == 2


FRAME = "\n\n/fn   \\\n v\n\n\\fn   /\n"
GROW = '"Widen this frame" or "Heighten this frame"'


@pytest.mark.parametrize(
    ("text", "start", "end", "words"),
    [
        ("{> 7\n\n #\n#$#\n #", (0, 3), (3, 1), r"wall in `\$` at 4:2. Move"),
        ("{> 7\n\n ##\n#$ #\n ##", (0, 3), (3, 1), r"wall in `\$` at 4:2"),
        (" ###\n#7  #   $\n ###", (1, 1), (1, 8), "wall in `7` at 2:2"),
        ("{> 7" + FRAME, (0, 3), (3, 1), f"outside every frame, .* frame of `fn`. .*{GROW}"),
        ("/f \\ /g \\\n 7    $\n\\f / \\g /", (1, 1), (1, 6), "frame of `f`, .* frame of `g`"),
        ("/f  \\\n 7#$\n\\f  /", (1, 1), (1, 3), f"`f` leaves no room to go round. Use {GROW}"),
        ("7  !fn" + FRAME, (0, 0), (0, 5), "no `v` .* put one at 4:3, or connect to slot 1"),
        ("7  !f\n/f \\\n\\f /", (0, 0), (0, 4), 'use "Heighten this frame", and put one at 3:2'),
        ("7  !fn" + FRAME, (0, 0), (0, 3), "Arguments go to the call's letters"),
        ("7  !g" + FRAME, (0, 0), (0, 4), "No frame is named `g`"),
        ("!fn  $" + FRAME, (0, 0), (0, 5), "connect from a letter"),
        ("!fn  $\n #" + FRAME, (0, 1), (0, 5), "no room for a new output mirror above or below"),
        (FRAME, (2, 2), (5, 1), "only through a `v` below it. Put one at 4:3"),
        (FRAME, (2, 1), (5, 1), "Connect from the one at 4:2"),
        (FRAME, (3, 1), (5, 4), "Results leave a frame through its bottom name"),
        ("$" + FRAME, (5, 1), (0, 0), "same letter of a call `!fn`: connect from"),
        ("7" + FRAME, (0, 0), (2, 1), "connect to the same letter of `!fn`"),
        ("{> 7> i  $", (0, 4), (0, 9), "already ends at `i` at 1:7. Connect from `7` at 1:4"),
        ("{> 7> $", (0, 3), (0, 6), "already leads .* nothing to add"),
        ("{> @> i  [al: classic]", (0, 3), (0, 6), "already leads .* only mirrors flip"),
        ("{> $  i", (0, 3), (0, 6), "no outputs. Connect from a block that sends"),
        ("{> 7", (0, 3), (0, 0), "connect from it instead"),
        ("{> 7", (0, 3), (0, 3), "two different blocks"),
        ("{> 7", (0, 3), (4, 4), "no block at 5:5"),
    ],
)
def test_a_refusal_names_its_cause_and_the_way_out(text, start, end, words):
    with pytest.raises(Refusal, match=words):
        connected(text, start, end)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("@  i [al: classic]", r"only mirrors flip. .* `\* # i d a s m n` .* `\[al: core\]`"),
        ("@  $", "in any dialect. Lead it to a mirror"),
        ("7  i", "`7` at 1:1 is none. Put one in the beam"),
        ("i  z", "the other way round"),
    ],
)
def test_a_refused_wire_says_what_flips(text, words):
    with pytest.raises(Refusal, match=words):
        connected(text, (0, 0), (0, 3), "wire")


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("@   i", ["wire", "beam"]),
        ("@   i [al: classic]", ["beam", "wire"]),
        ("7 !fn" + FRAME, ["beam"]),
        ("$   i", []),
    ],
)
def test_a_near_miss_is_offered_too_but_last(text, kinds):
    rules = Analysis(language_named("asciilaser"), text).drawing_rules
    assert rules.connections(Cell(0, 0), Cell(0, 4)) == kinds


@pytest.mark.parametrize("distance", [150, 2000])
def test_a_far_beam_takes_one_bend(distance):
    text = "{> 7" + "\n" * distance + " " * distance + "$\n"
    result = connected(text, (0, 3), (distance, distance))
    assert al_core.run(result).stdout == b"7\n"
    assert len("".join(result.split())) == len("{>7$") + 2


def test_a_far_wire_is_drawn_all_the_way():
    text = "{> @" + "\n" * 300 + " " * 400 + "i\n"
    result = connected(text, (0, 3), (300, 400), "wire")
    assert [block.cell for block in parse(result).blocks() if block.flipped_type] == [(300, 400)]
    assert result.count("O") == 1


def test_a_far_target_is_entered_from_behind():
    margin = " " * 400
    text = "{> 7" + "\n" * 300 + f"{margin}##\n{margin}#$\n{margin}##\n"
    assert al_core.run(connected(text, (0, 3), (301, 401))).stdout == b"7\n"


def test_a_route_goes_round_a_long_wall():
    text = "{> 7  #  $\n" + "      #\n" * 40
    assert al_core.run(connected(text, (0, 3), (0, 9))).stdout == b"7\n"


def test_a_far_route_through_scattered_walls_is_found():
    random = Random(5)
    rows = ["".join(random.choices(" #", (30, 1), k=250)) for _ in range(250)]
    text = "\n".join(["{> 7", "", *rows, "", " " * 245 + "$"])
    assert al_core.run(connected(text, (0, 3), (253, 245))).stdout == b"7\n"


def test_a_search_that_gives_up_does_not_deny_that_there_is_a_route(monkeypatch):
    monkeypatch.setattr(search, "_MAX_STATES", 20)
    with pytest.raises(Refusal, match=r"gave up .* there may be one"):
        connected("{> 7  #  $\n" + "      #\n" * 40, (0, 3), (0, 9))


def landings(board):
    return {
        (beam.source.cell, beam.start.cell, beam.receiver.cell)
        for block in board.blocks()
        for beam in block.beams
        if beam.receiver
    }


@given(boards(), st.data())
def test_a_route_disturbs_no_beam_and_flips_nothing_else(text, data):
    before = parse(text)
    blocks = [block for block in before.blocks() if block.type.symbol]
    source, target = (data.draw(st.sampled_from(blocks)) for _ in range(2))
    with suppress(Refusal):
        after = parse(connected(text, source.cell, target.cell))
        assert landings(before) <= landings(after)
        flippable = [{b.cell for b in each.blocks() if b.flipped_type} for each in (before, after)]
        assert flippable[0] - {target.cell} == flippable[1] - {target.cell}
