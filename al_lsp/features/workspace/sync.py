"""Following the editor: its documents, and its exit."""

import os
from pathlib import PurePosixPath

from lsprotocol import types

from al_core.interface.language import Language
from al_core.registry import DEFAULT_LANGUAGE, LANGUAGE_IDS, language_named, language_of
from al_lsp.server import Server


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        server.put_document(item.uri, item.version, item.text, _language(item))

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        # The server asks for full synchronisation, so the last change is the whole text.
        document = server.document(params.text_document.uri)
        if document and params.content_changes:
            text = params.content_changes[-1].text
            server.put_document(document.uri, params.text_document.version, text, document.language)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        server.close_document(params.text_document.uri)

    @server.feature(types.EXIT)
    def leave(*_: object) -> None:
        os._exit(server.exit_status)  # At once, whatever the workers are doing.


def _language(item: types.TextDocumentItem) -> Language:
    if item.language_id in LANGUAGE_IDS:
        return language_named(item.language_id)
    return language_of(PurePosixPath(item.uri)) or language_named(DEFAULT_LANGUAGE)
