"""Making one-place slips in a working program, as a hand would."""

import random
from collections.abc import Iterator
from typing import NamedTuple

from al_core.analysis.analysis import Analysis
from al_core.base.work import unwatched
from al_core.interface.language import TokenKind
from al_core.testing.model import ProgramTest
from al_core.testing.running import try_test
from al_core.text.geometry import Cell

# The search has a model of typing too. This one is separate, so that the search cannot know it.
_KEYBOARDS = (
    ("1234567890-=", "qwertyuiop[]\\", "asdfghjkl;'", "zxcvbnm,./"),
    ("!@#$%^&*()_+", "QWERTYUIOP{}|", 'ASDFGHJKL:"', "ZXCVBNM<>?"),
)
_TURNS = ("/\\", "^>v<", "⌜⌝⌟⌞")
_KINDS = ("shift", "drop", "blank", "mistype", "turn")
_MAX_ATTEMPTS = 500


class Slip(NamedTuple):
    kind: str
    cell: Cell
    analysis: Analysis

    def is_near(self, cell: Cell) -> bool:
        down, across = abs(cell.row - self.cell.row), abs(cell.column - self.cell.column)
        return down == 0 if self.kind == "shift" else max(down, across) <= 2


def slips_in(right: Analysis, test: ProgramTest, rng: random.Random) -> Iterator[Slip]:
    """Different slips that make the test fail, each kind in turn."""
    rows = right.program.grid.rows
    code = [
        cell
        for token in right.program.tokens(range(len(rows)))
        if token.kind not in (TokenKind.COMMENT, TokenKind.STRING) and not token.dead
        for cell in token.span.cells()
        if right.program.grid.at(cell) != " "
    ]
    max_ticks = 1_000 + 3 * try_test(right, test, unwatched).ticks
    seen = set()
    for attempt in range(_MAX_ATTEMPTS):
        kind = _KINDS[attempt % len(_KINDS)]
        choices = [(cell, row) for cell in code if (row := _slipped(kind, rows, cell, rng))]
        if not choices:
            continue
        cell, row = rng.choice(choices)
        text = "\n".join(row if index == cell.row else each for index, each in enumerate(rows))
        if text not in seen:
            seen.add(text)
            wrong = right.of_changed(text)
            if not try_test(wrong, test, unwatched, max_ticks=max_ticks).passed:
                yield Slip(kind, cell, wrong)


def _slipped(kind: str, rows: list[str], cell: Cell, rng: random.Random) -> str | None:
    """The cell's row after the slip, or None if there can be no such slip there."""
    row = rows[cell.row]
    if kind == "shift":
        return rng.choice([" " + row, row[1:]]) if row.startswith(" ") else " " + row
    old = row[cell.column]
    instead = {
        "drop": [""],
        "blank": [" "],
        "mistype": _keys_near(old),
        "turn": [new for turns in _TURNS if old in turns for new in turns if new != old],
    }[kind]
    return row[: cell.column] + rng.choice(instead) + row[cell.column + 1 :] if instead else None


def _keys_near(symbol: str) -> list[str]:
    """The keys to its left and right, and the same key with Shift the other way."""
    near: list[str] = []
    for plain, shifted in zip(*_KEYBOARDS, strict=True):
        for keys, others in (plain, shifted), (shifted, plain):
            if (at := keys.find(symbol)) >= 0:
                near += keys[max(0, at - 1) : at] + keys[at + 1 : at + 2] + others[at]
    # No check could know which number was meant.
    return [key for key in near if not (key + symbol).isdigit()]
