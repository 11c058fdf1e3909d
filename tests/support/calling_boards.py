"""Random AsciiLaser boards whose functions recurse, overlap, loop, print and fail.

Each body is a row of stages that a laser passes from left to right. Some send a copy down to a lane
that runs back along the bottom, to the output slot or, on the main board, to `$`.
"""

from hypothesis import strategies as st

_NAMES = ("fa", "fb", "fc")
_HEIGHT = 7

_COUNT_DOWN = ["z> d>"]
_RETURN = ["*>", "v", "", "", "", "", "<"]
_OUTPUTS = [
    [">", "", "", "", "", "", "v"],
    [">", "", "", "", "", "", "v"],
    [">", "", "", "", "", "", " v"],
    [">", "", "", "", "v <<* <", "    v", " v  < ^"],  # Both slots, in the same tick.
]
_CALLS = [
    [" *>", " v", "!??", " v", "", "", " <"],  # Its results are returned.
    [" v  >", "!??", " v", " >  ^"],  # Its results go on to the next stage.
    [" v  >", "!??", " vv", " >> ^"],  # The same, from both output slots.
    [" *>", " v", "!??"],  # Its results are lost.
]
_COMMON = [
    [">"],
    ["> > >"],
    ["> " * 12],
    ["> " * 20],
    ["i>"],
    ["2>"],
    [":>"],
    ["a>"],
    [":> a>"],
    [":> l> i>"],  # It divides by zero where a count has run down.
    _RETURN,
    ["*>", "v", "$"],
    ["z> i>", "|  |", "O--O"],  # A wire that flips the next block.
    [":> @> *>", "   |  v", "   O--*", "      v", "", "", "      <"],  # A gate on a return.
    ["> d> z> *>", "        v", "^       <"],  # A loop that sends on each value.
    ["*>", "v", "F", "v", "> d> z> v", "^       <"],  # A quiet loop, which only takes time.
]
_RARE = [
    ["_> 2>"],
    ["*>", "v", "d", "v", "&"],
    ["*>", "v", "a", "v", "}"],
    ["*>", "v", "> i> v", "^    <"],  # A loop with no end.
]


def _side_by_side(stages):
    rows = [""] * _HEIGHT
    for stage in stages:
        width = max(map(len, stage)) + 1
        padded = [*stage, *[""] * (_HEIGHT - len(stage))]
        rows = [row + part.ljust(width) for row, part in zip(rows, padded, strict=True)]
    return rows


def _stages(rng, required):
    stages = required + [
        rng.choice(_RARE if rng.random() < 0.08 else _COMMON) for _ in range(rng.randint(0, 4))
    ]
    rng.shuffle(stages)
    return [[row.replace("??", rng.choice(_NAMES)) for row in stage] for stage in stages]


def _function(rng, name):
    stages = _stages(rng, [_RETURN, *rng.choices(_CALLS, k=rng.randint(0, 2))])
    stages.insert(rng.choice([0, 0, 1]), _COUNT_DOWN)
    rows = [" v", *(" " + row for row in _side_by_side([rng.choice(_OUTPUTS), *stages]))]
    title = name.ljust(len(rows[-1]))
    return [f"/{title}\\", *rows, f"\\{title}/"]


@st.composite
def calling_boards(draw):
    rng = draw(st.randoms(use_true_random=True))
    delay = "> " * rng.randint(0, 12)
    clock = [f"{{> > {delay}*>", f"     {' ' * len(delay)}v", f"   ^ {' ' * len(delay)}<"]
    source = clock if rng.random() < 0.5 else ["{>"]
    stages = _stages(rng, rng.choices(_CALLS, k=rng.randint(1, 2)))
    rows = _side_by_side([source, [f"{rng.choice('12357F')}>", *[""] * 5, "$"], *stages])
    for name in _NAMES:
        rows += _function(rng, name)
    if rng.random() < 0.2:
        rows.append("[al: classic]")
    return "\n".join(row.rstrip() for row in rows) + "\n"
