from collections.abc import Iterator
from functools import partial
from pathlib import Path

from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import OPERATORS, PORTABLE_SPELLINGS, STARTS, VERTICAL
from al_core.languages.asciidots.syntax.loader import STANDARD_FOLDER
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import WAITS, Action
from al_core.text.edits import Write
from al_core.text.geometry import Cell

_RENAMED_LIBRARIES = {"val_to_addr.dots": "val_to_id.dots"}


def find(static: StaticAnalysis) -> Iterator[Finding]:
    module, flow = static.module, static.flow
    yield from _find_old_libraries(module)
    if module.grid.text.isascii():
        return
    waiting_cells = {visit.cell for visit in flow.doing(*WAITS)}
    for cell in sorted(waiting_cells.union(cell for cell, _ in module.launches())):
        symbol = module.at(cell)
        if portable := PORTABLE_SPELLINGS.get(symbol):
            trouble = "fails on" if symbol in OPERATORS else "starts no dot at"
            message = f"The original interpreter {trouble} `{symbol}`. Write `{portable}`."
            yield Finding(cell.span, message, fixes=partial(_respell, static, cell, portable))


def _find_old_libraries(module: Module) -> Iterator[Finding]:
    for alias, library in module.libraries.items():
        wanted = module.alias_declarations[alias]
        name = _RENAMED_LIBRARIES.get(wanted.name)
        if name and Path(library.file or "").parent == STANDARD_FOLDER:
            message = f"The original interpreter has no `{wanted.name}`. Import `{name}`."
            write = Write(wanted.span.start, f"%!{name} {alias}".ljust(wanted.span.width))
            fix = Fix(f"Import `{name}`", (write,))
            yield Finding(wanted.name_span, message, fixes=partial(list, [fix]))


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
    "`.`, `/`, `!`, `L` and `G`. It also calls the library `val_to_addr.dots` `val_to_id.dots`.",
    faulty=".-#6-{÷}-$#\n.-#2--/\n",
    mended=".-#6-{/}-$#\n.-#2--/\n",
    find=find,
)
