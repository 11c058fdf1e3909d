from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.problems import Check, Finding, Related, Severity
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.blocks import BLOCKS
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.geometry import Cell

_MAX_RELATED = 20


def find(static: StaticAnalysis) -> Iterator[Finding]:
    module = static.module
    for cell in {visit.cell for visit in static.flow.doing(Action.WARP)}:
        if cell.row in module.directives:
            message = "A warp in a directive leads nowhere, so the run fails when a dot gets here."
            yield Finding(cell.span, message)
    for symbol, ends in module.warps.items():
        # `%$A %$B` declares `%` and `$` too, which nobody means.
        is_accident = symbol == "%" or symbol in BLOCKS
        is_taken = any(Action.WARP in static.flow.actions_at(end) for end in ends)
        # Letters in printed text do no harm once both real ends have come before them.
        is_pair = len(ends) >= 2 and all(_is_only_printed(static, end) for end in ends[2:])
        is_displaced = len(ends) > 2 and any(_is_only_printed(static, end) for end in ends[:2])
        if (is_pair and not (is_displaced and is_taken)) or (is_accident and not is_taken):
            continue
        name = f"The warp {quote(symbol)}"
        if not ends:
            message = f"{name} is never used. Put it in two cells, or remove it here."
            yield Finding(module.warp_declarations[symbol].span, message)
        elif len(ends) == 1:
            message = f"{name} has no other end, so the run fails when a dot steps on it."
            yield Finding(ends[0].span, message)
        else:
            quoted = [end for end in ends if Action.TEXT in static.flow.actions_at(end)]
            message = (
                f"{name} is in {len(ends):,} cells{', counting quoted text' if quoted else ''}. "
                f"The first, at {ends[0]}, leads to the second, and all others lead to the first. "
                "Give each pair its own letter."
            )
            shown = quoted[0] if quoted else ends[2]
            others = (Related(end.span, "also here") for end in ends[:_MAX_RELATED] if end != shown)
            yield Finding(shown.span, message, tuple(others))


def _is_only_printed(static: StaticAnalysis, cell: Cell) -> bool:
    return set(static.flow.actions_at(cell)) == {Action.TEXT}


CHECK = Check(
    "unpaired-warp",
    Severity.WARNING,
    "A warp is not used exactly twice.",
    "Every cell with the warp's character counts, even in quoted text, where it can take the "
    "place of the end that was meant. Comments and operators do not count, and text that "
    "comes after both ends is harmless.",
    faulty='%$H\n.-$"Hi"-H\n\nH-$#\n',
    mended='%$W\n.-$"Hi"-W\n\nW-$#\n',
    find=find,
)
