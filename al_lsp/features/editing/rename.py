"""Renaming, which refuses rather than move a cell."""

from lsprotocol import types

from al_core.interface.capabilities import Renamable
from al_core.text.geometry import LEFT, Cell
from al_lsp.documents import Snapshot
from al_lsp.server import Server, request_failed


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_PREPARE_RENAME)
    def prepare(snapshot: Snapshot, params: types.PrepareRenameParams) -> types.Range | None:
        if not isinstance(program := snapshot.program, Renamable):
            return None
        span = program.renamable_at(_name_cell(program, snapshot.positions.cell(params.position)))
        return snapshot.positions.range(span) if span else None

    @server.on_request(types.TEXT_DOCUMENT_RENAME, check=server.check_edits_apply)
    def rename(snapshot: Snapshot, params: types.RenameParams) -> types.WorkspaceEdit:
        if not isinstance(program := snapshot.program, Renamable):
            raise request_failed(f"{snapshot.analysis.language.name} has no names to change.")
        cell = _name_cell(program, snapshot.positions.cell(params.position))
        return snapshot.overwriting(program.rename(cell, params.new_name))


def _name_cell(program: Renamable, cursor: Cell) -> Cell:
    """A cursor just after a name still means that name."""
    return cursor if program.renamable_at(cursor) else cursor.moved(LEFT)
