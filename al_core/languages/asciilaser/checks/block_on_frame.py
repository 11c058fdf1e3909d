from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis


def find(static: StaticAnalysis) -> Iterator[Finding]:
    for span, function in static.board.wall_text:
        text = static.grid.rows[span.row][span.column : span.end]
        yield Finding(
            span,
            f"{quote(text)} lies on the border of {quote(function.name)}, so it is just wall and "
            "does nothing. Move it inside, or make the frame larger.",
        )


CHECK = Check(
    "block-on-frame",
    Severity.WARNING,
    "Something is written on a frame's border.",
    "Apart from its corners and names, a border is wall, whatever is written there. Walls may be "
    "drawn with `#` or left blank.",
    faulty=board("""
    /f  \\
     v
     >  $
    \\f  /

    {> v
      !f
    """),
    mended=board("""
    /f    \\
     v
     >  $
    \\f    /

    {> v
      !f
    """),
    find=find,
)
