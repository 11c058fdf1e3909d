from collections.abc import Iterator
from functools import partial

from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciidots.analysis.static_analysis import Survey
from al_core.languages.asciidots.blocks import OPERATORS, PORTABLE_SPELLINGS, STARTS, VERTICAL
from al_core.languages.asciidots.syntax.rules import WAITS, Action
from al_core.text.edits import Write
from al_core.text.geometry import Cell


def find(survey: Survey) -> Iterator[Finding]:
    sheet, flow = survey.sheet, survey.flow
    if sheet.grid.text.isascii():
        return
    stations = {visit.cell for visit in flow.doing(*WAITS)}
    for cell in sorted(stations.union(cell for cell, _ in sheet.launches())):
        symbol = sheet.at(cell)
        if portable := PORTABLE_SPELLINGS.get(symbol):
            fault = "fails on" if symbol in OPERATORS else "starts no dot at"
            message = f"The original interpreter {fault} `{symbol}`. Write `{portable}`."
            yield Finding(cell.span, message, fixes=partial(_respell, survey, cell, portable))


def _respell(survey: Survey, cell: Cell, portable: str) -> list[Fix]:
    sheet = survey.sheet
    # The new character must not change a text, load a library or draw a dot that starts beside it.
    is_safe = (
        Action.TEXT not in survey.flow.actions_at(cell)
        and portable not in sheet.alias_declarations
        and not any(sheet.at(cell.moved(side)) in tuple(STARTS) for side in VERTICAL)
    )
    return [Fix(f"Use `{portable}`", (Write(cell, portable),), certain=is_safe)]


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
