from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.frames import NAME


def find(static: StaticAnalysis) -> Iterator[Finding]:
    for call in static.board.calls:
        if not call.name:
            yield Finding(call.span, "`!` starts a call. Write a function's name right after it.")
        elif not NAME.fullmatch(call.name):
            intruder = call.name[len(call.letters)]
            yield Finding(
                call.span,
                f"A call runs to the next space, and {quote(intruder)} cannot be part of a name. "
                "Leave a space after the name; its output mirrors go above or below the letters.",
            )


_FRAME = board("""
    /f  \\
     v
    \\f  /

    {> v
    """)

CHECK = Check(
    "malformed-call",
    Severity.ERROR,
    "A `!` is not followed by a name and then a space.",
    "A call is `!` and everything up to the next space or the end of the row. A name is made of "
    "`A-Z`, `a-z`, `0-9` and `_`.",
    faulty=_FRAME + "  !f> $\n",
    mended=_FRAME + "  !f\n   v\n   $\n",
    find=find,
)
