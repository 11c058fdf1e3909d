"""Quick fixes, fix-all, and the offers to explain, silence and run."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from lsprotocol import types

from al_core.abilities import Refusal
from al_core.edits import Write, overwrite
from al_core.fixing import fix_all
from al_core.geometry import Cell
from al_core.problems import Problem, Severity
from al_lsp.client import Client
from al_lsp.documents import Snapshot
from al_lsp.features.diagnostics import to_diagnostic
from al_lsp.features.drawing import offers
from al_lsp.features.explanation import EXPLAIN
from al_lsp.features.run import run_command
from al_lsp.server import Server, request_failed

APPLY_FIX = "al.applyFix"

_QUICK_FIX = types.CodeActionKind.QuickFix
_FIX_ALL = "source.fixAll.asciilaser"
_DRAW = "refactor.rewrite.asciilaser"
_RUN = "source.run.asciilaser"
_MOST_PROBLEMS = 20


def register(server: Server) -> None:
    options = types.CodeActionOptions(code_action_kinds=[_QUICK_FIX, _FIX_ALL, _DRAW, _RUN])

    @server.answers(types.TEXT_DOCUMENT_CODE_ACTION, options, preview_patience=None)
    def actions(
        snapshot: Snapshot, params: types.CodeActionParams
    ) -> list[types.CodeAction] | list[types.Command]:
        offered = list(_actions(snapshot, params, server.client))
        if server.client.code_action_literals:
            return offered
        return [command for each in offered if (command := _as_command(server, snapshot, each))]

    @server.command(APPLY_FIX)
    async def apply_fix(arguments: dict[str, Any]) -> None:
        snapshot = await server.snapshot_for_command(arguments)
        if arguments.get("version") != snapshot.version:
            raise request_failed("The text has changed since this fix was offered.")
        edit = server.read_as(types.WorkspaceEdit, arguments.get("edit"))
        await server.apply_edit(snapshot, edit)


def _actions(
    snapshot: Snapshot, params: types.CodeActionParams, client: Client
) -> Iterator[types.CodeAction]:
    def wanted(kind: str) -> bool:
        only = params.context.only
        return not only or any(f"{kind}.".startswith(f"{prefix}.") for prefix in only)

    if wanted(_QUICK_FIX):
        here = _problems_at(snapshot, params.range)
        for problem in here[:_MOST_PROBLEMS]:
            yield from _fixes(snapshot, problem, client)
        for problem in {problem.code: problem for problem in here}.values():
            yield from _about_the_check(snapshot, problem, client)
    # Editors ask at every move of the cursor, and fixing everything means analysing again.
    is_automatic = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
    if wanted(_FIX_ALL) and (params.context.only or not is_automatic):
        mended, count = fix_all(snapshot.analysis)
        if count:
            edits = snapshot.positions.edits_to(mended.program.grid.text)
            edit = types.WorkspaceEdit(changes={snapshot.uri: edits})
            yield types.CodeAction("Apply every certain fix", _FIX_ALL, edit=edit)
    if wanted(_DRAW) and client.applies_edits and (params.context.only or not is_automatic):
        with suppress(Refusal):
            for command in offers(snapshot, params.range):
                yield types.CodeAction(command.title, _DRAW, command=command)
    if wanted(_RUN) and snapshot.program.entry is not None:
        yield types.CodeAction("Run this program", _RUN, command=run_command(snapshot.uri))


def _problems_at(snapshot: Snapshot, selection: types.Range) -> list[Problem]:
    """Those under the cursor, or else those of its row: a missing corner is hard to stand on."""
    rows = range(selection.start.line, selection.end.line + 1)
    nearby = [
        problem
        for problem in snapshot.problems
        if problem.finding.span.row in rows
        or any(each.span.row in rows for each in problem.finding.related)
    ]

    def is_touched(problem: Problem) -> bool:
        marked = snapshot.positions.range(problem.finding.span)
        return bool(marked.start <= selection.end and selection.start <= marked.end)

    return list(filter(is_touched, nearby)) or nearby


def _fixes(snapshot: Snapshot, problem: Problem, client: Client) -> Iterator[types.CodeAction]:
    for fix in problem.finding.fixes():
        yield types.CodeAction(
            fix.title,
            _QUICK_FIX,
            diagnostics=[to_diagnostic(snapshot, problem, client)],
            is_preferred=fix.certain or None,
            edit=snapshot.workspace_edit(overwrite(snapshot.program.grid, fix.writes)),
        )


def _about_the_check(
    snapshot: Snapshot, problem: Problem, client: Client
) -> Iterator[types.CodeAction]:
    language, grid = snapshot.analysis.language, snapshot.program.grid
    check = language.check_named(problem.code)
    if check is None:
        return
    diagnostics = [to_diagnostic(snapshot, problem, client)]
    title = f"Explain {check.code}"
    command = types.Command(title, EXPLAIN, arguments=[{"uri": snapshot.uri, "code": check.code}])
    yield types.CodeAction(title, _QUICK_FIX, diagnostics, command=command)
    if language.comment and check.severity is not Severity.ERROR:
        below = Cell(len(grid.rows) - (not grid.rows[-1]), 0)
        comment = Write(below, language.comment.format(f"al: allow {check.code}"))
        edit = snapshot.workspace_edit(overwrite(grid, [comment]))
        yield types.CodeAction(
            f"Allow {check.code} in this file", _QUICK_FIX, diagnostics, edit=edit
        )


def _as_command(
    server: Server, snapshot: Snapshot, action: types.CodeAction
) -> types.Command | None:
    """For a client that knows only commands."""
    if action.command:
        return types.Command(
            action.title, action.command.command, arguments=action.command.arguments
        )
    if not server.client.applies_edits:
        return None
    arguments = {"uri": snapshot.uri, "version": snapshot.version, "edit": action.edit}
    return types.Command(action.title, APPLY_FIX, arguments=[arguments])
