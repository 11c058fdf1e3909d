from collections.abc import Iterator
from functools import partial

from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import OPERATORS, PORTABLE_SPELLINGS, STARTS, VERTICAL
from al_core.languages.asciidots.syntax.rules import WAITS, Action
from al_core.text.edits import Write
from al_core.text.geometry import Cell


def find(static: StaticAnalysis) -> Iterator[Finding]:
    module, flow = static.module, static.flow
    if module.grid.text.isascii():
        return
    waiting_cells = {visit.cell for visit in flow.doing(*WAITS)}
    for cell in sorted(waiting_cells.union(cell for cell, _ in module.launches())):
        symbol = module.at(cell)
        if portable := PORTABLE_SPELLINGS.get(symbol):
            trouble = "fails on" if symbol in OPERATORS else "starts no dot at"
            message = f"The original interpreter {trouble} `{symbol}`. Write `{portable}`."
            yield Finding(cell.span, message, fixes=partial(_respell, static, cell, portable))


def _respell(static: StaticAnalysis, cell: Cell, portable: str) -> list[Fix]:
    module = static.module
    # The new character must not change a text, load a library or draw a dot that starts beside it.
    is_safe = (
        Action.TEXT not in static.flow.actions_at(cell)
        and portable not in module.alias_declarations
        and not any(module.at(cell.moved(side)) in tuple(STARTS) for side in VERTICAL)
    )
    return [Fix(f"Use `{portable}`", (Write(cell, portable),), safe=is_safe)]


CHECK = Check(
    "unportable-spelling",
    Severity.WARNING,
    "A spelling works here, but not in the original interpreter.",
    "The language's description has `•`, `÷`, `≠`, `≤` and `≥`. Its interpreter knows only "
    "`.`, `/`, `!`, `L` and `G`.",
    faulty=".-#6-{÷}-$#\n.-#2--/\n",
    mended=".-#6-{/}-$#\n.-#2--/\n",
    find=find,
)
