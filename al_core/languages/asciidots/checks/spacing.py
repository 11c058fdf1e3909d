"""Characters that make a row look different from what it is."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial

from al_core.analysis.checks.spacing import FALSE_BLANKS, character_name, find_ambiguous_widths
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.flow import Step
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import VERTICAL
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.edits import erase
from al_core.text.geometry import Span

_FALSE_BLANK = f"[\t{FALSE_BLANKS}]+"


def _find_tabs(static: StaticAnalysis) -> Iterator[Finding]:
    """The first tab or false blank of each row, outside quoted text."""
    for row, line in enumerate(static.module.rows):
        for match in re.finditer(_FALSE_BLANK, line[: _spacing_end(static, row)]) if line else ():
            span = Span(row, match.start(), len(match[0]))
            if Action.TEXT not in static.flow.actions_at(span.start):
                what = (
                    "A tab is one cell of path, however wide it is drawn, so the rest of this "
                    "row is not where it seems to be."
                    if "\t" in match[0]
                    else f"{character_name(match[0][0])} looks blank, but is not a space."
                )
                yield Finding(span, f"{what} Use spaces.", fixes=partial(_use_spaces, static, row))
                break


def _spacing_end(static: StaticAnalysis, row: int) -> int:
    """The column up to which a row's blanks must be real spaces.

    Spaces also separate a directive's fields, but an import that loaded needs no mending.
    """
    module = static.module
    directive = module.directives.get(row, "")
    if not directive.startswith(("%!", "%$")):
        return static.code_end(row)
    is_loaded = any(module.alias_declarations[alias].span.row == row for alias in module.libraries)
    return 0 if is_loaded else len(directive)


def _use_spaces(static: StaticAnalysis, row: int) -> Iterator[Fix]:
    module, flow = static.module, static.flow
    if "\t" in module.rows[row]:
        return
    runs = (
        Span(row, run.start(), len(run[0])) for run in re.finditer(_FALSE_BLANK, module.rows[row])
    )
    cells = [
        cell for run in runs for cell in run.cells() if Action.TEXT not in flow.actions_at(cell)
    ]
    onward = (to for cell in cells for at in flow.visits.get(cell, ()) for to in flow.after(at))
    # One that carries a dot on to some code may be what makes the program work.
    is_bridge = any(module.at(visit.cell).strip() for visit in onward)
    writes = tuple(erase(cell.span) for cell in cells)
    yield Fix("Use plain spaces in this row", writes, safe=not is_bridge)


class _AlignedCells:
    """Only cells that dots cross vertically, or turn in, have to line up with other rows."""

    def __init__(self, static: StaticAnalysis) -> None:
        self.grid = static.grid
        self._ends: dict[int, int] = {}
        for row, cells in static.flow.visits.rows.items():
            for column in reversed(range(len(cells))):
                if cells[column] and any(map(_is_vertical, cells[column])):
                    self._ends[row] = column + 1
                    break
        for (row, column), heading, _ in static.flow.doing(Action.DIE):
            if heading in VERTICAL:
                self._ends[row] = max(self.code_end(row), column + 1)

    def code_end(self, row: int) -> int:
        return self._ends.get(row, 0)


def _is_vertical(step: Step) -> bool:
    return step.heading in VERTICAL or step.move.heading in VERTICAL


def _find_ambiguous_widths(static: StaticAnalysis) -> Iterator[Finding]:
    if (text := static.grid.text).isascii() and text.replace("\n", "").isprintable():
        return
    misaligned = list(find_ambiguous_widths(_AlignedCells(static)))
    yield from misaligned
    reported = {finding.span.start for finding in misaligned}
    invisible = {char for char in set(text) if unicodedata.category(char) == "Cf"}
    for cell in sorted(set(static.flow.cells_with(invisible)) - reported):
        char = static.module.at(cell)
        if Action.TEXT not in static.flow.actions_at(cell):
            yield Finding(
                cell.span,
                f"{character_name(char)} is invisible, but is a cell of path, which cuts a number "
                "or a command in two. Delete it.",
            )


TAB_CHARACTER = Check(
    "tab-character",
    Severity.WARNING,
    "A tab or a no-break space stands before code.",
    "Either is one cell, and is not a blank: dots pass over it, and a `*` sends copies into it.",
    faulty=".\n|\n\\\t-$#\n",
    mended=".\n|\n\\--$#\n",
    find=_find_tabs,
)
AMBIGUOUS_WIDTH = Check(
    "ambiguous-width",
    Severity.WARNING,
    "A wide, combining or invisible character stands before a vertical path.",
    "Each code point is one cell, however it is drawn. After one that is not one column wide, "
    "the screen no longer shows which cells are in line. An invisible one is reported "
    "anywhere on a path, except in text.",
    faulty='.-$"光"-\\\n     #$/\n',
    mended='.-$"光"-$#\n',
    find=_find_ambiguous_widths,
)
