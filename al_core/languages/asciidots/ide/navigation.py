"""Following paths, warps and imports from a cell."""

from collections.abc import Callable, Iterable

from al_core.interface.capabilities import LibrarySpan
from al_core.interface.language import Highlight
from al_core.languages.asciidots.analysis.flow import Flow, Visit
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciidots.syntax.module import Module
from al_core.languages.asciidots.syntax.rules import WAITS, Action
from al_core.languages.asciidots.syntax.symbol_index import CellKind
from al_core.text.geometry import Cell, Span, spans_of

_JUNCTIONS = (Action.SPLIT, Action.ENTER, *WAITS)


def definitions(module: Module, cell: Cell) -> list[Span | LibrarySpan]:
    """A warp's other end, or the door by which dots come into a library."""
    mark, symbol = _name_at(module, cell)
    if mark is CellKind.WARP and cell.row in module.directives:
        return [end.span for end in module.warps[symbol]]
    if mark is CellKind.WARP:
        return [(module.warp_target(cell) or module.warp_declarations[symbol]).span]
    if mark is CellKind.DOOR:
        return [door.span for door in module.doors[:1]]
    if mark is CellKind.ALIAS and (library := module.libraries.get(symbol)) and library.file:
        return [LibrarySpan(library.file, library.doors[0].span if library.doors else Span(0, 0))]
    return [module.alias_declarations[symbol].name_span] if mark is CellKind.ALIAS else []


def references(module: Module, cell: Cell, include_definition: bool) -> list[Span]:
    """Every cell of a warp, an alias or a door."""
    mark, symbol = _name_at(module, cell)
    if mark is CellKind.WARP:
        cells, declaration = module.warps[symbol], module.warp_declarations[symbol].span
    elif mark is CellKind.ALIAS:
        cells, declaration = module.aliases.get(symbol, []), module.alias_declarations[symbol].span
    else:
        return [door.span for door in module.doors if mark is CellKind.DOOR]
    return sorted([declaration] * include_definition + [each.span for each in cells])


def highlight(static: StaticAnalysis, cell: Cell) -> Highlight:
    """The paths into and out of a cell, each as far as the next `*`, operator or library."""
    flow = static.flow
    here = flow.visits.get(cell)
    if not here:
        return Highlight(references(static.module, cell, include_definition=True))
    outgoing = _follow(flow, here, flow.after) - {cell}
    incoming = _follow(flow, here, flow.before) - outgoing - {cell}
    return Highlight([cell.span], spans_of(incoming), spans_of(outgoing))


def _follow(
    flow: Flow, first: list[Visit], next_to: Callable[[Visit], Iterable[Visit]]
) -> set[Cell]:
    seen: set[Visit] = set()
    pending = [each for visit in first for each in next_to(visit)]
    while pending:
        visit = pending.pop()
        if visit not in seen and (action := flow.move(visit).action) is not Action.DIE:
            seen.add(visit)
            pending += () if action in _JUNCTIONS else next_to(visit)
    return {visit.cell for visit in seen}


def _name_at(module: Module, cell: Cell) -> tuple[CellKind | None, str]:
    """The warp, alias or door in a cell, or the one that a directive declares there."""
    symbol, directive = module.at(cell), module.directives.get(cell.row)
    if directive is None:
        return module.marks.get(cell), symbol
    if directive.startswith("%$") and cell.column >= 2 and symbol in module.warps:
        return CellKind.WARP, symbol
    for alias, wanted in module.alias_declarations.items():
        if wanted.span.covers(cell):
            return CellKind.ALIAS, alias
    return CellKind.DOOR if directive.startswith("%^") else None, symbol
