"""Any sequence of edits gives exactly what a fresh analysis of the whole board gives."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from al_core.analysis import causes
from al_core.analysis.analysis import Analysis
from al_core.analysis.options import DEFAULT_OPTIONS
from al_core.base.caching import EditMemo
from al_core.languages.asciilaser import LANGUAGE
from al_core.languages.asciilaser.incremental import division
from al_core.languages.asciilaser.incremental.program import MIN_DIVIDED_LENGTH, DividedProgram
from al_core.languages.asciilaser.incremental.summaries import Section
from tests.support.commands import EXAMPLES
from tests.support.strategies import boards

PRIMES = (EXAMPLES / "primes.al").read_text()
# It makes a text long enough to be divided, and costs the checks nothing.
BALLAST = f"[{' ' * MIN_DIVIDED_LENGTH}]\n\n"
SCRAPS = [
    "{> v\n",
    "   $\n",
    "    $\n",
    "{> *\n",
    "{> 2> m> $\n",
    "   ^\n{> ^\n",
    "{> @> $\n   |\n",
    "   |\n   v\n   $\n",
    "add 5\n",
    "{> v\n  !f0\n   v\n   $\n",
    "[al: test f1(1)]\n",
    "[al: allow unreachable]\n",
    "/g  \\ /h    \\\n v     v\n v    !g\n       v\n\\g  / \\h    /\n",
    "{> v\n  !h\n   v\n   m> $\n",
]
KEYS = [*"<>^v" * 3, *"   *i2m$#@z-|O{:!x[]/\\\t→", "!f1", "!g", "[al: classic]", "#!/"]


def copies_of_primes(count):
    renamed = (
        PRIMES.replace("prime", f"p{n:04}").replace("divisor", f"d{n:06}") for n in range(count)
    )
    return "".join(renamed)


def observed(analysis, *, with_fixes):
    program = analysis.program
    problems = [
        (code, severity, finding._replace(fixes=list(finding.fixes()) if with_fixes else None))
        for code, severity, finding in analysis.static_problems
    ]
    rows = range(len(program.grid.rows))
    return (
        problems,
        [(problem.code, problem.finding.span) for problem in analysis.load_errors],
        sorted(program.tokens(rows)),
        sorted(program.tokens(rows[3:20])),
        list(program.functions()),
        list(program.comments),
    )


def check_versions(texts, options=DEFAULT_OPTIONS, with_fixes=True):
    """Returns how many of the versions were really checked in parts."""
    memo, divided = None, 0
    for text in texts:
        memo = EditMemo(memo)
        edited, fresh = (Analysis(LANGUAGE, text, options, memo=each) for each in (memo, None))
        assert observed(edited, with_fixes=with_fixes) == observed(fresh, with_fixes=with_fixes), (
            text
        )
        divided += isinstance(edited.program, DividedProgram)
    return divided


def edited(rng, text):
    rows = text.split("\n")
    row = rng.randrange(len(rows))
    column = rng.randint(0, min(len(rows[row]), 30) + 2)
    line, key = rows[row].ljust(column), rng.choice(KEYS)
    rows[row : row + 1] = rng.choice(
        [
            *[[line[:column] + key + line[column + len(key) :]]] * 5,
            [line[:column] + key + line[column:]],
            [line[:column] + line[column + 1 :]],
            [line, ""],
            [line[:column], line[column:]],
            [],
        ]
    )
    return "\n".join(rows)


def versions(rng, pieces, count):
    """Edits that build on each other, with an undo now and then."""
    names = [f"f{number}" for number in range(len(pieces))]
    defined = [name for name, piece in zip(names, pieces, strict=True) if "/fn" in piece]
    pieces = [
        piece.replace("!fn", "!" + rng.choice(defined or names)).replace("fn", name)
        for name, piece in zip(names, pieces, strict=True)
    ]
    pieces += rng.sample(SCRAPS, rng.randint(0, 8))
    rng.shuffle(pieces)
    texts = ["".join(piece + "\n" * rng.randint(0, 2) for piece in pieces)]
    for _ in range(count):
        texts.append(edited(rng, texts[-1] if rng.random() < 0.6 else texts[0]))
    line_end = rng.choice(["\n"] * 4 + ["\r\n", "\r"])
    return [(BALLAST + text).replace("\n", line_end) for text in texts]


@pytest.fixture
def without_guesses(monkeypatch):
    """Guessing at causes takes most of the time, and has a test of its own."""
    monkeypatch.setattr(causes, "_MAX_TRIALS", 0)


@pytest.mark.usefixtures("without_guesses")
@settings(max_examples=settings.default.max_examples // 4)
@given(st.lists(boards(), max_size=4), st.randoms(use_true_random=True))
def test_edits_give_what_a_fresh_analysis_gives(pieces, rng):
    check_versions(versions(rng, pieces, 6))


@settings(max_examples=settings.default.max_examples // 25)
@given(st.randoms(use_true_random=True))
def test_so_do_the_guessed_causes(rng):
    check_versions(versions(rng, [PRIMES], 2))


@settings(max_examples=settings.default.max_examples // 20)
@given(st.lists(boards(), max_size=3), st.randoms(use_true_random=True), st.integers(1, 200))
def test_so_do_tight_limits(pieces, rng, limit):
    limits = DEFAULT_OPTIONS.limits._replace(diagnostics=1 + limit % 5, checked_cells=limit)
    check_versions(versions(rng, pieces, 2), DEFAULT_OPTIONS._replace(limits=limits))


def test_most_edited_boards_are_really_divided(without_guesses):
    texts = versions(random.Random(1), [copies_of_primes(3)], 20)
    assert check_versions(texts) > len(texts) // 2


@pytest.mark.parametrize(
    ("old", "new"),
    [
        pytest.param("/p0001 ", "[p0001 ", id="a comment swallows a frame's top"),
        pytest.param("\\p0001 ", " p0001 ", id="a frame breaks"),
        pytest.param("p0001", "p0002", id="a function is defined twice"),
        pytest.param("!p0001", "!p001 ", id="a call is misspelt"),
        pytest.param(" v            <\n\\p0001", "\n\\p0001", id="a function stops returning"),
        pytest.param(
            "/d000001           \\\n v     v", "/d000001           \\\n v", id="a slot goes"
        ),
        pytest.param("/p0001 ", "[al: classic]\n/p0001 ", id="the dialect changes"),
    ],
)
def test_an_edit_with_effects_far_away(old, new):
    board = copies_of_primes(4)
    assert old in board
    assert check_versions([board, board.replace(old, new), board]) >= 2


# Two of these hide whatever lies beyond them in the first columns, but not further right.
FILLER = "{> $\n\n"


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("{> 7> @> $\n      |\n\n      |\n   {> v\n      $\n", id="a wire cut in two"),
        pytest.param(f"{{>     *\n\n{FILLER * 2}{{> 2>  m> $\n", id="a hungry block in line"),
        pytest.param(
            f"{{>     v\n\n{FILLER}{{> 1>   $\n\n{FILLER}        $\n",
            id="a block that a beam misses",
        ),
        pytest.param(
            f"{{>     v\n\n{FILLER * 3}{{> 2>   m> $\n\n{FILLER * 3}".replace("{> $", "{>$", 3),
            id="a beam that passes",
        ),
        pytest.param(
            f"{{>     v\n\n{FILLER * 3}      $\n\n{FILLER * 3}       $\n", id="a beam that lands"
        ),
    ],
)
def test_what_a_check_has_in_sight_in_other_sections(text, without_guesses):
    assert check_versions([BALLAST + text]) == 1


@pytest.fixture
def parsed(monkeypatch):
    """The texts of the sections that get parsed."""
    texts = []

    def parse(text, *context):
        texts.append(text)
        return Section(text, *context)

    monkeypatch.setattr(division, "Section", parse)
    return texts


def test_only_the_touched_function_is_parsed_again_even_after_a_broken_frame(parsed):
    board = copies_of_primes(10)
    first = EditMemo()
    assert not Analysis(LANGUAGE, board, memo=first).static_problems
    broken = EditMemo(first)
    assert Analysis(LANGUAGE, board.replace("\\p0003", " p0003"), memo=broken).static_problems
    parsed.clear()
    longer = board.replace("/p0003           \\\n v\n", "/p0003           \\\n v\n v\n")
    analysis = Analysis(LANGUAGE, longer, memo=EditMemo(broken))
    assert not analysis.static_problems
    assert [text.count("/p0003") for text in parsed] == [1]
    assert "board" not in vars(analysis.program)
