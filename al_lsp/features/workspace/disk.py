"""Following the libraries on disk: when the editor sees a file change, and at each save."""

from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from al_core.registry import EXTENSIONS
from al_core.testing.tests_file import SUFFIX
from al_lsp.server import Server


def register(server: Server) -> None:
    async def watch() -> None:
        if not server.client.watches_files:
            return
        watchers = [
            types.FileSystemWatcher(f"**/*{extension}") for extension in (*EXTENSIONS, SUFFIX)
        ]
        registration = types.Registration(
            "programs",
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
            types.DidChangeWatchedFilesRegistrationOptions(watchers),
        )
        with suppress(JsonRpcException):
            await server.client_register_capability_async(types.RegistrationParams([registration]))

    server.on_initialized.append(watch)

    # A save matters even with watchers, which see nothing outside the workspace.
    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def look_again(*_: object) -> None:
        server.analyse_again([each for each in server.documents.values() if each.has_stale_files()])
