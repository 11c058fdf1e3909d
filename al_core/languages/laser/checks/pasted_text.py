"""What copying a program from a page, a chat or another encoding does to it."""

from collections.abc import Iterator

from al_core.analysis.checks import undecodable
from al_core.analysis.checks.look_alikes import (
    PLAIN_FORMS,
    LookAlike,
    is_false_blank,
    look_alike_check,
)
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.wording import plural
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.blocks import QUOTES, WHOLE_STACK
from al_core.languages.single_beam.checks.stray_header import Wrapping, stray_header_check
from al_core.languages.single_beam.syntax.field import has_wrapped
from al_core.text.edits import Write
from al_core.text.geometry import Cell, Span


def _look_alikes(static: StaticAnalysis) -> Iterator[LookAlike]:
    if not any(char in PLAIN_FORMS or is_false_blank(char) for char in set(static.grid.text)):
        return
    for beam in static.paths.successors:
        symbol, cell = static.field.symbol(beam), static.field.cell(beam)
        if beam.mode in QUOTES:
            if is_false_blank(symbol):
                yield LookAlike(cell)
        elif (plain := PLAIN_FORMS.get(symbol)) and static.kind_of(plain):
            yield LookAlike(cell, beam.heading if plain in QUOTES else None)


def _move_up(static: StaticAnalysis, wrapping: Wrapping) -> Iterator[Fix]:
    """A fix that moves the program up over the header.

    It can only write over cells, so it leaves blanks, and is not offered if they would be read.
    """
    rows, dropped = static.field.rows, {*wrapping.above, *wrapping.below}
    kept = [text for row, text in enumerate(rows) if row not in dropped]
    if not _reads_past_row_ends(StaticAnalysis("\n".join(kept), DEFAULT_LIMITS.checked_cells)):
        kept += [""] * len(dropped)
        writes = (Write(Cell(row, 0), text.ljust(len(rows[row]))) for row, text in enumerate(kept))
        yield Fix("Move the program up to the first row", tuple(writes), safe=True)


def _reads_past_row_ends(static: StaticAnalysis) -> bool:
    """Whether a literal, or an `L` on the way to its operand, crosses filler or an edge."""
    return static.is_too_large or any(
        to
        and (to.mode or static.field.symbol(beam) == WHOLE_STACK)
        and (filler or has_wrapped(beam, to))
        for beam, successors in static.paths.successors.items()
        for to, _, filler in successors
    )


def _find_indentation(static: StaticAnalysis) -> Iterator[Finding]:
    written = (text for text in static.field.rows if text.strip())
    margin = min((len(text) - len(text.lstrip()) for text in written), default=0)
    if margin and any(beam.mode and beam.column < margin for beam in static.paths.successors):
        yield Finding(
            Span(0, 0, margin),
            f"Every row is indented by {plural(margin, 'cell')}, and a literal or an `L` that "
            "goes round the edge reads those blanks. Remove the indentation.",
        )


def _find_undecodable_on_path(static: StaticAnalysis) -> Iterator[Finding]:
    if not undecodable.has_undecodable(static.grid.text):
        return
    field = static.field
    met = (
        beam for beam in static.paths.successors if undecodable.has_undecodable(field.symbol(beam))
    )
    for span in sorted(set(map(static.span_of, met))):
        yield undecodable.finding_at(static.grid, span, "and the beam would run it")


def _find_undecodable_in_prose(static: StaticAnalysis) -> Iterator[Finding]:
    refused = {finding.span.row for finding in _find_undecodable_on_path(static)}
    return (finding for finding in undecodable.find(static) if finding.span.row not in refused)


UNDECODABLE_COMMAND = Check(
    "undecodable-command",
    Severity.ERROR,
    "The beam meets a byte that is not valid in the file's encoding.",
    "It may have been a `×`, a `÷`, a branch or a letter of a string, so any result could be "
    "wrong. Off the beam's path, such a byte is only the warning `undecodable-byte`.",
    faulty="",
    mended="",
    find=_find_undecodable_on_path,
)
UNDECODABLE_BYTE = undecodable.CHECK._replace(find=_find_undecodable_in_prose)
LOOK_ALIKE = look_alike_check(_look_alikes, faulty="\u201840\u20192+#\n", mended="'40'2+#\n")
STRAY_HEADER = stray_header_check(
    _move_up,
    "Laser has no header. A `#!` line halts at once, and the beam goes round a blank line or a "
    "Markdown fence for ever.",
    faulty="#!/opt/laser\n42+#\n",
    mended="42+#\n",
)
INDENTED_PROGRAM = Check(
    "indented-program",
    Severity.WARNING,
    "The whole program is indented, and that changes what it reads.",
    "Indentation is cells like any other. It only costs ticks, unless a literal or the operand of "
    "an `L` lies across the grid's edge.",
    faulty='  v\n  >  v\n  k"#>"o\n',
    mended='v\n>  v\nk"#>"o\n',
    find=_find_indentation,
)
