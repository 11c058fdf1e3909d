"""Go to definition, and find references."""

from lsprotocol import types

from al_core.interface.capabilities import Navigable
from al_lsp.documents import Snapshot
from al_lsp.server import Server


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_DEFINITION)
    def definition(snapshot: Snapshot, params: types.DefinitionParams) -> list[types.Location]:
        if not isinstance(snapshot.program, Navigable):
            return []
        spans = snapshot.program.definitions(snapshot.positions.cell(params.position))
        return [snapshot.location(span) for span in spans]

    @server.on_request(types.TEXT_DOCUMENT_REFERENCES)
    def references(snapshot: Snapshot, params: types.ReferenceParams) -> list[types.Location]:
        if not isinstance(snapshot.program, Navigable):
            return []
        cell = snapshot.positions.cell(params.position)
        spans = snapshot.program.references(cell, params.context.include_declaration)
        return [snapshot.location(span) for span in spans]
