"""Folding functions and long comments."""

from lsprotocol import types

from al_lsp.documents import Snapshot
from al_lsp.features.navigation.symbols import functions_of
from al_lsp.server import Server


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_FOLDING_RANGE)
    def folds(snapshot: Snapshot, params: types.FoldingRangeParams) -> list[types.FoldingRange]:
        functions = [
            types.FoldingRange(function.first.row, function.last.row)
            for function in functions_of(snapshot.program)
        ]
        comments = [
            types.FoldingRange(rows[0], rows[-1], kind=types.FoldingRangeKind.Comment)
            for rows, _ in snapshot.program.comments
            if len(rows) > 1
        ]
        return sorted(functions + comments, key=lambda fold: fold.start_line)
