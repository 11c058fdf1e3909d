"""The state that features share, and the ways in which they plug in."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from al_core import __version__
from al_core.errors import UsageError
from al_core.language import Language
from al_lsp.client import Client
from al_lsp.documents import Document, Snapshot
from al_lsp.protocol import TolerantProtocol
from al_lsp.settings import Settings
from al_lsp.uris import key_of
from al_lsp.workers import in_thread

logger = logging.getLogger(__name__)

T = TypeVar("T")
Answer = TypeVar("Answer", bound=Callable[[Snapshot, Any], object])


def request_failed(message: str) -> JsonRpcException:
    return JsonRpcException(message, code=types.LSPErrorCodes.RequestFailed)


class Server(LanguageServer):
    protocol: TolerantProtocol

    def __init__(self) -> None:
        super().__init__(
            "al-lsp",
            __version__,
            text_document_sync_kind=types.TextDocumentSyncKind.Full,
            protocol_cls=TolerantProtocol,
        )
        self.settings = Settings()
        self.documents: dict[str, Document] = {}
        self.watchers: list[Callable[[str, Document | None], None]] = []
        """Each is told of every new version of a document, and of None when it closes."""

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
            for watcher in self.watchers:
                watcher(document.uri, None)
            self.file_changed(uri)

    def file_changed(self, uri: str) -> None:
        """Programs that use the file as a library may now mean something else."""
        key = key_of(uri)
        for document in list(self.documents.values()):
            if key in document.files_read:
                self.analyse_again(document)

    def analyse_again(self, document: Document) -> None:
        self._replace(document.uri, document.version, document.text, document.language)

    def _replace(self, uri: str, version: int, text: str, language: Language) -> None:
        previous = self.document(uri)
        if previous:
            previous.is_outdated = True
        options, encoding = self.settings.options, self.client.encoding
        document = self.documents[key_of(uri)] = Document(
            uri, version, text, language, options, encoding, previous, self.documents
        )
        for watcher in self.watchers:
            watcher(uri, document)

    async def snapshot(self, uri: str, preview_patience: float | None = 0) -> Snapshot | None:
        """None for a document that is not open, or too large to analyse."""
        if (document := self.document(uri)) is None:
            return None
        try:
            if preview_patience == 0:
                return await document.analysed()
            return await document.previewed(preview_patience)
        except UsageError:
            return None

    def answers(
        self, method: str, options: object = None, *, preview_patience: float | None = 0
    ) -> Callable[[Answer], Answer]:
        """Register a function from a snapshot and a request's parameters to the reply."""

        def register(answer: Answer) -> Answer:
            @self.feature(method, options)
            async def handle(params: Any) -> object:
                subject = getattr(params, "text_document", None) or params.item
                snapshot = await self.snapshot(subject.uri, preview_patience)
                return await in_thread(lambda: answer(snapshot, params)) if snapshot else None

            return answer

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

    async def apply_edit(self, snapshot: Snapshot, edit: types.WorkspaceEdit) -> None:
        document = self.document(snapshot.uri)
        if not self.client.applies_edits:
            raise request_failed("This editor does not let the server change a text.")
        if document is None or document.version != snapshot.version:
            raise request_failed("The text has changed in the meantime.")
        answer = await self.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit))
        if not answer.applied:
            raise request_failed(f"The editor refused the edit. {answer.failure_reason or ''}")

    def read_as(self, lsp_type: type[T], value: object) -> T:
        """Part of a command's argument, as the LSP type that it should be."""
        try:
            return self.protocol._converter.structure(value, lsp_type)
        except Exception:
            raise JsonRpcInvalidParams(f"{value!r} is not a valid {lsp_type.__name__}.") from None

    def show(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, message))

    def report_server_error(self, error: Exception, source: Any) -> None:
        """A failed request has its reply, and the rest is no business of the user's."""
        logger.error("%s", error)
