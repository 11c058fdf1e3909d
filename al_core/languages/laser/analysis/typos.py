"""Guesses at a command that was mistyped or rubbed out on the beam's path."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from al_core.analysis.checks.look_alikes import PLAIN_FORMS
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.analysis.trials import Flaws, Trials, flaws_of
from al_core.languages.laser.blocks import BLOCKS, QUOTES, block_for
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write
from al_core.text.geometry import Cell
from al_core.text.typos import is_typo_for

_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORDS = re.compile(r"[^\W\d_]{2,}[,.:]? [^\W\d_]{2,}")

# An author who leaves more than this on the path uses such characters as padding.
_MAX_STRAYS = 3
_MAX_GAPS = 3
_STAND_INS = "UDrp1(s)wudicIo+"
"""One command for each effect on the stacks, the commonest first."""


class Typo(NamedTuple):
    beam: BeamState
    meant: list[str]
    """The commands that could stand there, the best first."""


def stray_characters(static: StaticAnalysis) -> list[Typo]:
    """The unknown characters that the beam runs over, and that stand alone among commands."""
    field, strays = static.field, {}
    met = {field.cell(beam): beam for beam in static.running_unknown}
    for row in sorted({cell.row for cell in met}):
        for phrase in _PHRASE.finditer(static.grid.rows[row]):
            cells = (Cell(row, column) for column in range(*phrase.span()))
            unknown = list(islice((cell for cell in cells if _is_unknown(static, cell)), 2))
            if len(unknown) == 1 and unknown[0] in met and not _is_prose(static, row, phrase):
                strays[unknown[0]] = met[unknown[0]]
    if len(strays) > _MAX_STRAYS:
        return []
    trials = Trials(static)
    return [
        Typo(beam, _likely_commands(trials, cell, symbol))
        for cell, beam in strays.items()
        if (symbol := field.symbol(beam)).isprintable() and symbol not in PLAIN_FORMS
    ]


def _is_unknown(static: StaticAnalysis, cell: Cell) -> bool:
    symbol = static.grid.at(cell)
    if symbol.isspace() or block_for(symbol):
        return False
    return not any(beam.mode in QUOTES for beam in static.paths.at(cell))


def _is_prose(static: StaticAnalysis, row: int, phrase: re.Match[str]) -> bool:
    """Whether the beam only cuts across a note, whose other letters happen to be commands."""
    cells = (Cell(row, column) for column in range(*phrase.span()))
    idle = sum(static.grid.at(cell).isalpha() and not static.paths.at(cell) for cell in cells)
    return idle > 0 and bool(phrase[0].isalpha() or _WORDS.search(phrase[0]))


def telling_gap(static: StaticAnalysis) -> Typo | None:
    """A lone blank between commands, where a command would get rid of every dead end."""
    trials = Trials(static)
    if trials.is_spent or not static.dead_ends:
        return None
    for gap in islice(_gaps_before(static, static.dead_ends[0].beam), _MAX_GAPS):
        flaws = _flaws_with(trials, static.field.cell(gap), _STAND_INS)
        if meant := [symbol for symbol in flaws if not any(flaws[symbol])]:
            return Typo(gap, meant)
    return None


def _gaps_before(static: StaticAnalysis, end: BeamState) -> Iterator[BeamState]:
    """Nearest first."""
    paths, symbol = static.paths, static.field.symbol
    queue, seen = [end], {end}
    for beam in queue:
        before = paths.before(beam)
        is_blank = symbol(beam) == " " and paths.at(static.field.cell(beam)) == [beam.in_mode("")]
        if is_blank and all(block_for(symbol(each)) for each in (*before, *paths.after(beam))):
            yield beam
        queue += (each for each in before if each not in seen)
        seen.update(before)


def _flaws_with(trials: Trials, cell: Cell, symbols: Iterable[str]) -> dict[str, Flaws]:
    return {
        symbol: flaws_of(trials.edited(Write(cell, symbol)))
        for symbol in symbols
        if not trials.is_spent
    }


def _likely_commands(trials: Trials, cell: Cell, typed: str) -> list[str]:
    """The near keys that do best in the cell. All of them if the program is too large to try."""
    symbols = [each for each in BLOCKS if is_typo_for(typed, each)]
    flaws = _flaws_with(trials, cell, symbols)
    if len(flaws) < len(symbols):
        return symbols
    return [symbol for symbol in symbols if flaws[symbol] == min(flaws.values())]
