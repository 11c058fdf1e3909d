"""Finding a repair for a failing test, and showing it before it is applied."""

import asyncio
from typing import Any

from lsprotocol import types

from al_core.base.wording import plural, quote
from al_core.testing.model import ProgramTest
from al_core.testing.repair.picture import before_and_after
from al_core.testing.repair.search import Progress, Repair, RepairSearch, repair_first_failure
from al_core.testing.tests_file import SUFFIX
from al_lsp.documents import Snapshot
from al_lsp.progress import work_done
from al_lsp.protocol import custom_params
from al_lsp.server import Server, request_failed
from al_lsp.workers import in_thread, is_cancelled

REPAIRS = "al/repairs"
FIND_REPAIR = "al.findRepair"

_SECONDS_PER_REPORT = 0.2
_APPLY, _NEXT, _CANCEL = "Apply", "Next suggestion", "Cancel"

_Json = dict[str, Any]


def repair_command(uri: str, test: ProgramTest) -> types.Command:
    title = f"Find a repair for {quote(test.name)}"
    return types.Command(title, FIND_REPAIR, None, [{"uri": uri, "test": test.name}])


async def actions_in_tests_file(
    server: Server, params: types.CodeActionParams
) -> list[types.Command] | list[types.CodeAction] | None:
    """For the test that the cursor is in, if it fails and its program is open."""
    uri, kind = params.text_document.uri, types.CodeActionKind.QuickFix
    if not uri.endswith(SUFFIX) or kind not in (params.context.only or [kind]):
        return None
    snapshot = await server.snapshot(uri.removesuffix(SUFFIX), preview_timeout=None)
    if not (snapshot and snapshot.review):
        return None
    above = [
        each
        for each in snapshot.review.outcomes
        if each.test.table is not None and each.test.span.row <= params.range.start.line
    ]
    if not (above and above[-1].is_repairable):
        return None
    command = repair_command(snapshot.uri, above[-1].test)
    if not server.client.code_action_literals:
        return [command]
    return [types.CodeAction(command.title, kind, command=command)]


def register(server: Server) -> None:
    @server.feature(REPAIRS)
    async def repairs(params: Any) -> _Json:
        arguments = custom_params(params)
        snapshot, search = await _search(server, arguments, arguments.get("workDoneToken"))
        described = await in_thread(
            lambda: [
                {
                    "message": repair.title,
                    "text": repair.text,
                    "picture": before_and_after(snapshot.program.grid, repair),
                    "edit": _edit(snapshot, repair),
                }
                for repair in search.repairs
            ]
        )
        return {"version": snapshot.version, "summary": search.summary, "repairs": described}

    @server.command(FIND_REPAIR)
    async def find(arguments: _Json) -> None:
        """Our editors handle this command themselves, with a better picture."""
        snapshot, search = await _search(server, arguments)
        if not search.repairs:
            server.show(search.summary)
        elif repair := await _choice(server, snapshot, search.repairs):
            await server.apply_edit(snapshot, _edit(snapshot, repair))


async def _search(
    server: Server, arguments: _Json, token: object = None
) -> tuple[Snapshot, RepairSearch]:
    server.document_for_command(arguments)
    async with work_done(server, "Finding a repair", token) as progress:
        snapshot, review = await server.reviewed(arguments)
        name = arguments.get("test")
        named = review.suite.find(name) if isinstance(name, str) else None
        if name is not None and named is None:
            raise request_failed(f"The program has no test {quote(str(name))}.")
        latest = Progress(0, 0)

        def note(reached: Progress) -> None:
            nonlocal latest
            latest = reached

        def cancelled() -> bool:
            return is_cancelled() or progress.is_cancelled() or not server.is_current(snapshot)

        job = in_thread(
            lambda: repair_first_failure(snapshot.analysis, review.outcomes, named, cancelled, note)
        )
        try:
            while not (await asyncio.wait([job], timeout=_SECONDS_PER_REPORT))[0]:
                tried = f"Tried {plural(latest.tried, 'edit')}"
                progress.report(
                    tried if latest.tried else "Running the tests", int(100 * latest.share)
                )
        finally:
            job.cancel()
        if not server.is_current(snapshot):
            raise request_failed("The text has changed during the search.")
        return snapshot, job.result()


async def _choice(server: Server, snapshot: Snapshot, repairs: list[Repair]) -> Repair | None:
    for repair in repairs:
        picture = "\n".join(before_and_after(snapshot.program.grid, repair))
        # Some editors make links of `[text](target)` in a message.
        question = f"{repair.title}? The tests then pass.\n{picture}".replace("](", "]\u200b(")
        titles = [_APPLY, _CANCEL] if repair is repairs[-1] else [_APPLY, _NEXT, _CANCEL]
        actions = [types.MessageActionItem(title) for title in titles]
        answer = await server.window_show_message_request_async(
            types.ShowMessageRequestParams(types.MessageType.Info, question, actions)
        )
        if not answer or answer.title != _NEXT:
            return repair if answer and answer.title == _APPLY else None
    return None


def _edit(snapshot: Snapshot, repair: Repair) -> types.WorkspaceEdit:
    return snapshot.workspace_edit(snapshot.positions.edits_to(repair.text))
