"""Following paths, warps and imports from a cell."""

from collections.abc import Callable, Iterable

from al_core.interface.capabilities import LibrarySpan
from al_core.interface.language import Highlight
from al_core.languages.asciidots.analysis.flow import Flow, Visit
from al_core.languages.asciidots.analysis.static_analysis import Survey
from al_core.languages.asciidots.syntax.module import Sheet
from al_core.languages.asciidots.syntax.rules import WAITS, Action
from al_core.languages.asciidots.syntax.symbol_index import Mark
from al_core.text.geometry import Cell, Span, spans_of

_JUNCTIONS = (Action.SPLIT, Action.ENTER, *WAITS)


def definitions(sheet: Sheet, cell: Cell) -> list[Span | LibrarySpan]:
    """A warp's other end, or the door by which dots come into a library."""
    mark, symbol = _name_at(sheet, cell)
    if mark is Mark.WARP and cell.row in sheet.directives:
        return [end.span for end in sheet.warps[symbol]]
    if mark is Mark.WARP:
        return [(sheet.warp_target(cell) or sheet.warp_declarations[symbol]).span]
    if mark is Mark.DOOR:
        return [door.span for door in sheet.doors[:1]]
    if mark is Mark.ALIAS and (library := sheet.libraries.get(symbol)) and library.file:
        return [LibrarySpan(library.file, library.doors[0].span if library.doors else Span(0, 0))]
    return [sheet.alias_declarations[symbol].name_span] if mark is Mark.ALIAS else []


def references(sheet: Sheet, cell: Cell, include_definition: bool) -> list[Span]:
    """Every cell of a warp, an alias or a door."""
    mark, symbol = _name_at(sheet, cell)
    if mark is Mark.WARP:
        cells, declaration = sheet.warps[symbol], sheet.warp_declarations[symbol].span
    elif mark is Mark.ALIAS:
        cells, declaration = sheet.aliases.get(symbol, []), sheet.alias_declarations[symbol].span
    else:
        return [door.span for door in sheet.doors if mark is Mark.DOOR]
    return sorted([declaration] * include_definition + [each.span for each in cells])


def highlight(survey: Survey, cell: Cell) -> Highlight:
    """The paths into and out of a cell, each as far as the next `*`, operator or library."""
    flow = survey.flow
    here = flow.visits.get(cell)
    if not here:
        return Highlight(references(survey.sheet, cell, include_definition=True))
    outgoing = _follow(flow, here, flow.after) - {cell}
    incoming = _follow(flow, here, lambda visit: flow.before.get(visit, ())) - outgoing - {cell}
    return Highlight([cell.span], spans_of(incoming), spans_of(outgoing))


def _follow(
    flow: Flow, first: list[Visit], next_to: Callable[[Visit], Iterable[Visit]]
) -> set[Cell]:
    seen: set[Visit] = set()
    pending = [each for visit in first for each in next_to(visit)]
    while pending:
        visit = pending.pop()
        if visit not in seen and (action := flow.moves[visit].action) is not Action.DIE:
            seen.add(visit)
            pending += () if action in _JUNCTIONS else next_to(visit)
    return {visit.cell for visit in seen}


def _name_at(sheet: Sheet, cell: Cell) -> tuple[Mark | None, str]:
    """The warp, alias or door in a cell, or the one that a directive declares there."""
    symbol, directive = sheet.at(cell), sheet.directives.get(cell.row)
    if directive is None:
        return sheet.marks.get(cell), symbol
    if directive.startswith("%$") and cell.column >= 2 and symbol in sheet.warps:
        return Mark.WARP, symbol
    for alias, wanted in sheet.alias_declarations.items():
        if wanted.span.covers(cell):
            return Mark.ALIAS, alias
    return Mark.DOOR if directive.startswith("%^") else None, symbol
