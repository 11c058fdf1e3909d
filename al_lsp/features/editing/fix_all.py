"""Applying every safe fix. That takes many analyses, so it is put off until the user asks."""

from typing import Any

from lsprotocol import types

from al_core.analysis.fixing import fix_all
from al_lsp.client import Client
from al_lsp.documents import Snapshot
from al_lsp.server import Server
from al_lsp.workers import is_cancelled, until_cancelled

FIX_ALL_KIND = "source.fixAll.asciilaser"
_COMMAND = "al.fixAll"
_TITLE = "Apply every certain fix"


def register(server: Server) -> None:
    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(action: types.CodeAction) -> types.CodeAction:
        if action.kind == FIX_ALL_KIND and isinstance(action.data, dict):
            snapshot = await server.snapshot_for_command(action.data)
            action.edit = snapshot.workspace_edit(await server.compute(lambda: _edits(snapshot)))
            server.check_edits_apply(snapshot)
        return action

    @server.command(_COMMAND)
    async def apply(arguments: dict[str, Any]) -> None:
        snapshot = await server.snapshot_for_command(arguments)
        if edits := await server.compute(lambda: _edits(snapshot)):
            await server.apply_edit(snapshot, snapshot.workspace_edit(edits))


def fix_all_action(snapshot: Snapshot, client: Client, is_chosen: bool) -> types.CodeAction | None:
    """The code action, or None if no problem has a safe fix.

    Its edit is computed now only if it is chosen already, or if the client cannot ask for it later.
    """
    problems = until_cancelled(snapshot.analysis.static_problems)
    if not any(fix.safe for problem in problems for fix in problem.finding.fixes()):
        return None
    action, arguments = types.CodeAction(_TITLE, FIX_ALL_KIND), {"uri": snapshot.uri}
    can_wait = client.resolves_edits or client.applies_edits
    if client.code_action_literals and (is_chosen or not can_wait):
        action.edit = snapshot.workspace_edit(_edits(snapshot))
    elif client.resolves_edits:
        action.data = arguments
    elif client.applies_edits:
        action.command = types.Command(_TITLE, _COMMAND, arguments=[arguments])
    return action


def _edits(snapshot: Snapshot) -> list[types.TextEdit]:
    fixed, _ = fix_all(snapshot.analysis, is_cancelled)
    return snapshot.positions.edits_to(fixed.program.grid.text)
