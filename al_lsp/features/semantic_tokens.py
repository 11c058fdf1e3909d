"""Colouring by meaning. Standard types suit any theme; a modifier names the exact kind."""

from lsprotocol import types

from al_core.interface.language import Token, TokenKind
from al_core.text.geometry import Cell
from al_lsp.documents import Snapshot
from al_lsp.server import Server
from al_lsp.workers import until_cancelled

_STANDARD_TYPES = {
    TokenKind.COMMENT: "comment",
    TokenKind.MIRROR: "keyword",
    TokenKind.OUTPUT_MIRROR: "operator",
    TokenKind.NUMBER: "number",
    TokenKind.STRING: "string",
    TokenKind.OPERATOR: "function",
    TokenKind.CONTROL: "macro",
    TokenKind.IO: "type",
    TokenKind.WIRE: "regexp",
    TokenKind.WALL: "namespace",
    TokenKind.SLOT: "parameter",
    TokenKind.CALL: "method",
}
_LEGEND = types.SemanticTokensLegend(
    token_types=list(_STANDARD_TYPES.values()),
    token_modifiers=["dead", *(kind.value for kind in _STANDARD_TYPES)],
)
_INDEXES = {kind: index for index, kind in enumerate(_STANDARD_TYPES)}


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
    def full(snapshot: Snapshot, params: types.SemanticTokensParams) -> types.SemanticTokens:
        return _encode(snapshot, range(len(snapshot.program.grid.rows)))

    @server.on_request(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
    def ranged(snapshot: Snapshot, params: types.SemanticTokensRangeParams) -> types.SemanticTokens:
        start, end = params.range.start, params.range.end
        stop = min(end.line + (end.character > 0), len(snapshot.program.grid.rows))
        return _encode(snapshot, range(start.line, stop))


def _encode(snapshot: Snapshot, rows: range) -> types.SemanticTokens:
    offset_of = snapshot.positions.offset_of
    data: list[int] = []
    last_row = last_start = 0
    tokens: list[Token] = sorted(until_cancelled(snapshot.program.tokens(rows)))
    for (row, column, width), kind, dead in until_cancelled(tokens):
        start, end = offset_of(Cell(row, column)), offset_of(Cell(row, column + width))
        if end > start:
            index = _INDEXES[kind]
            indent = start - last_start if row == last_row else start
            data += (row - last_row, indent, end - start, index, 2 << index | dead)
            last_row, last_start = row, start
    return types.SemanticTokens(data)
