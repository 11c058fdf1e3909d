"""Comment brackets without a partner."""

import re
from collections.abc import Iterator
from functools import partial

from al_core.interface.problems import Check, Finding, Fix, Related, Severity
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.comments import Comment
from al_core.text.edits import Write, erase
from al_core.text.geometry import LEFT, Cell, Span
from al_core.text.grid import written


def find_unclosed(static: StaticAnalysis) -> Iterator[Finding]:
    unclosed = (comment for comment in static.board.comments if not comment.closed)
    for index, comment in enumerate(unclosed):
        yield Finding(
            comment.first.span,
            "This comment is never closed. Put a `]` where it ends.",
            fixes=partial(_close, static, comment, is_first=index == 0),
        )


def _close(static: StaticAnalysis, comment: Comment, *, is_first: bool) -> list[Fix]:
    row = comment.first.row
    below = static.board.bare_rows[row + 1] if row + 1 < len(static.grid.rows) else ""
    runs_on = re.search(r"[^\W\d_]{2}", below.replace("v", " "))
    hides_code = re.search(r"[<>^{}$&]", comment.text)
    # An earlier unclosed comment would reach down to this bracket and swallow the rows between.
    return _end_with_row(static, comment, safe=is_first and not runs_on and not hides_code)


def _end_with_row(static: StaticAnalysis, comment: Comment, *, safe: bool) -> list[Fix]:
    row = comment.first.row
    write = Write(Cell(row, len(static.grid.rows[row].rstrip())), "]")
    return [Fix("Close the comment at the end of this row", (write,), safe)]


def find_stray(static: StaticAnalysis) -> Iterator[Finding]:
    for row, text in written(static.board.bare_rows):
        for match in re.finditer(r"\]", text) if "]" in text else ():
            span = Span(row, match.start())
            yield Finding(
                span,
                "This `]` closes no comment. Each starts at a `[` and ends at its first `]`.",
                fixes=partial(_open_or_erase, static, span),
            )


def _open_or_erase(static: StaticAnalysis, bracket: Span) -> Iterator[Fix]:
    note = static.phrase_at(bracket.start.moved(LEFT, 2))
    if note and static.board.is_free(before := note.start.moved(LEFT)):
        yield Fix("Open the comment before this note", (Write(before, "["),))
    yield Fix("Erase the bracket", (erase(bracket),))


def find_runaway(static: StaticAnalysis) -> Iterator[Finding]:
    for comment in static.board.comments:
        first_row, *later_rows = comment.text.split("\n")
        if later_rows and "[" in later_rows[-1] and "[" not in first_row:
            yield Finding(
                comment.first.span,
                f"This comment runs on to the `]` in row {comment.last.row + 1}, which has a `[` "
                "of its own, and blanks all in between. Is a `]` missing here?",
                (Related(comment.last.span, "it ends here"),),
                fixes=partial(_end_with_row, static, comment, safe=False),
            )


UNCLOSED_COMMENT = Check(
    "unclosed-comment",
    Severity.ERROR,
    "A `[` has no `]` after it.",
    "A comment runs from `[` to the next `]` in reading order, across rows if need be.",
    faulty="{> $  [prints one\n",
    mended="{> $  [prints one]\n",
    find=find_unclosed,
)
STRAY_BRACKET = Check(
    "stray-bracket",
    Severity.ERROR,
    "A `]` has no `[` before it.",
    "Comments do not nest, so in `[a [b] ]` the first `]` ends the comment.",
    faulty="{> $  [prints [one] ]\n",
    mended="{> $  [prints one]\n",
    find=find_stray,
)
RUNAWAY_COMMENT = Check(
    "runaway-comment",
    Severity.WARNING,
    "A comment swallows the rows down to the end of the next one.",
    "When a `]` is forgotten, the comment ends at the `]` of a later comment instead, and all the "
    "code in between is blank.",
    faulty="{> 7> $  [seven\n{> 8> $  [eight]\n",
    mended="{> 7> $  [seven]\n{> 8> $  [eight]\n",
    find=find_runaway,
)
