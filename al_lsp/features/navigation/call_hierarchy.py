"""Who calls a function, and whom it calls. The main board takes part as a caller."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from lsprotocol import types

from al_core.interface.capabilities import CallSite, HasFunctions
from al_core.text.geometry import LEFT, Cell, Span
from al_lsp.documents import Snapshot
from al_lsp.features.navigation.symbols import functions_of
from al_lsp.server import Server

_MAIN = "main board"
_Calls = list[tuple[types.CallHierarchyItem, list[types.Range]]]


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY)
    def prepare(
        snapshot: Snapshot, params: types.CallHierarchyPrepareParams
    ) -> list[types.CallHierarchyItem] | None:
        name = _function_at(snapshot, snapshot.positions.cell(params.position))
        return [_items(snapshot)[name]] if name else None

    @server.on_request(types.CALL_HIERARCHY_INCOMING_CALLS)
    def incoming(
        snapshot: Snapshot, params: types.CallHierarchyIncomingCallsParams
    ) -> list[types.CallHierarchyIncomingCall]:
        sites = (site for site in _sites(snapshot) if site.callee == params.item.name)
        calls = _grouped(snapshot, ((site.caller or _MAIN, site.span) for site in sites))
        return [types.CallHierarchyIncomingCall(item, ranges) for item, ranges in calls]

    @server.on_request(types.CALL_HIERARCHY_OUTGOING_CALLS)
    def outgoing(
        snapshot: Snapshot, params: types.CallHierarchyOutgoingCallsParams
    ) -> list[types.CallHierarchyOutgoingCall]:
        sites = (site for site in _sites(snapshot) if (site.caller or _MAIN) == params.item.name)
        calls = _grouped(snapshot, ((site.callee, site.span) for site in sites))
        return [types.CallHierarchyOutgoingCall(item, ranges) for item, ranges in calls]


def _sites(snapshot: Snapshot) -> Sequence[CallSite]:
    return snapshot.program.call_sites() if isinstance(snapshot.program, HasFunctions) else ()


def _function_at(snapshot: Snapshot, cell: Cell) -> str | None:
    """The function called at the cursor, or else the one around it."""
    for site in _sites(snapshot):
        if site.span.covers(cell) or site.span.covers(cell.moved(LEFT)):
            return site.callee
    for name, _, _, first, last in functions_of(snapshot.program):
        if first.row <= cell.row <= last.row and first.column <= cell.column <= last.column:
            return name
    return None


def _grouped(snapshot: Snapshot, calls: Iterable[tuple[str, Span]]) -> _Calls:
    ranges = defaultdict(list)
    for name, span in calls:
        ranges[name].append(snapshot.positions.range(span))
    items = _items(snapshot)
    return [(items[name], each) for name, each in ranges.items()]


def _items(snapshot: Snapshot) -> dict[str, types.CallHierarchyItem]:
    positions = snapshot.positions
    entry = positions.range((snapshot.program.entry or Cell(0, 0)).span)
    items = {
        _MAIN: types.CallHierarchyItem(_MAIN, types.SymbolKind.File, snapshot.uri, entry, entry)
    }
    for function in reversed(functions_of(snapshot.program)):
        items[function.name] = types.CallHierarchyItem(
            function.name,
            types.SymbolKind.Function,
            snapshot.uri,
            positions.range_over(function.first, function.last),
            positions.range(function.name_span),
            detail=function.detail,
        )
    return items
