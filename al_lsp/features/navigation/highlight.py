"""Lighting the paths into and out of the cell under the cursor."""

from lsprotocol import types

from al_lsp.documents import Snapshot
from al_lsp.server import Server

_KINDS = (
    types.DocumentHighlightKind.Text,
    types.DocumentHighlightKind.Read,
    types.DocumentHighlightKind.Write,
)


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    def highlight(
        snapshot: Snapshot, params: types.DocumentHighlightParams
    ) -> list[types.DocumentHighlight]:
        paths = snapshot.program.highlight(snapshot.positions.cell(params.position))
        rows = snapshot.program.grid.rows
        return [
            types.DocumentHighlight(snapshot.positions.range(span), kind)
            for spans, kind in zip(paths, _KINDS, strict=True)
            for span in spans
            if span.column < len(rows[span.row])  # Past a row's end there is no text to light.
        ]
