"""Formatting, which only ever changes white space that means nothing."""

from lsprotocol import types

from al_core.interface.capabilities import Formattable
from al_core.text.edits import replace_rows
from al_lsp.documents import Snapshot
from al_lsp.server import Server


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_FORMATTING, check=server.check_is_current)
    def format_document(
        snapshot: Snapshot, params: types.DocumentFormattingParams
    ) -> list[types.TextEdit]:
        if not isinstance(program := snapshot.program, Formattable):
            return []
        rows = dict(enumerate(program.formatted_rows()))
        return snapshot.positions.text_edits(replace_rows(snapshot.positions.grid, rows))
