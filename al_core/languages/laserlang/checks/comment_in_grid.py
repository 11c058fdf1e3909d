from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.text.geometry import Span


def find(static: StaticAnalysis) -> Iterator[Finding]:
    field = static.field
    filled = [row for row, text in zip(field.file_rows, field.rows, strict=True) if text.strip()]
    for row in static.comment_rows if filled else ():
        if filled[0] < row < filled[-1] and static.grid.rows[row].startswith("#"):
            yield Finding(
                Span(row, 0, len(static.grid.rows[row])),
                "A line that starts with `#` is left out, so the rows above and below this one "
                "touch. Move a comment above or below the grid, and keep a junction out of the "
                "first column.",
            )


CHECK = Check(
    "comment-in-grid",
    Severity.WARNING,
    "A line that starts with `#` stands between rows of the grid.",
    "Such a line is a comment wherever it is. The beam meets nothing in it, and its `#` is not a "
    "junction.",
    faulty=board("""
    v
    '
    #-v
      "
    """),
    mended=board("""
     v
     '
    v#
    "
    """),
    find=find,
)
