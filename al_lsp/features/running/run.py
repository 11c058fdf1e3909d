"""The command `al.run`, and the lens that offers it."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from al_core.analysis.preview import Preview
from al_core.api import refusal
from al_core.base.wording import plural, printable, quote_output, shortened
from al_core.runtime.running import RunResult, run_unattended
from al_lsp.documents import Snapshot
from al_lsp.server import Server
from al_lsp.workers import in_thread, is_cancelled

RUN = "al.run"
_MAX_OUTPUT_SHOWN = 400


def run_command(uri: str, title: str = "Run") -> types.Command:
    return types.Command(title=title, command=RUN, arguments=[{"uri": uri}])


def register(server: Server) -> None:
    @server.command(RUN)
    async def run(arguments: dict[str, Any]) -> dict[str, object]:
        stdin, args = program_input(arguments)
        max_ticks = arguments.get("maxTicks")
        if max_ticks is not None and (type(max_ticks) is not int or max_ticks < 0):
            raise JsonRpcInvalidParams("`maxTicks` must be a whole number of 0 or more.")
        analysis = (await server.snapshot_for_command(arguments)).analysis
        if analysis.load_errors:
            result = refusal(analysis.load_errors[0])
        else:
            limits = analysis.options.limits
            machine = analysis.program.start(args, limits)
            result = await in_thread(
                lambda: run_unattended(machine, stdin, max_ticks, limits, is_cancelled)
            )
        _show(server, result)
        return {
            "stdout": result.stdout.decode(errors="replace"),
            "status": result.status,
            "exitCode": result.exit_code,
            "ticks": result.ticks,
            **({"message": result.message} if result.message else {}),
        }

    @server.on_request(types.TEXT_DOCUMENT_CODE_LENS, preview_timeout=None)
    def lenses(snapshot: Snapshot, params: types.CodeLensParams) -> list[types.CodeLens]:
        if snapshot.program.entry is None:
            return []
        title = "▶ Run"
        if snapshot.preview and server.settings.live_values:
            title += f" · {_outcome(snapshot.preview)}"
        # Above the first row: anywhere else, a lens would open a gap in the board.
        top = types.Position(0, 0)
        return [types.CodeLens(types.Range(top, top), run_command(snapshot.uri, title))]


def program_input(arguments: dict[str, Any]) -> tuple[bytes, list[str]]:
    stdin, args = arguments.get("stdin"), arguments.get("args")
    if not isinstance(stdin, str | None):
        raise JsonRpcInvalidParams("`stdin` must be a string.")
    if not isinstance(args, list | None) or not all(isinstance(each, str) for each in args or ()):
        raise JsonRpcInvalidParams("`args` must be a list of strings.")
    return (stdin or "").encode(errors="replace"), args or []


def _show(server: Server, result: RunResult) -> None:
    """Show the result as a message, since a client without our plugin ignores the reply."""
    ticks = plural(result.ticks, "tick")
    summary = result.message or f"Finished in {ticks} with exit value {result.exit_code}."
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


def _outcome(preview: Preview) -> str:
    parts = [f"prints {quote_output(preview.output)}"] if preview.output else []
    if preview.cut_short or preview.ending is None:
        parts.append(preview.cut_short)
    elif preview.ending.status == "error":
        parts.append(f"fails in tick {max(0, preview.ticks - 1):,}")
    else:
        parts.append(f"exits with {preview.ending.exit_code} after {plural(preview.ticks, 'tick')}")
    return " · ".join(parts)
