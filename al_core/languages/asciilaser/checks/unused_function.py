from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis


def find(static: StaticAnalysis) -> Iterator[Finding]:
    unused = static.unused_functions if static.flow.is_conclusive else {}
    for function in static.board.functions:
        if function.name in unused:
            by_whom = " from the main board, even indirectly" if unused[function.name] else ""
            yield Finding(
                function.frame.top_name,
                f"{quote(function.name)} is never called{by_whom}. "
                f"Call it with {quote('!' + function.name)}, or remove it.",
                dead=(function.frame.top_name, function.frame.bottom_name),
            )


_FRAME = board("""
    /show  \\
     v
     $
    \\show  /

    """)

CHECK = Check(
    "unused-function",
    Severity.WARNING,
    "A function is never called.",
    "Calls from itself, or from other unused functions, do not count; a test does. Its body is "
    "still checked as if it were called.",
    faulty=_FRAME + "{> $\n",
    mended=_FRAME + "{> v\n  !show\n",
    find=find,
)
