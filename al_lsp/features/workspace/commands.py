"""Dispatching `workspace/executeCommand`. Every command takes one object."""

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from al_lsp.server import Server


def register(server: Server) -> None:
    @server.feature(types.WORKSPACE_EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> object:
        command = server.commands.get(params.command)
        if command is None:
            raise JsonRpcInvalidParams(f"There is no command {params.command!r}.")
        match params.arguments:
            case [dict() as arguments]:
                return await command(arguments)
        raise JsonRpcInvalidParams(f"{params.command} takes exactly one argument, an object.")
