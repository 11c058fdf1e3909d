"""What copying a program from a page or a chat does to it."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import takewhile

from al_core.analysis.checks.look_alikes import PLAIN_FORMS, LookAlike, look_alike_check
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.single_beam.checks.stray_header import Wrapping, stray_header_check
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span

_INDENTED_HASH = r"\s+#"
# A word follows, with a letter that is no command.
_INDENTED_COMMENT = r"\s+#+\s?(?=[^\W\d_]{2})[psv]*[^\W\d_psv]"


def _look_alikes(static: StaticAnalysis) -> Iterator[LookAlike]:
    for beam in static.paths.successors:
        if (plain := PLAIN_FORMS.get(static.field.symbol(beam))) and static.kind_of(plain):
            yield LookAlike(static.field.cell(beam))


def _comment_out(static: StaticAnalysis, wrapping: Wrapping) -> Iterator[Fix]:
    rows = [*wrapping.above, *wrapping.below]
    yield Fix("Turn into a comment", _as_comments(static, rows), safe=True)


def _as_comments(static: StaticAnalysis, rows: Iterable[int]) -> tuple[Write, ...]:
    texts = ((row, static.grid.rows[row]) for row in rows)
    return tuple(
        Write(Cell(row, 0), ("#" + text.lstrip().removeprefix("#")).ljust(len(text)))
        for row, text in texts
    )


def _find_indented_comments(static: StaticAnalysis) -> Iterator[Finding]:
    """Indented `#` lines above and below the grid. Within it, an indented `#` is a junction."""
    rows = static.grid.rows
    written = [row for row in static.field.file_rows if rows[row].strip()]
    for inward in (written, written[::-1]):
        block = sorted(takewhile(lambda row: re.match(_INDENTED_HASH, rows[row]), inward))
        if len(block) == len(written) or not any(
            re.match(_INDENTED_COMMENT, rows[r]) for r in block
        ):
            continue
        # A `#` that the beam meets below the grid is a junction with a label.
        hashes = [Cell(row, rows[row].index("#")) for row in block]
        is_header = inward is written
        if is_header or (_is_run(static, block) and not any(map(static.paths.at, hashes))):
            fix = Fix("Move to the first column", _as_comments(static, block), safe=is_header)
            yield Finding(
                hashes[0].span,
                "Only a `#` in the first column begins a comment, so the beam runs this as code. "
                "Remove the indentation.",
                fixes=partial(list, [fix]),
            )


def _is_run(static: StaticAnalysis, rows: list[int]) -> bool:
    cells = (cell for row in rows for cell in Span(row, 0, len(static.grid.rows[row])).cells())
    return any(static.kind_in_use(beam) for cell in cells for beam in static.paths.at(cell))


LOOK_ALIKE = look_alike_check(_look_alikes, faulty="--v\n  \u201d\n", mended='--v\n  "\n')
STRAY_HEADER = stray_header_check(
    _comment_out,
    "A blank line or a Markdown fence is a row, even among the comments at the top. The beam "
    "crosses it and leaves the grid.",
    faulty='# Prints 2.\n\n--v\n  "\n',
    mended='# Prints 2.\n#\n--v\n  "\n',
)
INDENTED_COMMENT = Check(
    "indented-comment",
    Severity.WARNING,
    "A comment above or below the grid is indented, and the beam runs it.",
    "An indented `#` is a junction, and its line is a row of the grid.",
    faulty='  # Prints 2.\n  --v\n    "\n',
    mended='# Prints 2.\n  --v\n    "\n',
    find=_find_indented_comments,
)
