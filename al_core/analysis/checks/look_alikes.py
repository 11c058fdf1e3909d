"""The check for commands that a word processor or a web page has restyled, in any language."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from al_core.analysis.checks.spacing import FALSE_BLANKS, character_name
from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Direction
from al_core.text.grid import Grid

_STYLED = {
    "'": "\u2018\u2019\u201a\u201b\u2032\u00b4",
    '"': "\u201c\u201d\u201e\u201f\u2033\u00ab\u00bb",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212",
    "*": "\u2217",
    "^": "\u02c6",
    "~": "\u02dc\u223c",
}
_FULL_WIDTH_OFFSET = 0xFEE0
PLAIN_FORMS = {styled: plain for plain, forms in _STYLED.items() for styled in forms} | {
    chr(code + _FULL_WIDTH_OFFSET): chr(code) for code in range(ord("!"), ord("~") + 1)
}
_FALSE_BLANK = f"[{FALSE_BLANKS}]"
_APOSTROPHE = "\u2019"


class LookAlike(NamedTuple):
    """A styled character, in a place where its plain form would act."""

    cell: Cell
    opens: Direction | None = None
    """The heading of the literal that it would open, if it would."""


def is_false_blank(char: str) -> bool:
    return bool(re.fullmatch(_FALSE_BLANK, char))


def look_alike_check(
    find_cells: Callable[[Any], Iterable[LookAlike]], faulty: str, mended: str
) -> Check[Any]:
    return Check(
        "look-alike",
        Severity.WARNING,
        "A curly quote, a long dash or the like stands where the plain character would act.",
        "Word processors, chats and web pages restyle quotes, dashes and spaces, and the styled "
        "ones are not commands. A long dash may have replaced two hyphens. Prose is left alone.",
        faulty,
        mended,
        partial(_find, find_cells),
    )


def _find(find_cells: Callable[[Any], Iterable[LookAlike]], program: Any) -> Iterator[Finding]:
    grid: Grid = program.grid
    if grid.text.isascii():
        return
    closers: set[Cell | None] = set()
    # In the order of the path, so that an opening quote comes before its closing one.
    for cell, opens in {each.cell: each for each in find_cells(program)}.values():
        if cell in closers or _is_apostrophe(grid, cell):
            continue
        closer = None if opens is None else _closer(grid, cell, opens)
        closers.add(closer)
        char = grid.at(cell)
        plain = PLAIN_FORMS.get(char, " ")
        meant = "a space" if plain == " " else quote(plain)
        writes = tuple(Write(each, plain) for each in (cell, closer) if each)
        title = f"Change {'both ' if closer else ''}to {meant}"
        yield Finding(
            cell.span,
            f"{character_name(char)} only looks like {meant}, and does not act as one.",
            fixes=partial(list, [Fix(title, writes, safe=closer is not None)]),
        )


def _closer(grid: Grid, opener: Cell, heading: Direction) -> Cell | None:
    """The styled quote that closes `opener` in a straight line, if there is one."""
    plain, cell = PLAIN_FORMS[grid.at(opener)], opener.moved(heading)
    while 0 <= cell.row < len(grid.rows) and 0 <= cell.column < len(grid.rows[cell.row]):
        char = grid.at(cell)
        if char == plain:
            break
        if PLAIN_FORMS.get(char) == plain and not _is_apostrophe(grid, cell):
            return cell
        cell = cell.moved(heading)
    return None


def _is_apostrophe(grid: Grid, cell: Cell) -> bool:
    around = (grid.at(cell.moved(side)) for side in (Direction.LEFT, Direction.RIGHT))
    return grid.at(cell) == _APOSTROPHE and all(map(str.isalpha, around))
