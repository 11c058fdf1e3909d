"""Quick fixes, and the offers to explain, silence, fix all, draw and run."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from lsprotocol import types

from al_core.interface.capabilities import Refusal
from al_core.interface.problems import Problem, Severity
from al_core.text.edits import Write
from al_core.text.geometry import Cell
from al_lsp.client import Client
from al_lsp.documents import Snapshot
from al_lsp.features.diagnostics import to_diagnostic
from al_lsp.features.editing.drawing import drawing_commands
from al_lsp.features.editing.fix_all import FIX_ALL_KIND, fix_all_action
from al_lsp.features.explanation import EXPLAIN
from al_lsp.features.running.run import can_run, run_command
from al_lsp.features.testing.authoring import commands_for, sample_commands
from al_lsp.features.testing.repairs import actions_in_tests_file
from al_lsp.features.testing.why import why_commands
from al_lsp.server import Server, request_failed
from al_lsp.workers import until_cancelled

APPLY_FIX = "al.applyFix"

_QUICK_FIX: str = types.CodeActionKind.QuickFix.value
_DRAW = "refactor.rewrite.asciilaser"
_RUN = "source.run.asciilaser"
_MAX_PROBLEMS = 20


def register(server: Server) -> None:
    options = types.CodeActionOptions(
        code_action_kinds=[_QUICK_FIX, FIX_ALL_KIND, _DRAW, _RUN], resolve_provider=True
    )

    @server.on_request(
        types.TEXT_DOCUMENT_CODE_ACTION,
        options,
        preview_timeout=None,
        check=server.check_edits_apply,
        otherwise=lambda params: actions_in_tests_file(server, params),
    )
    def actions(
        snapshot: Snapshot, params: types.CodeActionParams
    ) -> list[types.CodeAction] | list[types.Command]:
        offered = list(until_cancelled(_actions(snapshot, params, server.client)))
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
    only = params.context.only or ()
    # Editors ask at every move of the cursor, and light a bulb for whatever they get.
    is_automatic = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
    selection = _collapse_block_cursor(snapshot, params.range)

    def wanted(kind: str) -> bool:
        if not only:
            return kind == _QUICK_FIX or not is_automatic
        return any(f"{kind}.".startswith(f"{prefix}.") for prefix in only)

    if wanted(_QUICK_FIX):
        here = _problems_at(snapshot, selection)
        for problem in until_cancelled(here[:_MAX_PROBLEMS]):
            yield from _fixes(snapshot, problem, client)
            for command in commands_for(snapshot, problem):
                diagnostics = None if problem.file else [to_diagnostic(snapshot, problem, client)]
                yield types.CodeAction(command.title, _QUICK_FIX, diagnostics, command=command)
        for problem in {each.code: each for each in here if not each.file}.values():
            yield from _explain_and_allow(snapshot, problem, client)
        if client.applies_edits and not is_automatic:
            rows = range(selection.start.line, selection.end.line + 1)
            for command in sample_commands(snapshot, rows):
                yield types.CodeAction(command.title, _QUICK_FIX, command=command)
    if wanted(FIX_ALL_KIND):
        # Asking for nothing else, as editors do on save, is choosing it.
        is_chosen = bool(only) and {*only} <= {types.CodeActionKind.SourceFixAll, FIX_ALL_KIND}
        if action := fix_all_action(snapshot, client, is_chosen):
            yield action
    if wanted(_DRAW) and client.applies_edits:
        with suppress(Refusal):
            for command in drawing_commands(snapshot, selection):
                yield types.CodeAction(command.title, _DRAW, command=command)
    if not (only or is_automatic):
        for command in why_commands(snapshot, selection.start):
            yield types.CodeAction(command.title, types.CodeActionKind.Empty, command=command)
    if wanted(_RUN) and not is_automatic and can_run(snapshot):
        yield types.CodeAction("Run this program", _RUN, command=run_command(snapshot.uri))


def _collapse_block_cursor(snapshot: Snapshot, selection: types.Range) -> types.Range:
    """Treat a selection of one character as a cursor, which is how some editors send theirs."""
    is_cursor = snapshot.positions.is_one_character(selection)
    return types.Range(selection.start, selection.start) if is_cursor else selection


def _problems_at(snapshot: Snapshot, selection: types.Range) -> list[Problem]:
    """The problems under the cursor, or else those of its row, as some are hard to point at."""
    rows = range(selection.start.line, selection.end.line + 1)
    nearby = [
        problem
        for problem in snapshot.problems
        if (0 if problem.file else problem.finding.span.row) in rows
        or any(each.span.row in rows for each in problem.finding.related)
    ]

    def is_touched(problem: Problem) -> bool:
        marked = snapshot.positions.range(problem.finding.span)
        return bool(
            problem.file or (marked.start <= selection.end and selection.start <= marked.end)
        )

    return list(filter(is_touched, nearby)) or nearby


def _fixes(snapshot: Snapshot, problem: Problem, client: Client) -> Iterator[types.CodeAction]:
    for fix in problem.finding.fixes():
        yield types.CodeAction(
            fix.title,
            _QUICK_FIX,
            diagnostics=[to_diagnostic(snapshot, problem, client)],
            is_preferred=fix.safe or None,
            edit=snapshot.overwriting(fix.writes),
        )


def _explain_and_allow(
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
        edit = snapshot.overwriting([comment])
        yield types.CodeAction(
            f"Allow {check.code} in this file", _QUICK_FIX, diagnostics, edit=edit
        )


def _as_command(
    server: Server, snapshot: Snapshot, action: types.CodeAction
) -> types.Command | None:
    """The action as a command, for a client that does not support code action literals."""
    if action.command:
        return types.Command(
            action.title, action.command.command, arguments=action.command.arguments
        )
    if not (action.edit and server.client.applies_edits):
        return None
    arguments = {"uri": snapshot.uri, "version": snapshot.version, "edit": action.edit}
    return types.Command(action.title, APPLY_FIX, arguments=[arguments])
