from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.text.geometry import Span


def find(static: StaticAnalysis) -> Iterator[Finding]:
    board = static.board
    if static.has_start or any(function.inner_starts for function in board.functions):
        return
    if first := next(board.blocks(), None):
        message = "This board has no `{`, so no laser is ever fired. Add one where it should start."
        yield Finding(first.span, message)
    else:
        yield Finding(Span(0, 0), "The board is empty. A program starts at a `{`; try `{> 7> $`.")


CHECK = Check(
    "no-start",
    Severity.WARNING,
    "The board has no `{`.",
    "Every laser descends from one that a `{` fires in tick 0. Without one the program ends at "
    "once, and no block is reported as unreachable, since all of them are.",
    faulty="7> $\n",
    mended="{> 7> $\n",
    find=find,
)
