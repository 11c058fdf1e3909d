"""Operators that cannot fire."""

from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity, board
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import OPERATORS, PORTABLE_SPELLINGS
from al_core.languages.asciidots.syntax.naming import cell_text
from al_core.languages.asciidots.syntax.rules import WAITS, Action
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.edits import Write
from al_core.text.geometry import Cell

_LIKELY_MEANT = {"|": "o", "O": "o", "X": "x", "l": "L", "g": "G", "×": "*", "−": "-", ":": "/"}
_CHOICES = " ".join(symbol for symbol in OPERATORS if symbol not in PORTABLE_SPELLINGS)


def _waiting_cells(static: StaticAnalysis) -> list[Cell]:
    return sorted({visit.cell for visit in static.intended_flow.doing(*WAITS)})


def _find_unknown(static: StaticAnalysis) -> Iterator[Finding]:
    for cell in _waiting_cells(static):
        symbol = static.module.at(cell)
        if symbol in OPERATORS or symbol == "~":
            continue
        meant = _LIKELY_MEANT.get(symbol)
        advice = f"Did you mean `{meant}`?" if meant else f"Choose one of `{_CHOICES}`."
        message = f"{quote(symbol)} is not an operator, so the run fails when two dots meet here."
        fixes = [Fix(f"Use `{meant}`", (Write(cell, meant),))] if meant else []
        yield Finding(cell.span, f"{message} {advice}", fixes=partial(list, fixes))


def _find_starved(static: StaticAnalysis) -> Iterator[Finding]:
    if not static.is_traceable:
        return
    module = static.module
    explained = {each.sequel for each in static.breaks}
    for cell in _waiting_cells(static):
        actions = static.flow.actions_at(cell)
        if cell in explained or all(wait in actions for wait in WAITS):
            continue
        has_keeper = Action.WAIT_AS_KEEPER in actions
        is_vertical = has_keeper != (module.marks.get(cell) is CellKind.SQUARE_BRACKETS)
        message = (
            f"Dots wait at this {quote(cell_text(module, cell))} for ever, because no "
            f"{'partner' if has_keeper else 'keeper'} can reach it. Lead a dot in from "
            f"{'above or below' if is_vertical else 'the left or right'}."
        )
        yield Finding(cell.span, message)


UNKNOWN_OPERATOR = Check(
    "unknown-operator",
    Severity.WARNING,
    "Dots can meet at a character that is no operator.",
    f"Any character between `[ ]` or `{{ }}` makes dots wait, but only `{_CHOICES}` can "
    "combine them. Brackets that no dot stops in are not reported.",
    faulty=".-#5-{|}-$#\n.-#2--/\n",
    mended=".-#5-{o}-$#\n.-#2--/\n",
    find=_find_unknown,
)
STARVED_OPERATOR = Check(
    "starved-operator",
    Severity.WARNING,
    "An operator or `~` can get only one of its two dots.",
    "It needs one dot that moves horizontally and one that moves vertically. Two that come from "
    "opposite sides do not pair.",
    faulty=".-#5-{+}-$#\n",
    mended=board("""
    .-#5-{+}-$#
    .-#2--/
    """),
    find=_find_starved,
)
