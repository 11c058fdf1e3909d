"""The command that draws a text, a number or functions near the cursor. See docs/generating.md."""

import re
from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from al_core.base.errors import UsageError
from al_core.generation.placing import Placed, place
from al_core.interface.capabilities import Refusal
from al_core.interface.language import GENERATED_KINDS
from al_lsp.features.editing.drawing import read_cell
from al_lsp.server import Server

_ESCAPES = {"\\n": "\n", "\\t": "\t", "\\\\": "\\"}


def register(server: Server) -> None:
    @server.command("al.generate")
    async def generate(arguments: dict[str, Any]) -> dict[str, Any]:
        snapshot = await server.snapshot_for_command(arguments)
        kind, what = arguments.get("kind"), arguments.get("what")
        if kind not in GENERATED_KINDS:
            raise JsonRpcInvalidParams(f"`kind` must be one of {', '.join(GENERATED_KINDS)}.")
        if not isinstance(what, str):
            raise JsonRpcInvalidParams("`what` must be a string.")
        if arguments.get("escapes"):
            what = re.sub(r"\\.", lambda match: _ESCAPES.get(match[0], match[0]), what)
        cursor = read_cell(server, snapshot.positions, arguments.get("position"))

        def work() -> Placed:
            try:
                return place(snapshot.analysis, cursor, kind, what)
            except UsageError as error:
                raise Refusal(str(error)) from None

        change, corner = await server.compute(work)
        edit = snapshot.workspace_edit(snapshot.positions.edits_to(change.text))
        if arguments.get("apply", True):
            await server.apply_edit(snapshot, edit)
        return {"edit": edit, "cell": corner, "notice": change.notice}
