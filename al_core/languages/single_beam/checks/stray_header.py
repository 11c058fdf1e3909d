"""The check for a line above the program that takes the beam's start away from it."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.text.geometry import Span

_FENCE = r"\s*(`{3,}|~{3,}) ?[\w-]*\s*"
_SHEBANG = r"\s*#! ?/"


class Wrapping(NamedTuple):
    """The rows of the file that came with the program, but are no part of it."""

    above: list[int]
    below: list[int]


def stray_header_check(
    remove: Callable[[Any, Wrapping], Iterable[Fix]], explanation: str, faulty: str, mended: str
) -> Check[Any]:
    summary = "The beam starts in a line that is not part of the program."
    find = partial(_find, remove)
    return Check("stray-header", Severity.WARNING, summary, explanation, faulty, mended, find)


def _find(
    remove: Callable[[Any, Wrapping], Iterable[Fix]], program: BeamAnalysis
) -> Iterator[Finding]:
    rows = dict(zip(program.field.file_rows, program.field.rows, strict=True))
    written = [row for row, text in rows.items() if text.strip()]
    below = written[-1:] if len(written) > 2 and re.fullmatch(_FENCE, rows[written[-1]]) else []
    first = next((row for row in written if not _kind(rows[row], is_closed=bool(below))), None)
    above = [row for row in rows if first is not None and row < first]
    if not above:
        return
    row = next((row for row in above if rows[row].strip()), above[0])
    is_fenced = any(re.fullmatch(_FENCE, rows[each]) for each in above)
    yield Finding(
        Span(row, 0, max(1, len(program.grid.rows[row]))),
        f"The beam starts in the first row, so this {_kind(rows[row], is_closed=True)} keeps it "
        "from the program below. Delete the line.",
        fixes=partial(remove, program, Wrapping(above, below if is_fenced else [])),
    )


def _kind(text: str, *, is_closed: bool) -> str | None:
    """Tildes are commands too, so they count as a fence only if another closes it."""
    if not text.strip():
        return "blank line"
    if re.match(_SHEBANG, text):
        return "`#!` line"
    if re.fullmatch(_FENCE, text) and (is_closed or "`" in text):
        return "Markdown fence"
    return None
