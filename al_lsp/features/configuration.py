"""Settings, whether they come with `initialize`, are pushed, or have to be pulled."""

from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from al_lsp.server import Server
from al_lsp.settings import SECTION, parse_settings


class _Configuration:
    def __init__(self, server: Server) -> None:
        self._server = server
        self.initial: object = None
        self._complaints: list[str] = []

    def apply(self, latest: object) -> None:
        server = self._server
        settings, complaints = parse_settings(self.initial, latest)
        if complaints and complaints != self._complaints:
            message = f"Some {SECTION} settings are ignored: {'; '.join(complaints)}"
            server.show(message, types.MessageType.Warning)
        self._complaints = complaints
        if settings != server.settings:
            server.settings = settings
            self._refresh()

    async def pull(self) -> None:
        if self._server.client.gives_configuration:
            request = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
            with suppress(JsonRpcException):
                answer = await self._server.workspace_configuration_async(request)
                if answer and answer[0] is not None:
                    self.apply(answer[0])

    def _refresh(self) -> None:
        server = self._server
        if not server.documents:
            return
        for each in list(server.documents.values()):
            server.analyse_again(each)
        if server.client.refreshes_lenses:
            server.workspace_code_lens_refresh(None)
        if server.client.refreshes_hints:
            server.workspace_inlay_hint_refresh(None)
        if server.client.refreshes_tokens:
            server.workspace_semantic_tokens_refresh(None)


def register(server: Server) -> None:
    configuration = _Configuration(server)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        configuration.initial = params.initialization_options
        configuration.apply(None)

    @server.feature(types.INITIALIZED)
    async def initialized(*_: object) -> None:
        await configuration.pull()

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    async def changed(params: types.DidChangeConfigurationParams) -> None:
        if params.settings:
            configuration.apply(params.settings)
        else:
            await configuration.pull()
