"""Random AsciiLaser boards, biased so that lasers get somewhere."""

from hypothesis import strategies as st

from tests.support.commands import EXAMPLES

_STEPS = {">": (0, 1), "v": (1, 0), "<": (0, -1), "^": (-1, 0)}
_BLOCKS = "***id##0127asmnl?::@@zz$&_}"
EXAMPLE_TEXTS = [path.read_text() for path in sorted(EXAMPLES.glob("*.al"))]


def _scribble(rng, height, width, starts, calls):
    """Walk beams from the starts, dropping mirrors, blocks and wires along the way."""
    cells = {}
    pending = list(starts)
    for _ in range(rng.randint(3, 30)):
        if not pending:
            break
        (row, column), arrow = pending.pop(rng.randrange(len(pending)))
        distance = rng.randint(1, 3)
        row, column = row + _STEPS[arrow][0] * distance, column + _STEPS[arrow][1] * distance
        if not (0 <= row < height and 0 <= column < width) or (row, column) in cells:
            pending += rng.sample(starts, 1)
        elif calls and 0 < column < width - 3 and rng.random() < 0.15:
            cells.update({(row, column - 1 + i): char for i, char in enumerate("!fn ")})
            cells[row + 1, column] = "v"
            pending.append(((row + 1, column), "v"))
        elif rng.random() < 0.4:
            cells[row, column] = arrow = rng.choice("<>^v")
            pending.append(((row, column), arrow))
        else:
            cells[row, column] = block = rng.choice(_BLOCKS)
            for out in rng.sample(list(_STEPS), rng.randint(1, 2)):
                mirror = (row + _STEPS[out][0], column + _STEPS[out][1])
                if cells.setdefault(mirror, out) == out:
                    pending.append((mirror, out))
            for _ in range(rng.randint(1, 7) if block in "@z" else 0):
                step = rng.choice(list(_STEPS.values()))
                row, column = row + step[0], column + step[1]
                cells.setdefault((row, column), rng.choice("OOOO+-|"))
    return cells


def _rows(cells, height, width):
    return ["".join(cells.get((r, c), " ") for c in range(width)) for r in range(height)]


@st.composite
def boards(draw):
    rng = draw(st.randoms(use_true_random=True))
    has_function = rng.random() < 0.5
    main = _scribble(rng, 9, 14, [((1, 1), ">"), ((5, 1), ">")], has_function)
    main.update({(1, 0): "{", (1, 1): ">", (5, 0): "{", (5, 1): ">"})
    rows = _rows(main, 9, 14)
    if has_function:
        used = rng.choice([[0], [0], [0, 1]])
        body = _scribble(rng, 6, 10, [((0, slot), "v") for slot in used], calls=True)
        body.update({(0, slot): "v" for slot in used})
        body.update({(5, 0): "v"} if rng.random() < 0.7 else {})
        rows += ["/fn        \\", *(" " + row for row in _rows(body, 6, 10)), "\\fn        /"]
    if rng.random() < 0.25:
        rows.append("[al: classic]")
    return "\n".join(row.rstrip() for row in rows) + "\n"


@st.composite
def damaged_boards(draw):
    """A board after a few slips of the finger."""
    text = draw(boards() | st.sampled_from([each for each in EXAMPLE_TEXTS if len(each) < 1500]))
    rng = draw(st.randoms(use_true_random=True))
    for _ in range(rng.randint(1, 3)):
        written = [i for i, char in enumerate(text) if char not in " \n"]
        corners = [i for i in written if text[i] in "/\\!"]
        at = rng.choice(rng.choice([written, corners or written])) + rng.randint(0, 1)
        slip = rng.choice(["", "", " ", " ", *"Vfx→[]/\\!\t<>^v光\u200b", "a note"])
        text = text[:at] + slip + text[at + rng.randint(0, 1) :]
    return text


any_text = st.text(
    st.sampled_from([*"{}<>^v*i#@z-|+O/\\![]fn_$ \t\n\n\r\u00a0\ufeff😀"]), max_size=80
)


@st.composite
def looping_boards(draw):
    """A board whose two starts are clocks that send it rising numbers for ever."""
    rows = draw(boards()).split("\n")
    clocks = {1: "{>>i>*>", 2: "     v", 3: "  ^  <", 5: "{>>d>  *>", 6: "       v", 7: "  ^    <"}
    return "\n".join(
        clocks.get(index, "").ljust(10) + row.replace("{>", "  ") if index < 9 else " " * 30 + row
        for index, row in enumerate(rows)
    )
