from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis


def find(static: StaticAnalysis) -> Iterator[Finding]:
    board = static.board
    if not static.flow.is_conclusive or any(call.function is None for call in board.calls):
        return  # A misspelt call may be meant for any of them.
    used = static.tested.copy()
    calls = [call for call in board.calls if call.caller is None or call.caller.name in used]
    for call in calls:  # The list grows as functions turn out to be used.
        if call.function and call.name not in used:
            used.add(call.name)
            calls += call.function.inner_calls
    for function in board.functions:
        if function.name not in used:
            by_whom = " from the main board, even indirectly" if function.call_sites else ""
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
