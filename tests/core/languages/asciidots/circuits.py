"""Random programs that loop: parts that work, strung along rings, with the odd cell damaged."""

from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS

_IMPORTS = "%!neg.dots n\n%!storage.dots q\n%!for_in_range.dots f\n%!val_to_id.dots i\n"
_symbols = st.sampled_from("+++---***%%/^&ox=!<>LG|")
_numbers = st.sampled_from(["0", "1", "1", "2", "2", "3", "7", "40"])
_gaps = st.integers(0, 3)


# A part is three rows. Dots pass along the middle one, from left to right.
def _plain(path):
    return "", path, ""


def _operation(symbol, number, on_id):
    path = "-" * (len(number) + 1) + ("@" if on_id else "-")
    return "", f"*{path}{{{symbol}}}", f"\\-#{number}-/"


def _branch(symbol, number, above):
    """A copy works out a condition, and dots that turn up take a longer or shorter way."""
    lead = " " * (len(number) + 8)
    return (
        f"{lead}/{above}\\",
        f"*{'-' * (len(lead) - 1)}~{'-' * len(above)}>",
        f"\\-*{'-' * (len(number) + 1)}{{{symbol}}}-/",
        f"  \\#{number}-/",
    )


def _queue(brackets, gap, feeds, takes):
    """A wait queue beside the ring, at which copies pile up as keepers, partners or both."""
    left, right = brackets
    return (
        "",
        f"{'*' if feeds else '-'}{'-' * (gap + 1)}{'*' if takes else '-'}----",
        f"\\{'-' * gap}{left}+{right}-$#",
        f"{' ' * (gap + 2)}#",
    )


_PATHS = ["-", "---", "$#", "$_@", "$a#", '$"é "', "$'ab'", ":", ";", "@:", "#12", "@3", "#?5"]
_parts = st.one_of(
    st.sampled_from([*_PATHS, "#a?", "n", "i"]).map(_plain),
    st.builds(_operation, _symbols, _numbers, st.booleans()),
    st.builds(_operation, st.sampled_from("+-"), _numbers, st.booleans()),
    st.builds(
        _branch, st.sampled_from("%%<>&"), _numbers, st.sampled_from(["-", "$#", "#5", "@1"])
    ),
    st.builds(_queue, st.sampled_from(["{}", "[]"]), _gaps, st.booleans(), st.booleans()),
    st.sampled_from(
        [
            ("", "*--", "\\$#"),  # A copy prints, in a race with other dots.
            ("/-\\", "*->", ""),  # The dots double.
            ("", "*-", "q"),  # Store a copy.
            ("", "*----", "\\q-$#"),  # Fetch one.
            ("", "*---*", "\\-f-/", "  \\$#"),  # An empty range.
            ("", "*{*}", "\\-/"),  # Square.
            ("", "*--", "\\:&"),
        ]
    ),
)


def _ring(starts, parts, is_closed):
    rows = ["", "".join(f".-#{number}{'-' * gap}" for number, gap in starts) + "->", "", ""]
    entry = len(rows[1]) - 1
    for part in parts:
        column = len(rows[1]) + 1
        rows[1] += "-"
        rows = [row.ljust(column) + piece for row, piece in zip(rows, (*part, ""), strict=False)]
    end = len(rows[1]) + 1
    rows[1] += "-\\"
    for row in (2, 3):
        rows[row] = (" " * entry + "|" + rows[row][entry + 1 :]).ljust(end) + "|"
    return [*rows, " " * entry + "\\" + "-" * (end - entry - 1) + "/" * is_closed, ""]


def _one_or_more(items, most):
    """Often just one, since more take longer to repeat."""
    return st.tuples(items) | st.lists(items, min_size=1, max_size=most)


_rings = st.builds(
    _ring,
    _one_or_more(st.tuples(_numbers, _gaps), 3),
    st.lists(_parts, min_size=1, max_size=3),
    st.sampled_from([True] * 9 + [False]),
)


def _damaged(rings, damage):
    text = "".join(row + "\n" for ring in rings for row in ring)
    for place, symbol in damage:
        if text[place := place % len(text)] != "\n":
            text = text[:place] + symbol + text[place + 1 :]
    return _IMPORTS + text


circuits = st.builds(
    _damaged,
    _one_or_more(_rings, 2),
    st.lists(st.tuples(st.integers(0, 999), st.sampled_from("*+()~ .#@5")), max_size=1),
)


def _meeting(brackets, crowd, spacing, gaps, fields):
    """Two rings that feed one wait queue, where a crowd may be waiting."""
    left, right = brackets
    upper, lower = ("-" * gap for gap in gaps)
    feeder = ("." + "-" * spacing) * crowd
    indent = " " * len(feeder)
    return (
        f"{indent}    /--{upper}-------\\\n"
        f"{indent}  .->-*{upper}-*-{{+}}-/\n"
        f"{indent}      |{' ' * len(upper)} \\#1/\n"
        f"{indent}      {fields[0]}\n"
        f"{feeder}--->-{left}-{right}-$#-$@\n"
        f"{indent}   {fields[1]}  $\n"
        f"{indent}   |  #\n"
        f"{indent}.->*{lower}-*-@{{+}}-\\\n"
        f"{indent}  | {' ' * len(lower)} \\#2-/  |\n"
        f"{indent}  \\-{lower}--------/\n"
    )


meetings = st.builds(
    _meeting,
    st.sampled_from(["{}", "[]"]),
    st.sampled_from([9, 14, 0, 3]),
    st.sampled_from([2, 3, 1]),
    # The rings are equally long when the upper gap is one more. Only then does all repeat soon.
    st.builds(lambda gap, more: (gap + more, gap), _gaps, st.sampled_from([1, 1, 1, 1, 0, 2])),
    st.sampled_from(["||", "@|"]),
)

limits = st.builds(
    lambda dots, size: DEFAULT_LIMITS._replace(held_values=dots, value_bytes=size),
    st.sampled_from([60, 60, 60, 60, 20, 8, 4]),
    st.sampled_from([200, 200, 2, 1]),
)
