"""The standard libraries, driven through every side that they document.

Each test sends dots into a library at chosen ticks and looks at what comes out. Every dot
gets an alias cell of its own, so the tests also see which cell an answer returns to.
"""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import pytest

import al_core

STEPS = {"top": (-1, 0), "right": (0, 1), "bottom": (1, 0), "left": (0, -1)}
OPPOSITE = {"top": "bottom", "right": "left", "bottom": "top", "left": "right"}
# The way to each side of an alias cell, from a path that heads right. All are equally long.
ROUTES = {
    "left": [("right", "-" * 18)],
    "top": [("right", "-" * 9 + "\\"), ("bottom", "|" * 8)],
    "bottom": [("right", "-" * 9 + "/"), ("top", "|" * 8)],
    "right": [("right", "\\"), ("bottom", "|" * 8 + "/"), ("left", "-" * 8)],
}
ROWS_PER_DOT = 36


class Dot(NamedTuple):
    side: str
    value: float = 0
    id: int = 0
    at: int = 0
    """The tick at which it enters, counted from the earliest possible one."""


class Out(NamedTuple):
    side: str
    value: float
    id: float
    cell: int
    """The index of the dot whose alias cell it left by."""


def write(cells, place, towards, text):
    """Lay text out from the cell after `place`, and return the last cell used."""
    for character in text:
        place = (place[0] + STEPS[towards][0], place[1] + STEPS[towards][1])
        cells[place] = character
    return place


def program(library, dots, probe):
    """A program that feeds `dots` in and runs `probe(side, cell)` on each dot that leaves."""
    cells = {}
    for cell, dot in enumerate(dots):
        row = cell * ROWS_PER_DOT + ROWS_PER_DOT // 2
        # Input gives whole numbers of either sign; dividing gives the fractions.
        denominator = Fraction(dot.value).denominator
        divide = "-" * 9 if denominator == 1 else "*---{/}"  # both take 9 ticks
        place = write(cells, (row, -1), "right", f".-#?@?-{divide}--------")
        if denominator > 1:
            write(cells, (row + 1, 6), "right", f"\\#{denominator}--/")
        place = write(cells, place, "right", "-" * dot.at)
        for towards, text in ROUTES[dot.side]:
            place = write(cells, place, towards, text)
        alias = write(cells, place, OPPOSITE[dot.side], "Z")
        for side in STEPS.keys() - {dot.side}:
            write(cells, alias, side, probe(side, cell))
    rows = [[] for _ in range(len(dots) * ROWS_PER_DOT)]
    for (row, column), character in sorted(cells.items()):
        rows[row] += " " * (column - len(rows[row])) + character
    return f"%!{library}.dots Z\n" + "".join("".join(row) + "\n" for row in rows)


def run(source, dots):
    numbers = [Fraction(dot.value).numerator for dot in dots] + [dot.id for dot in dots]
    stdin = "".join(f"{number}\n" for number in numbers).encode()
    return al_core.run(source, language="asciidots", stdin=stdin, max_ticks=20_000)


def lines(source, dots):
    result = run(source, dots)
    assert result.status == "finished"
    return result.stdout.decode().splitlines()


def send(library, *dots):
    """What leaves the library, in order. One run a field, so that no output interleaves."""
    places = lines(program(library, dots, lambda side, cell: f'$"{side[0]}{cell:02}"'), dots)
    values = lines(program(library, dots, lambda *_: "$#"), dots)
    ids = lines(program(library, dots, lambda *_: "$@"), dots)
    sides = {side[0]: side for side in STEPS}
    return [
        Out(sides[place[0]], float(value), float(id_), int(place[1:]))
        for place, value, id_ in zip(places, values, ids, strict=True)
    ]


def exit_ticks(library, *dots, horizon=400):
    """When dots leave, counted like `Dot.at`: a plain path cell would give `at` itself."""
    # The clock prints one character a tick, the first of them just after a dot with at=0
    # would have been reported had it crossed a plain cell.
    clock = "." + "-" * 42 + "$_'" + "t" * horizon + "'\n"
    result = run(clock + program(library, dots, lambda *_: "$_#"), dots)
    assert result.status == "finished"
    text = result.stdout.decode()
    return [text.count("t", 0, index) for index, mark in enumerate(text) if mark != "t"]


def values(outs, side):
    return [out.value for out in outs if out.side == side]


CONVERSIONS = {
    "neg": lambda value, id_: (-value, id_),
    "negate_id": lambda value, id_: (value, -id_),
    "bool_not": lambda value, id_: (int(value == 0), id_),
    "val_to_id": lambda value, id_: (value, value),
    "val_to_addr": lambda value, id_: (value, value),
}


@pytest.mark.parametrize("side", STEPS)
@pytest.mark.parametrize("library", CONVERSIONS)
def test_a_conversion_works_from_every_side_however_close_the_dots_are(library, side):
    numbers = [(5, 7), (0, 3), (-4, -2), (1, 0), (2.5, 9), (0, 0)]
    ticks = [3, 2, 1, 1, 0, 40]
    dots = [Dot(side, *pair, at) for pair, at in zip(numbers, ticks, strict=True)]
    assert sorted(send(library, *dots), key=lambda out: out.cell) == [
        (OPPOSITE[side], *CONVERSIONS[library](*pair), cell) for cell, pair in enumerate(numbers)
    ]


@pytest.mark.parametrize("library", CONVERSIONS)
def test_a_conversion_serves_all_sides_at_once(library):
    dots = [Dot(side, cell, 10 + cell) for cell, side in enumerate(STEPS)]
    assert sorted(send(library, *dots), key=lambda out: out.cell) == [
        (OPPOSITE[dot.side], *CONVERSIONS[library](dot.value, dot.id), cell)
        for cell, dot in enumerate(dots)
    ]


@pytest.mark.parametrize(("start_at", "end_at"), [(0, 0), (0, 90), (90, 0)])
def test_a_range_counts_at_the_start_dot_and_finishes_at_the_end_dot(start_at, end_at):
    assert send("for_in_range", Dot("left", 2, 7, start_at), Dot("right", 5, 8, end_at)) == [
        ("top", 2, 7, 0),
        ("top", 3, 7, 0),
        ("top", 4, 7, 0),
        ("bottom", 4, 8, 1),
    ]


@pytest.mark.parametrize(
    ("start", "end", "items"),
    [
        (3, 3, []),
        (5, 2, []),
        (0, 1, [0]),
        (-2, 1, [-2, -1, 0]),
        (0.5, 3, [0.5, 1.5]),
        (0, 2.5, [0, 1]),
    ],
)
def test_range_bounds(start, end, items):
    outs = send("for_in_range", Dot("left", start), Dot("right", end))
    assert outs == [*(("top", item, 0, 0) for item in items), ("bottom", end - 1, 0, 1)]


@pytest.mark.parametrize("gap", [1, 2, 50, 300])
def test_ranges_are_counted_one_after_another(gap):
    bounds = [(1, 3), (9, 9), (20, 22)]
    dots = [Dot("left", start, at=turn * gap) for turn, (start, _) in enumerate(bounds)]
    dots += [Dot("right", end, at=turn * gap) for turn, (_, end) in enumerate(bounds)]
    assert [out.value for out in send("for_in_range", *dots[::-1])] == [1, 2, 2, 8, 20, 21, 21]


def test_a_range_gives_an_item_every_34_ticks():
    *items, _ = exit_ticks("for_in_range", Dot("left", 0), Dot("right", 5))
    assert [later - earlier for earlier, later in pairwise(items)] == [34] * 4


@pytest.mark.parametrize(("count", "copies"), [(3, 3), (1, 1), (0, 0), (-2, 0), (2.5, 2)])
def test_clone_makes_the_copies_and_one_more(count, copies):
    outs = send("clone", Dot("left", 6, 7), Dot("right", count, 9))
    assert outs == [("top", 6, 7, 0)] * copies + [("bottom", 6, 7, 0)]


@pytest.mark.parametrize(("gap", "counts_at"), [(1, 0), (1, 100), (300, 0)])
def test_clone_can_be_used_again(gap, counts_at):
    dots = [Dot("left", value, at=value * gap) for value in (3, 2, 1)]
    counts = [Dot("right", count, at=counts_at + turn) for turn, count in enumerate((2, 0, 1))]
    assert [out[:2] for out in send("clone", *dots, *counts)] == [
        ("top", 1),
        ("top", 1),
        ("bottom", 1),
        ("bottom", 2),
        ("top", 3),
        ("bottom", 3),
    ]


@pytest.mark.parametrize("fetch", ["left", "right"])
@pytest.mark.parametrize("store", ["top", "bottom"])
@pytest.mark.parametrize(("store_at", "fetch_at"), [(0, 60), (60, 0)])
def test_storage_hands_over_value_and_id(store, fetch, store_at, fetch_at):
    outs = send("storage", Dot(store, -1.5, 4, store_at), Dot(fetch, 8, 9, fetch_at))
    assert outs == [(OPPOSITE[fetch], -1.5, 4, 1)]


@pytest.mark.parametrize(("store_at", "fetch_at"), [(0, 60), (60, 0), (0, 0)])
def test_storage_keeps_the_order_of_dots_one_tick_apart(store_at, fetch_at):
    stores = ["top", "bottom", "top", "bottom"]
    fetches = ["left", "right", "left", "right"]
    dots = [Dot(side, at=fetch_at + 3 - cell) for cell, side in enumerate(fetches)]
    dots += [Dot(side, 3 - n, 13 - n, store_at + 3 - n) for n, side in enumerate(stores)]
    assert sorted(send("storage", *dots), key=lambda out: out.value) == [
        (OPPOSITE[fetches[3 - n]], n, 10 + n, 3 - n) for n in range(4)
    ]


def test_storage_gives_an_entry_only_once():
    outs = send("storage", Dot("top", 1), Dot("left", at=10), Dot("left", at=20))
    assert outs == [("right", 1, 0, 1)]


@pytest.mark.parametrize("delay", [-5, 0, 29, 30, 31, 63, 64, 100.5, 300])
def test_wait_is_never_early_and_less_than_a_lap_late(delay):
    [tick] = exit_ticks("wait", Dot("left"), Dot("bottom", delay))
    assert delay <= tick < max(delay, 0) + 33


def test_wait_passes_a_dot_quickly_once_the_timer_has_run_out():
    [tick] = exit_ticks("wait", Dot("left", at=200), Dot("bottom", 50))
    assert tick <= 205


def test_wait_lets_one_unchanged_dot_go_for_each_timer():
    dots = [Dot("left", 3 - cell, 7, at=3 - cell) for cell in range(3)]
    outs = send("wait", *dots, Dot("bottom", 200, at=1), Dot("bottom", 40))
    assert outs == [("right", 1, 7, 2), ("right", 2, 7, 1)]


def test_timers_run_side_by_side():
    timers = [Dot("bottom", 200, at=at) for at in (2, 1, 0)]
    ticks = exit_ticks("wait", *[Dot("left")] * 3, *timers)
    assert len(ticks) == 3
    assert all(200 <= tick < 235 for tick in ticks)


def append(value):
    return Dot("left", value, 99)


def get(index):
    return Dot("bottom", index, 1)


def put(index, value):
    return Dot("top", value, index)


LENGTH = Dot("bottom", 99, 4)


def replies(*requests, gap=1):
    """The value, id and request number of each reply. Later requests start first in the file."""
    dots = [request._replace(at=turn * gap) for turn, request in enumerate(requests)]
    outs = send("list", *dots[::-1])
    assert all(out.side == "right" for out in outs)
    return [(out.value, out.id, len(dots) - 1 - out.cell) for out in outs]


@pytest.mark.parametrize("gap", [1, 7, 500])
def test_a_list_serves_requests_in_order(gap):
    requests = [append(5), Dot("bottom", -6.5), get(1), put(1, 8), append(0), get(1), get(0)]
    assert replies(*requests, get(2), LENGTH, gap=gap) == [
        (-6.5, 1, 2),
        (1, 0, 3),
        (8, 1, 5),
        (5, 0, 6),
        (0, 2, 7),
        (3, 0, 8),
    ]


def test_an_empty_list():
    assert replies(LENGTH, get(0), put(0, 5), LENGTH) == [(0, 0, 0), (1, 0, 2), (0, 0, 3)]


@pytest.mark.parametrize("index", [-1, 1])
def test_an_index_out_of_range_changes_nothing(index):
    assert replies(append(5), get(index), put(index, 6), get(0), LENGTH) == [
        (1, 0, 2),
        (5, 0, 3),
        (1, 0, 4),
    ]


@pytest.mark.parametrize("action", [-1, 2, 3, 5, 6, 7])
def test_an_unknown_list_action_is_an_error(action):
    dots = [Dot("bottom", 0, action)]
    assert run(program("list", dots, lambda *_: "$#"), dots).status == "error"


@pytest.mark.parametrize(
    ("library", "dot", "out"),
    [
        ("compress", Dot("bottom", 5, 3), ("right", 5, 3, 0)),
        ("compress", Dot("left", 5, 3), ("right", 5, 4, 0)),
        ("decompress", Dot("left", 5, 0), ("bottom", 5, 0, 0)),
        ("decompress", Dot("left", 5, 3), ("right", 5, 2, 0)),
        ("decompress", Dot("left", 0, -1), ("right", 0, -2, 0)),
    ],
)
def test_compress_and_decompress_change_only_the_id(library, dot, out):
    assert send(library, dot) == [out]


def test_decompress_parts_dots_one_tick_apart():
    outs = send("decompress", *(Dot("left", n, n % 2, at=3 - n) for n in range(4)))
    assert (values(outs, "bottom"), values(outs, "right")) == ([2, 0], [3, 1])


def test_decompress_undoes_compress():
    source = r"""
%!compress.dots c
%!decompress.dots d

     c-c-c-d-d-d
.-#7-/ | | $ $ $
.-#8---/ | _ _ _
.-#9-----/ " " "
           P Q R
           " " "
           $ $ $
           # # #
"""
    assert sorted(lines(source, [])) == ["P9", "Q8", "R7"]
