from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis

# These read as if they applied to every value. Before any other cell, `L` is a plain jump.
_MISLEADING = "cbnB"


def find(static: StaticAnalysis) -> Iterator[Finding]:
    operands = {static.span_of(beam): static.field.symbol(beam) for beam in static.operands}
    for span, symbol in operands.items():
        # Where another path runs the cell, this one is just jumping over that path.
        if symbol in _MISLEADING and not any(map(static.takes_a_tick, static.paths.at(span.start))):
            message = f"`L{symbol}` does nothing: `L` has no form of `{symbol}`, and skips it."
            yield Finding(span, message)


CHECK = Check(
    "idle-operand",
    Severity.WARNING,
    "`Lc`, `Lb`, `Ln` or `LB` does nothing.",
    "`L` applies only arithmetic, comparisons and `o` to the whole stack, and jumps over any "
    "other cell. `B` alone turns a stack of codes into text.",
    faulty="'75''79'Lb#\n",
    mended="'75''79'B#\n",
    find=find,
)
