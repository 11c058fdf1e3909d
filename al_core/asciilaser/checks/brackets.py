"""Comment brackets without a partner."""

import re
from collections.abc import Iterator
from functools import partial

from al_core.asciilaser.comments import Comment
from al_core.asciilaser.survey import Survey
from al_core.edits import Write, erase
from al_core.geometry import Cell, Span
from al_core.problems import Check, Finding, Fix, Severity


def find_unclosed(survey: Survey) -> Iterator[Finding]:
    for comment in survey.board.comments:
        if not comment.closed:
            yield Finding(
                comment.first.span,
                "This comment is never closed. Put a `]` where it ends.",
                fixes=partial(_close, survey, comment),
            )


def _close(survey: Survey, comment: Comment) -> list[Fix]:
    row = comment.first.row
    # An earlier unclosed comment would reach down to this bracket and swallow the rows between.
    is_first = all(other.closed for other in survey.board.comments if other.first < comment.first)
    below = survey.board.bare_rows[row + 1] if row + 1 < len(survey.grid.rows) else ""
    runs_on = re.search(r"[^\W\d_]{2}", below.replace("v", " "))
    hides_code = re.search(r"[<>^{}$&]", comment.text)
    write = Write(Cell(row, len(survey.grid.rows[row].rstrip())), "]")
    title = "Close the comment at the end of this row"
    return [Fix(title, (write,), certain=is_first and not runs_on and not hides_code)]


def find_stray(survey: Survey) -> Iterator[Finding]:
    for row, text in enumerate(survey.board.bare_rows):
        for match in re.finditer(r"\]", text) if "]" in text else ():
            span = Span(row, match.start())
            yield Finding(
                span,
                "This `]` closes no comment. Comments do not nest: each ends at its first `]`.",
                fixes=partial(_erase, span),
            )


def _erase(span: Span) -> list[Fix]:
    return [Fix("Erase the bracket", (erase(span),))]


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
