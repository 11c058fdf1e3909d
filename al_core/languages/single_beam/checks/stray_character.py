"""A character that is no command, alone among the commands on the beam's path."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write, erase
from al_core.text.geometry import Cell

# With more than this on the path, the author uses them as labels or as filling.
_MAX_STRAYS = 2


def stray_character_check(faulty: str, mended: str) -> Check[Any]:
    return Check(
        "stray-character",
        Severity.WARNING,
        "A lone character on the beam's path is not a command.",
        "The beam passes over it, so a mistyped command just goes missing. Words are left alone, "
        "and so is a program that has many such characters on its path.",
        faulty,
        mended,
        _find,
    )


def _find(static: BeamAnalysis) -> Iterator[Finding]:
    field = static.field
    strays = {
        field.cell(beam): beam
        for beam in static.paths.successors
        if _is_visible(field.symbol(beam)) and not (beam.mode or static.kind_in_use(beam))
    }
    # A broken path is reported for such a character, or as what led the beam to it.
    if not 0 < len(strays) <= _MAX_STRAYS or static.likely_slip:
        return
    for cell, beam in strays.items():
        beside = _commands_beside(static, beam)
        if beside and not _is_in_text(static, beam):
            yield Finding(
                cell.span,
                f"{quote(field.symbol(beam))} is not a command, so the beam passes over it. "
                "It may be a typo: correct it, or erase it.",
                fixes=partial(_fixes, cell, beside),
            )


def _is_visible(symbol: str) -> bool:
    """Other checks see to what is not plain ASCII."""
    return "!" <= symbol <= "~"


def _is_in_text(static: BeamAnalysis, beam: BeamState) -> bool:
    """Whether it is part of a word, or of a literal that another beam reads."""
    text = static.field.rows[beam.row]
    around = text[max(0, beam.column - 1) : beam.column] + text[beam.column + 1 : beam.column + 2]
    is_in_word = any(char.isalnum() and not static.kind_of(char) for char in around)
    return is_in_word or any(each.mode for each in static.paths.at(static.field.cell(beam)))


def _commands_beside(static: BeamAnalysis, beam: BeamState) -> list[str]:
    """The commands that touch it along the beam's way."""
    down, across = beam.heading.step
    sketch = static.sketch
    around = (sketch.symbol(beam.row + down * n, beam.column + across * n) for n in (-1, 1))
    return [symbol for symbol in around if static.kind_of(symbol)]


def _fixes(cell: Cell, beside: list[str]) -> Iterator[Fix]:
    if len(beside) == 2 and beside[0] == beside[1]:
        yield Fix(f"Replace with {quote(beside[0])}", (Write(cell, beside[0]),))
    yield Fix("Erase it", (erase(cell.span),))
