"""Checks for characters that make a row look different from what the beam meets."""

from collections.abc import Iterator
from functools import partial

from al_core.analysis.checks.spacing import find_ambiguous_widths, screen_width
from al_core.interface.language import Token, TokenKind
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.text.edits import Write
from al_core.text.geometry import DOWN, UP, Cell, Span

_USUAL_TAB_WIDTHS = (4, 8)


class _AlignedCells:
    """Commands have to line up if the beam meets or leaves them vertically, or misses them."""

    def __init__(self, static: BeamAnalysis) -> None:
        self.grid = static.grid
        self._static = static
        # Use `ways`, since a beam that misses its row has no successor.
        self._vertical = {
            static.field.cell(beam)
            for beam in static.paths.successors
            for leaving in (beam, *(way for way, _ in static.ways(beam)))
            if leaving.heading in (UP, DOWN)
        }
        self._columns = {cell.column for cell in self._vertical}

    def code_end(self, row: int) -> int:
        tokens = self._static.tokens_in_row(row) if self._vertical else ()
        return max((token.span.end for token in tokens if self._must_line_up(token)), default=0)

    def _must_line_up(self, token: Token) -> bool:
        if token.kind is not TokenKind.COMMENT:
            return token.dead or token.span.start in self._vertical
        return not self._static.paths.at(token.span.start) and self._hides_command(token.span)

    def _hides_command(self, prose: Span) -> bool:
        """Whether this "prose" starts with a command that lines up with the beam on screen."""
        text = self.grid.rows[prose.row]
        word = text[prose.column : prose.end].split(maxsplit=1)[0]
        narrow = [char for char in word if screen_width(char) == 1]
        if not narrow or not all(map(self._static.kind_of, narrow)):
            return False
        before = text[: text.index(narrow[0], prose.column)]
        drawn = (before.expandtabs(width) for width in _USUAL_TAB_WIDTHS)
        return any(sum(map(screen_width, each)) in self._columns for each in drawn)


def _find_tabs(static: BeamAnalysis) -> Iterator[Finding]:
    if "\t" not in static.grid.text:
        return
    aligned = _AlignedCells(static)
    for row, text in enumerate(static.grid.rows):
        if "\t" in text and (column := text.index("\t")) < aligned.code_end(row):
            yield Finding(
                Span(row, column),
                "A tab is one cell, however wide it is drawn, so the rest of this row is not "
                "where it seems to be. Use spaces.",
                fixes=partial(_expand_tabs, row, text),
            )


def _expand_tabs(row: int, text: str) -> Iterator[Fix]:
    for width in _USUAL_TAB_WIDTHS:
        title = f"Expand this row's tabs to multiples of {width}, which moves its cells"
        yield Fix(title, (Write(Cell(row, 0), text.expandtabs(width)),))


def _find_ambiguous_widths(static: BeamAnalysis) -> Iterator[Finding]:
    if any(screen_width(char) != 1 for char in set(static.grid.text) - set("\t\r\n")):
        yield from find_ambiguous_widths(_AlignedCells(static))


def spacing_checks(last: str) -> tuple[Check[BeamAnalysis], ...]:
    """The checks for one language. `last` is a command with which their examples can end."""
    return (
        Check(
            "tab-character",
            Severity.WARNING,
            "A tab stands before a command that has to line up with another row.",
            "A tab is one cell, so the beam can miss a command that seems to be in its way.",
            faulty=f"    v\n\t{last}\n",
            mended=f"    v\n    {last}\n",
            find=_find_tabs,
        ),
        Check(
            "ambiguous-width",
            Severity.WARNING,
            "A wide, combining or invisible character stands before a command that has to line up.",
            "Each code point is one cell, however it is drawn. After one that is not one column "
            "wide, the screen no longer shows which cells are in line.",
            faulty=f"  v\n光{last}\n",
            mended=f"  v\n  {last} 光\n",
            find=_find_ambiguous_widths,
        ),
    )
