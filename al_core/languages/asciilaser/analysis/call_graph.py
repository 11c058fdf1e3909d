"""Which functions call which, by name."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from al_core.languages.asciilaser.syntax.board import Board

CallEdge = tuple[str | None, str]
"""The caller, which is None for the main board, and the name that it calls."""


def calls_on(board: Board) -> tuple[CallEdge, ...]:
    return tuple((call.caller.name if call.caller else None, call.name) for call in board.calls)


def unused_functions(
    names: Iterable[str], calls: Sequence[CallEdge], tested: Iterable[str]
) -> dict[str, bool]:
    """For each function that neither the main board nor a test reaches, whether it has a call."""
    called = {callee for _, callee in calls}
    unused = {name: name in called for name in names}
    if not called.issubset(unused):
        return {}  # A misspelt call may be meant for any of them.
    callees = defaultdict(list)
    for caller, callee in calls:
        callees[caller].append(callee)
    reached = [*tested, *callees[None]]
    for name in reached:  # The list grows as functions turn out to be used.
        if unused.pop(name, None) is not None:
            reached += callees[name]
    return unused
