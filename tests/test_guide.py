"""The boards in the language docs print what the docs say that they print.

A board is an `asciilaser` fence. The `output` fence after it holds what it prints, and an `input`
fence before it holds what it reads.
"""

import re
from pathlib import Path
from typing import NamedTuple

import pytest

import al_core
from tests.support.commands import al

DOCS = Path(__file__).parent.parent / "docs"
PAGES = ["guide.md", "asciilaser.md"]
MAX_TICKS = 10_000
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


class Board(NamedTuple):
    place: str
    source: str
    stdin: str
    output: str | None


def boards_in(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    fences = [None, *FENCE.finditer(text), None]
    for before, fence, after in zip(fences, fences[1:], fences[2:], strict=False):
        if fence[1] == "asciilaser":
            line = text.count("\n", 0, fence.start()) + 1
            stdin = before[2] if before and before[1] == "input" else ""
            output = after[2] if after and after[1] == "output" else None
            yield Board(f"{page}:{line}", fence[2], stdin, output)


each_board = pytest.mark.parametrize(
    "board", [board for page in PAGES for board in boards_in(page)], ids=lambda board: board.place
)


@pytest.mark.parametrize("page", PAGES)
def test_page_has_boards_and_none_is_overlooked(page):
    written = (DOCS / page).read_text(encoding="utf-8").count("```asciilaser")
    assert len(list(boards_in(page))) == written > 0


@each_board
def test_board_prints_its_output(board):
    assert board.output is not None, "an output fence must follow the board"
    result = al_core.run(board.source, stdin=board.stdin.encode(), max_ticks=MAX_TICKS)
    assert result.status == "finished", result.message
    # A fence cannot show that its last line has no newline.
    assert result.stdout.decode() in (board.output, board.output.removesuffix("\n"))


@pytest.mark.parametrize(
    "board", [each for each in boards_in("guide.md") if "al: test" in each.source]
)
def test_board_passes_its_own_tests(board):
    result = al("test", "-", stdin=board.source.encode())
    assert (result.returncode, " passed in " in result.out) == (0, True), result.out


@each_board
def test_board_has_no_problems(board):
    assert al_core.check(board.source) == []
