"""Settings, whether they come with `initialize`, are pushed, or have to be pulled.

Each delivery replaces the one before, so that a setting that is taken away has its default again.
The exception is a client that splits its settings between `initialize` and a delivery at the start.
"""

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from al_lsp.server import Server
from al_lsp.settings import SECTION, has_settings, parse_settings, section_of


class _Configuration:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._warnings: list[str] = []
        self._is_initial = True
        """Only `initialize` has brought settings, so an empty answer takes none away."""
        self._changes = 0
        self.initial: object = None
        self._kept: dict[str, object] = {}
        """What only `initialize` brought, from a client that splits its settings."""

    def apply(self, values: object) -> None:
        server = self._server
        settings, warnings = parse_settings(values)
        if warnings and warnings != self._warnings:
            message = f"Some {SECTION} settings are ignored: {'; '.join(warnings)}"
            server.show(message, types.MessageType.Warning)
        self._warnings = warnings
        if settings != server.settings:
            server.settings = settings
            server.analyse_again(list(server.documents.values()))

    async def start(self) -> None:
        """Ask for the settings. An empty answer clears none, as they may have been pushed."""
        if self._server.client.gives_configuration:
            await self._pull(may_clear=False)

    async def change(self, values: object) -> None:
        self._changes += 1
        if has_settings(values):
            self._replace(values, is_at_start=not self._server.documents)
        elif self._server.client.gives_configuration:
            await self._pull(may_clear=not self._is_initial)
        elif values in ({}, []) or (values is not None and not self._is_initial):
            self._replace(None)

    async def _pull(self, *, may_clear: bool) -> None:
        changes = self._changes
        request = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
        try:
            answer = await self._server.workspace_configuration_async(request)
        except JsonRpcException:
            return
        values = answer[0] if answer else None
        if changes == self._changes and (values or may_clear):
            self._replace(values, is_at_start=changes == 0)

    def _replace(self, values: object, *, is_at_start: bool = False) -> None:
        given = section_of(values)
        if self._is_initial and is_at_start and given:
            self._kept = section_of(self.initial)
        self._is_initial = False
        self._kept = {name: value for name, value in self._kept.items() if name not in given}
        self.apply({**self._kept, **given} if self._kept else values)


def register(server: Server) -> None:
    configuration = _Configuration(server)
    server.on_initialized.append(configuration.start)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        configuration.initial = params.initialization_options
        configuration.apply(params.initialization_options)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    async def changed(params: types.DidChangeConfigurationParams) -> None:
        await configuration.change(params.settings)
