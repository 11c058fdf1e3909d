"""The command `al.run`, and the lens that offers it."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from al_core.analysis.preview import Preview
from al_core.api import refusal
from al_core.base.wording import plural, printable, quote_output, shortened
from al_core.runtime.running import RunResult, run_unattended
from al_core.testing.model import ProgramTest
from al_core.testing.running import shown_results, shown_return
from al_lsp.documents import Snapshot
from al_lsp.features.testing.inputs import run_input
from al_lsp.features.testing.lenses import lenses_of_tests
from al_lsp.server import Server
from al_lsp.workers import in_thread, is_cancelled

RUN = "al.run"
_MAX_OUTPUT_SHOWN = 400


def run_command(uri: str, title: str = "Run") -> types.Command:
    return types.Command(title=title, command=RUN, arguments=[{"uri": uri}])


def can_run(snapshot: Snapshot) -> bool:
    selected = snapshot.review and snapshot.review.selected
    return snapshot.program.entry is not None or bool(selected and selected.call)


def register(server: Server) -> None:
    @server.command(RUN)
    async def run(arguments: dict[str, Any]) -> dict[str, object]:
        max_ticks = arguments.get("maxTicks")
        if max_ticks is not None and (type(max_ticks) is not int or max_ticks < 0):
            raise JsonRpcInvalidParams("`maxTicks` must be a whole number of 0 or more.")
        snapshot = await server.snapshot_for_command(arguments)
        analysis, given, returned = (
            snapshot.analysis,
            await run_input(server, snapshot, arguments),
            "",
        )
        if errors := await snapshot.load_errors():
            result = refusal(errors[0])
        else:
            limits = analysis.options.limits
            machine = await in_thread(lambda: given.start(analysis.program, limits))
            result = await in_thread(
                lambda: run_unattended(machine, given.stdin, max_ticks, limits, is_cancelled)
            )
            returned = shown_return(given, machine.results)
        _show(server, result, returned)
        return {
            "stdout": result.stdout.decode(errors="replace"),
            "status": result.status,
            "exitCode": result.exit_code,
            "ticks": result.ticks,
            **({"message": result.message} if result.message else {}),
        }

    @server.on_request(types.TEXT_DOCUMENT_CODE_LENS, preview_timeout=None)
    def lenses(snapshot: Snapshot, params: types.CodeLensParams) -> list[types.CodeLens]:
        review = snapshot.review
        tests = list(lenses_of_tests(snapshot, review)) if review else []
        if not can_run(snapshot):
            return tests
        title = "▶ Run"
        if snapshot.preview and server.settings.live_values:
            title += f" · {_outcome(snapshot.preview, review and review.selected)}"
        # Above the first row: anywhere else, a lens would open a gap in the board.
        top = types.Position(0, 0)
        return [types.CodeLens(types.Range(top, top), run_command(snapshot.uri, title)), *tests]


def _show(server: Server, result: RunResult, returned: str) -> None:
    """Show the result as a message, since a client without our plugin ignores the reply."""
    ticks = plural(result.ticks, "tick")
    summary = (
        result.message or returned or f"Finished in {ticks} with exit value {result.exit_code}."
    )
    kind = {
        "finished": types.MessageType.Info,
        "limit": types.MessageType.Warning,
        "error": types.MessageType.Error,
    }[result.status]
    output = "\n".join(map(printable, result.stdout.decode(errors="replace").splitlines()))
    # Some editors make links of `[text](target)` in a message.
    shown = shortened(output, _MAX_OUTPUT_SHOWN).replace("](", "] (")
    server.show(f"{summary} Output:\n{shown}" if output else summary, kind)
    if len(output) > _MAX_OUTPUT_SHOWN:
        server.window_log_message(types.LogMessageParams(types.MessageType.Log, output))


def _outcome(preview: Preview, test: ProgramTest | None) -> str:
    parts = [f"prints {quote_output(preview.output)}"] if preview.output else []
    if test:
        parts.insert(0, f"with {printable(shortened(test.name))}")
    if preview.cut_short or preview.ending is None:
        parts.append(preview.cut_short)
    elif preview.ending.status == "error":
        parts.append(f"fails in tick {max(0, preview.ticks - 1):,}")
    elif test and test.call:
        results = shown_results(preview.results).strip("`")
        parts.append(f"returns {results} after {plural(preview.ticks, 'tick')}")
    else:
        parts.append(f"exits with {preview.ending.exit_code} after {plural(preview.ticks, 'tick')}")
    return " · ".join(parts)
