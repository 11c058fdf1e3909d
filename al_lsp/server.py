"""The state that features share, and the ways in which they plug in."""

import asyncio
import logging
from collections import ChainMap
from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInternalError, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from al_core import __version__
from al_core.base.errors import UsageError
from al_core.files.reading import read_source
from al_core.interface.capabilities import Refusal
from al_core.interface.language import Language
from al_core.registry import language_of
from al_core.testing.review import Review
from al_lsp.client import Client
from al_lsp.documents import Document, Snapshot
from al_lsp.protocol import TolerantProtocol
from al_lsp.settings import Settings
from al_lsp.uris import key_of, path_of
from al_lsp.workers import in_thread

logger = logging.getLogger(__name__)

T = TypeVar("T")
RequestHandler = TypeVar("RequestHandler", bound=Callable[[Snapshot, Any], object])
CommandHandler = Callable[[dict[str, Any]], Awaitable[object]]


def request_failed(message: str) -> JsonRpcException:
    return JsonRpcException(message, code=types.LSPErrorCodes.RequestFailed)


def content_modified() -> JsonRpcException:
    return JsonRpcException("The document has changed.", code=types.LSPErrorCodes.ContentModified)


class OpenTestsFile(NamedTuple):
    uri: str
    version: int
    text: str


class Server(LanguageServer):
    protocol: TolerantProtocol

    def __init__(self) -> None:
        super().__init__(
            "al-lsp",
            __version__,
            text_document_sync_kind=types.TextDocumentSyncKind.Incremental,
            protocol_cls=TolerantProtocol,
        )
        self.settings = Settings()
        self.documents: dict[str, Document] = {}
        self.tests_files: dict[str, OpenTestsFile] = {}
        self._open_texts: ChainMap[str, Any] = ChainMap(self.documents)
        self._open_texts.maps.append(self.tests_files)
        self.document_listeners: list[Callable[[str, Document | None], None]] = []
        """Each is called with every new version of a document, and with None when it closes."""
        self.on_initialized: list[Callable[[], Awaitable[None]]] = []
        self.commands: dict[str, CommandHandler] = {}
        self.preview_delay = 0.05
        """While the user is typing, a preview would only delay the analysis of the next version."""

        @self.feature(types.INITIALIZED)
        async def initialized(*_: object) -> None:
            await asyncio.gather(*(start() for start in self.on_initialized))

    @property
    def client(self) -> Client:
        return self.protocol.client

    @property
    def exit_status(self) -> int:
        return 0 if self.protocol.is_shut_down else 1

    def document(self, uri: str) -> Document | None:
        return self.documents.get(key_of(uri))

    def put_document(self, uri: str, version: int, text: str, language: Language) -> None:
        self._replace(uri, version, text, language)
        self.file_changed(uri)

    def close_document(self, uri: str) -> None:
        if document := self.documents.pop(key_of(uri), None):
            document.is_outdated = True
            for listener in self.document_listeners:
                listener(document.uri, None)
            self.file_changed(uri)

    def file_changed(self, uri: str) -> None:
        """Programs that use the file as a library may now mean something else."""
        key = key_of(uri)
        self.analyse_again([each for each in self.documents.values() if key in each.files_read])

    def analyse_again(self, documents: list[Document]) -> None:
        """Discard the analyses of these documents, after a setting or a library has changed.

        Their texts are unchanged, so the client asks for new results only if it is told to.
        """
        if not documents:
            return
        for each in documents:
            self._replace(each.uri, each.version, each.text, each.language)
        if self.client.refreshes_lenses:
            self.workspace_code_lens_refresh(None)
        if self.client.refreshes_hints:
            self.workspace_inlay_hint_refresh(None)
        if self.client.refreshes_tokens:
            self.workspace_semantic_tokens_refresh(None)

    def _replace(self, uri: str, version: int, text: str, language: Language) -> None:
        previous = self.document(uri)
        if previous:
            previous.is_outdated = True
        document = self.documents[key_of(uri)] = Document(
            uri,
            version,
            text,
            language,
            self.settings.options,
            self.client,
            previous,
            self._open_texts,
        )
        for listener in self.document_listeners:
            listener(uri, document)

    async def snapshot(self, uri: str, preview_timeout: float | None = 0) -> Snapshot | None:
        """None for a document that is not open, or too large to analyse."""
        if (document := self.document(uri)) is None:
            return None
        try:
            if preview_timeout == 0:
                return await document.analysed()
            return await document.previewed(preview_timeout)
        except UsageError:
            return None

    def on_request(
        self,
        method: str,
        options: object = None,
        *,
        preview_timeout: float | None = 0,
        check: Callable[[Snapshot], None] = lambda snapshot: None,
        otherwise: Callable[[Any], Awaitable[object]] | None = None,
    ) -> Callable[[RequestHandler], RequestHandler]:
        """Register a function from a snapshot and a request's parameters to the reply.

        The function runs in a worker thread. `preview_timeout` is how many seconds to wait for
        the snapshot's preview run: 0 does without it, and None waits until it is done. `check`
        runs just before the reply is sent, and may raise to fail the request instead.
        `otherwise` answers for a file that has no snapshot.
        """

        def register(handler: RequestHandler) -> RequestHandler:
            @self.feature(method, options)
            async def handle(params: Any) -> object:
                subject = getattr(params, "text_document", None) or params.item
                if (snapshot := await self.snapshot(subject.uri, preview_timeout)) is None:
                    return await otherwise(params) if otherwise else None
                reply = await self.compute(lambda: handler(snapshot, params))
                check(snapshot)
                return reply

            return handler

        return register

    async def compute(self, work: Callable[[], T]) -> T:
        """Run `work` in a thread. If the core refuses it, the request fails with that reason."""
        try:
            return await in_thread(work)
        except Refusal as refusal:
            raise request_failed(str(refusal)) from None
        except UsageError as error:
            raise request_failed(f"Cannot make this edit: {error}.") from None

    def command(self, command_name: str) -> Callable[[Any], Any]:
        announce = super().command(command_name)

        def register(command: CommandHandler) -> CommandHandler:
            self.commands[command_name] = command
            return announce(command)

        return register

    def document_for_command(self, arguments: dict[str, Any]) -> Document:
        uri = arguments.get("uri")
        document = self.document(uri) if isinstance(uri, str) else None
        if document is None:
            raise JsonRpcInvalidParams(f"`uri` must name an open document, not {uri!r}.")
        return document

    async def snapshot_for_command(self, arguments: dict[str, Any]) -> Snapshot:
        try:
            return await self.document_for_command(arguments).analysed()
        except UsageError as error:
            raise request_failed(f"Cannot load the program: {error}.") from None

    async def reviewed(self, arguments: dict[str, Any]) -> tuple[Snapshot, Review]:
        """The named program with its tests. One that is not open is read from the disk."""
        uri = arguments.get("uri")
        try:
            while True:
                document = self.document(uri) if isinstance(uri, str) else None
                snapshot = await (document or self._from_disk(uri)).previewed()
                # An edit cuts the tests short, so that they would all look undecided.
                if snapshot.review and not (document and document.is_outdated):
                    return snapshot, snapshot.review
        except UsageError as error:
            raise request_failed(f"Cannot load the program: {error}.") from None

    def _from_disk(self, uri: object) -> Document:
        path = path_of(uri) if isinstance(uri, str) else None
        if path is None or (language := language_of(path)) is None or not path.is_file():
            raise JsonRpcInvalidParams(f"`uri` must name a program, not {uri!r}.")
        options = self.settings.options
        text = read_source(path, options.limits.source_bytes).text
        if language.is_foreign and language.is_foreign(text):
            raise UsageError(f"it is not written in {language.name}")
        return Document(str(uri), 0, text, language, options, self.client, None, self._open_texts)

    def is_current(self, snapshot: Snapshot) -> bool:
        document = self.document(snapshot.uri)
        return document is not None and document.version == snapshot.version

    def check_is_current(self, snapshot: Snapshot) -> None:
        """Fail the request if the text has changed, since its edits would hit the wrong cells."""
        if not self.is_current(snapshot):
            raise content_modified()

    def check_edits_apply(self, snapshot: Snapshot) -> None:
        """Fail a request whose workspace edits are outdated, unless the client will notice."""
        if not self.client.versioned_edits or snapshot.version == 0:  # Neovim does not check 0.
            self.check_is_current(snapshot)

    async def apply_edit(self, snapshot: Snapshot, edit: types.WorkspaceEdit) -> None:
        if not self.client.applies_edits:
            raise request_failed("This editor does not let the server change a text.")
        if not self.is_current(snapshot):
            raise request_failed("The text has changed in the meantime.")
        answer = await self.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit))
        if not answer.applied:
            raise request_failed(f"The editor refused the edit. {answer.failure_reason or ''}")

    def read_as(self, lsp_type: type[T], value: object) -> T:
        """Convert part of a command's argument to an LSP type, or fail the request."""
        try:
            return self.protocol.converter.structure(value, lsp_type)
        except Exception:
            raise JsonRpcInvalidParams(f"{value!r} is not a valid {lsp_type.__name__}.") from None

    def show(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, message))

    def report_server_error(self, error: Exception, source: Any) -> None:
        """Log only the server's own bugs. The client has already been told of other errors."""
        if isinstance(error, JsonRpcInternalError) or not isinstance(error, JsonRpcException):
            logger.exception("%s", error)
